/**
 * A maximum flow over each applicant's best tier that has an open post.
 *
 * The sets of applicants who can be placed together form a matroid, so those with a single post in
 * that tier, usually most, can be seated greedily. Only the others need the network.
 */
import { absent } from '../arrays.js';
import { breadthFirst, reversed, withEdges } from '../graph/digraph.js';
import { type Instance, isOpen, type Matching, NONE } from '../instance.js';
import { anyOpenPost, buildFlow } from './build.js';
import { addLoad, type Flow, postNode, SINK, toMatching, withinBounds } from './flow.js';
import { avoidLastResorts } from './min-cost.js';
import { residualOf } from './residual.js';
import type { Workspace } from './workspace.js';

export interface FirstTiers {
  /** By applicant: the rank of their tier, or 0 with no open post. */
  rank: Int32Array;
  /** Places as many as can be in their tiers, and the others nowhere. */
  matching: Matching;
  /** By node: NONE unless it can reach the sink in the flow's residual graph. */
  stepsToSink: Int32Array;
}

export function fillFirstTiers(instance: Instance, workspace: Workspace): FirstTiers {
  const { rank, onlyPost: matching, tied } = findTiers(instance);
  const flow = buildFlow(instance, {
    members: tied,
    allows: anyOpenPost(instance),
    lowestRank: rank,
  });
  seatWhoFits(instance, flow, matching);
  avoidLastResorts(flow, workspace);
  toMatching(instance, flow, matching);

  const residual = residualOf(flow);
  const keepsPlaced = (edge: number): boolean =>
    residual.head[edge] !== SINK || residual.option[edge] === NONE;
  const { depth } = breadthFirst(withEdges(reversed(residual), keepsPlaced), [SINK]);
  return { rank, matching, stepsToSink: depth };
}

interface Tiers {
  rank: Int32Array;
  /** By applicant: the open post of their tier, or NONE unless there is exactly one. */
  onlyPost: Int32Array;
  /** The applicants who have several. */
  tied: Int32Array;
}

function findTiers(instance: Instance): Tiers {
  const { applicantCount, listStart, listPost, listRank } = instance;
  const rank = new Int32Array(applicantCount);
  const onlyPost = absent(applicantCount);
  const tied = new Int32Array(applicantCount);
  let tiedCount = 0;
  for (let applicant = 0; applicant < applicantCount; applicant++) {
    const end = listStart[applicant + 1];
    const first = firstOpenEntry(instance, listStart[applicant], end);
    if (first === end) continue;
    rank[applicant] = listRank[first];
    const next = firstOpenEntry(instance, first + 1, end);
    if (next < end && listRank[next] === listRank[first]) tied[tiedCount++] = applicant;
    else onlyPost[applicant] = listPost[first];
  }
  return { rank, onlyPost, tied: tied.subarray(0, tiedCount) };
}

/** `end` when there is none. */
function firstOpenEntry(instance: Instance, start: number, end: number): number {
  let entry = start;
  while (entry < end && !isOpen(instance, instance.listPost[entry])) entry++;
  return entry;
}

/** Seats each applicant at their wish if it has a free seat, and sets the other wishes to NONE. */
function seatWhoFits(instance: Instance, flow: Flow, wishes: Matching): void {
  for (let applicant = 0; applicant < wishes.length; applicant++) {
    if (wishes[applicant] === NONE) continue;
    const node = postNode(instance, wishes[applicant]);
    addLoad(flow, node, 1);
    if (withinBounds(flow, node)) continue;
    addLoad(flow, node, -1);
    wishes[applicant] = NONE;
  }
}

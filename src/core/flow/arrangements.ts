/**
 * Lists and counts the arrangements of one independent part.
 *
 * A cycle through some option gives a new arrangement. The rest then split into those that use the
 * option and those that do not, and each side is trimmed, so every branch yields. Each arrangement
 * costs time linear in the part.
 */
import { LimitError } from '../errors.js';
import { breadthFirst } from '../graph/digraph.js';
import { DisjointSets } from '../graph/disjoint-sets.js';
import { type Instance, type Matching, NONE } from '../instance.js';
import { applyMoves, type Moves } from '../moves.js';
import { canVary, choose, copyFlow, type Flow, movesTo, SINK } from './flow.js';
import { minimise } from './min-cost.js';
import { trim } from './parts.js';
import { cyclesBetween, optionsAlong, residualOf } from './residual.js';
import { restrict } from './restrict.js';

/** Counting is #P-hard, so a part is counted exactly only up to here. */
export const MAX_EXACT_ARRANGEMENTS = 10_000;
/** Bounds the memory of the branches that wait. */
const MAX_WAITING_OPTIONS = 30_000_000;

/** The switches that lead to an arrangement, last first. Null is the part as it stands. */
export type Arrangement = { moves: Moves; before: Arrangement } | null;

export function applyArrangement(matching: Matching, arrangement: Arrangement): void {
  const switches: Moves[] = [];
  for (let at = arrangement; at; at = at.before) switches.push(at.moves);
  for (const moves of switches.reverse()) applyMoves(matching, moves);
}

/** Every arrangement of a trimmed network, each once, in a fixed order. */
export function* arrangements(instance: Instance, part: Flow): Generator<Arrangement> {
  yield null;
  const waiting: { flow: Flow; at: Arrangement }[] = [{ flow: part, at: null }];
  let waitingOptions = sizeOf(part);
  for (let branch = waiting.pop(); branch; branch = waiting.pop()) {
    const { flow, at } = branch;
    waitingOptions -= sizeOf(flow);
    if (sizeOf(flow) === 0) continue;
    const member = flow.choice.length >> 1;
    const start = flow.optionStart[member];
    const option = flow.choice[member] === start ? start + 1 : start;
    const cycle = cycleThrough(flow, option);
    const reached = { moves: movesTo(instance, flow, cycle), before: at };
    yield reached;

    const moved = copyFlow(flow);
    for (const taken of cycle) choose(moved, taken);
    const others = (): Uint8Array => new Uint8Array(sizeOf(flow)).fill(1);
    const branches = [
      { flow: trim(restrict(flow, others().fill(0, option, option + 1))), at },
      {
        flow: trim(restrict(moved, others().fill(0, start, flow.optionStart[member + 1]))),
        at: reached,
      },
    ];
    // The smaller side goes first, so that few large ones wait at a time.
    waiting.push(...branches.sort((left, right) => sizeOf(right.flow) - sizeOf(left.flow)));
    waitingOptions += sizeOf(branches[0].flow) + sizeOf(branches[1].flow);
    if (waitingOptions > MAX_WAITING_OPTIONS) {
      throw new LimitError('This instance is too large to list its popular matchings any further.');
    }
  }
}

/** How many arrangements a trimmed network has: exact up to MAX_EXACT_ARRANGEMENTS, else at least. */
export function countArrangements(instance: Instance, part: Flow): bigint {
  const atLeast = quickLowerBound(part);
  if (atLeast > MAX_EXACT_ARRANGEMENTS) return atLeast;
  const listing = arrangements(instance, part);
  let count = 0;
  while (count <= MAX_EXACT_ARRANGEMENTS && !listing.next().done) count++;
  return BigInt(count);
}

function sizeOf(flow: Flow): number {
  return flow.optionNode.length;
}

/** The options along a shortest residual cycle through the given one. */
function cycleThrough(flow: Flow, option: number): Int32Array {
  const residual = residualOf(flow);
  const { via } = breadthFirst(residual, [flow.optionNode[option]]);
  const edges = [residual.option.indexOf(option)];
  for (let edge = via[residual.tail[edges[0]]]; edge !== NONE; edge = via[residual.tail[edge]]) {
    edges.push(edge);
  }
  return optionsAlong(residual, edges.reverse());
}

/** Spares large parts the listing. */
function quickLowerBound(part: Flow): bigint {
  const corners = BigInt(dimensionOf(part) + 1);
  if (2 ** part.choice.length <= MAX_EXACT_ARRANGEMENTS) return corners;
  // Any subset of the cycles that lead to a distant arrangement gives another.
  const distant = copyFlow(part);
  const staying = new Float64Array(sizeOf(part));
  for (const held of part.choice) staying[held] = 1;
  minimise(distant, { option: staying });
  const subsets = 1n << BigInt([...cyclesBetween(part, distant)].length);
  return subsets > corners ? subsets : corners;
}

/** The number of independent cycles. A polytope has more corners than dimensions. */
function dimensionOf(flow: Flow): number {
  const { parent, choice, optionMember, optionNode } = flow;
  const joined = new DisjointSets(parent.length);
  let dimension = 0;
  for (let node = SINK + 1; node < parent.length; node++) {
    if (canVary(flow, node)) joined.join(node, parent[node]);
  }
  optionNode.forEach((node, option) => {
    const held = choice[optionMember[option]];
    if (option !== held && !joined.join(node, optionNode[held])) dimension++;
  });
  return dimension;
}

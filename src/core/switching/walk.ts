import { pick } from '../arrays.js';
import { choose, type Flow, optionFor, withinBounds } from '../flow/flow.js';
import { PopularRules } from '../flow/popular-rules.js';
import { type Instance, type Matching, NONE } from '../instance.js';
import { applyMoves, type Moves } from '../moves.js';
import { switchingGraph } from '../popular.js';
import { switchAt, type SwitchingGraph } from './graph.js';
import { parseKey, type Switch, switchKey, switchOf } from './switch.js';

/** A popular matching under exploration. Its flow lets a switch be checked without a full pass. */
export interface Walk {
  matching: Matching;
  flow: Flow;
  /** By option of the flow: 1 when a popular matching may use it. */
  allowed: Uint8Array;
}

/** Null unless the matching is popular. */
export function startWalk(instance: Instance, matching: Matching): Walk | null {
  const rules = new PopularRules(instance);
  const flow = rules.networkAt(matching);
  return flow && { matching: matching.slice(), flow, allowed: rules.popularOptions(flow) };
}

/** The switch that a key stands for; null when it is not on offer. */
export function findSwitch(instance: Instance, walk: Walk, key: string): Switch | null {
  const parsed = parseKey(key);
  if ('moves' in parsed) {
    return staysPopular(instance, walk, parsed.moves) ? switchOf(parsed.moves) : null;
  }
  const graph = switchingGraph(instance, walk.matching);
  if (!graph) return null;
  for (const index of candidatesFor(graph, parsed.firstApplicant)) {
    const candidate = switchAt(graph, index);
    const startsRight = candidate.moves.applicant[0] === parsed.firstApplicant;
    if (startsRight && switchKey(candidate) === key) return candidate;
  }
  return null;
}

/** Makes the moves of a switch that is on offer, in place. */
export function advanceWalk(instance: Instance, walk: Walk, moves: Moves): void {
  for (const option of optionsOf(instance, walk, moves)) choose(walk.flow, option);
  applyMoves(walk.matching, moves);
}

function optionsOf(instance: Instance, walk: Walk, moves: Moves): Int32Array {
  return moves.applicant.map((mover, move) =>
    optionFor(instance, walk.flow, mover, moves.to[move]),
  );
}

function staysPopular(instance: Instance, walk: Walk, moves: Moves): boolean {
  const { matching, flow, allowed } = walk;
  const { applicant, from, to } = moves;
  const fitsMatching = (mover: number, move: number): boolean =>
    matching[mover] === from[move] && from[move] !== to[move];
  if (new Set(applicant).size < applicant.length || !applicant.every(fitsMatching)) return false;
  const options = optionsOf(instance, walk, moves);
  if (options.some((option) => option === NONE || !allowed[option])) return false;

  // A copy of the flow would cost time linear in the instance, so try the moves and take them back.
  const held = pick(flow.choice, applicant);
  for (const option of options) choose(flow, option);
  const fits = [...held, ...options].every((option) => withinBounds(flow, flow.optionNode[option]));
  for (const option of held) choose(flow, option);
  return fits;
}

/** The numbers of the switches that may start with an applicant. */
function* candidatesFor(graph: SwitchingGraph, applicant: number): Generator<number> {
  const arc = graph.arcs.applicant.indexOf(applicant);
  if (arc === NONE) return;
  if (graph.simple) {
    if (graph.switchCount[applicant] > 0) yield graph.firstSwitch[applicant];
    return;
  }
  const component = graph.arcStart.findLastIndex((start) => start <= arc);
  const end = graph.switchStart[component + 1];
  for (let index = graph.switchStart[component]; index < end; index++) yield index;
}

import { identity, indicesWhere, pick } from '../arrays.js';
import { type GeneralGraph, generalSwitch } from '../flow/switching-graph.js';
import { type SimpleGraph, simpleSwitch } from '../simple/switching-graph.js';
import type { Switch } from './switch.js';

export { COMPONENT_KINDS } from './components.js';

export type SwitchingGraph = SimpleGraph | GeneralGraph;

export function switchAt(graph: SwitchingGraph, index: number): Switch {
  return graph.simple ? simpleSwitch(graph, index) : generalSwitch(graph, index);
}

/** For a simple instance, every switch that moves them; otherwise one for each alternative. */
export function switchesOfApplicant(graph: SwitchingGraph, applicant: number): Int32Array {
  if (graph.simple) {
    return identity(graph.switchCount[applicant]).map((at) => graph.firstSwitch[applicant] + at);
  }
  const movers = graph.arcs.applicant;
  const arcs = indicesWhere(movers.length, (arc) => movers[arc] === applicant);
  return pick(graph.arcSwitch, arcs);
}

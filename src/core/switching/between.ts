import { movesTo } from '../flow/flow.js';
import { PopularRules } from '../flow/popular-rules.js';
import { cyclesBetween } from '../flow/residual.js';
import type { Instance, Matching } from '../instance.js';
import type { Moves } from '../moves.js';
import { type Switch, switchOf } from './switch.js';

export interface SwitchList {
  count: number;
  /** By switch, and one more: its first move. */
  start: Int32Array;
  moves: Moves;
}

/** Switches that turn one matching into the other, in any order. Null unless both are popular. */
export function switchesBetween(
  instance: Instance,
  from: Matching,
  to: Matching,
): SwitchList | null {
  const rules = new PopularRules(instance);
  const fromFlow = rules.networkAt(from);
  const toFlow = fromFlow && rules.networkAt(to);
  if (!fromFlow || !toFlow) return null;
  const options = new Int32Array(instance.applicantCount);
  const start = [0];
  let moveCount = 0;
  for (const cycle of cyclesBetween(fromFlow, toFlow)) {
    options.set(cycle, moveCount);
    moveCount += cycle.length;
    start.push(moveCount);
  }
  return {
    count: start.length - 1,
    start: Int32Array.from(start),
    moves: movesTo(instance, fromFlow, options.subarray(0, moveCount)),
  };
}

export function listedSwitch({ start, moves }: SwitchList, index: number): Switch {
  const cut = (values: Int32Array): Int32Array => values.subarray(start[index], start[index + 1]);
  return switchOf({ applicant: cut(moves.applicant), from: cut(moves.from), to: cut(moves.to) });
}

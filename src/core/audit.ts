/**
 * How far a matching is from popular, from the definition alone.
 *
 * Each applicant votes +1, 0 or −1 for each outcome against their present one. The matching with the
 * most net votes is the strongest rival, and one minimum-cost flow finds it.
 */
import { buildFlow } from './flow/build.js';
import { type Flow, rankOfOption, toMatching } from './flow/flow.js';
import { minimise } from './flow/min-cost.js';
import { type Instance, isOpen, type Matching, NONE, rankOf } from './instance.js';
import { voteBetween } from './moves.js';

export interface Audit {
  /** The most votes by which any matching wins against this one. 0 exactly when it is popular. */
  margin: number;
  /** A matching that wins by that margin; null when none wins. */
  rival: Matching | null;
}

export function audit(instance: Instance, matching: Matching): Audit {
  const { margin, rival } = auditWithPrices(instance, matching);
  return { margin, rival };
}

/** Also gives the flow's prices by node, which prove that no rival does better. */
export function auditWithPrices(
  instance: Instance,
  matching: Matching,
): Audit & { price: Float64Array } {
  const { flow, cost } = rivalNetwork(instance, matching);
  const price = minimise(flow, { option: cost });
  const margin = flow.choice.reduce((votes, option) => votes - cost[option], 0);
  return { margin, rival: margin > 0 ? toMatching(instance, flow) : null, price };
}

/** The network of a matching's rivals, and by option the vote for the matching over it. */
export function rivalNetwork(
  instance: Instance,
  matching: Matching,
): { flow: Flow; cost: Float64Array } {
  const { listPost, listRank } = instance;
  const heldRank = matching.map((post, applicant) => rankOf(instance, applicant, post));
  // A worse post loses the same vote as no post, and takes a seat: no rival needs it.
  const allows = (applicant: number, entry: number): boolean =>
    entry === NONE ||
    (voteBetween(listRank[entry], heldRank[applicant]) >= 0 && isOpen(instance, listPost[entry]));
  const flow = buildFlow(instance, { allows, lowestRank: heldRank }, matching);
  const cost = new Float64Array(flow.optionMember.length);
  for (let option = 0; option < cost.length; option++) {
    const rank = rankOfOption(instance, flow, option);
    cost[option] = voteBetween(heldRank[flow.optionMember[option]], rank);
  }
  return { flow, cost };
}

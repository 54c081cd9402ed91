/**
 * Minimum-cost flow for integers of any size, by scaling.
 *
 * Each round solves for a few more leading bits of the exact reduced costs. The bits cut off cannot
 * add up to more than one unit an edge round a cycle, so an arc whose reduced cost is above the
 * number of nodes is settled for good. That keeps every number that the engine sees small.
 */
import { canVary, type Flow, freeze, SINK } from './flow.js';
import { minimise } from './min-cost.js';
import { Workspace } from './workspace.js';

const BITS_A_ROUND = 3;

/**
 * Changes the flow to a cheapest one, and freezes the arcs on which all cheapest flows agree.
 * `exactCosts` goes by option, and so does the result: 1 where the reduced cost is zero.
 */
export function minimiseExactly(flow: Flow, exactCosts: bigint[]): Uint8Array {
  const { parent, choice, optionStart, optionNode } = flow;
  const optionCosts = [...exactCosts];
  const arcCosts = new Array<bigint>(parent.length).fill(0n);
  const rounded = {
    option: new Float64Array(optionCosts.length),
    arc: new Float64Array(parent.length),
  };

  /** Reduces the costs by the prices, settles the arcs past a bound, and sizes up the rest. */
  const reduceCosts = (price: bigint[], bound: bigint | null): bigint => {
    let largest = 0n;
    const isSettled = (cost: bigint): boolean => {
      const size = cost < 0n ? -cost : cost;
      if (bound !== null && size >= bound) return true;
      if (size > largest) largest = size;
      return false;
    };
    choice.forEach((held, member) => {
      const heldCost = optionCosts[held] + price[optionNode[held]];
      for (let option = optionStart[member]; option < optionStart[member + 1]; option++) {
        if (rounded.option[option] === Infinity) continue;
        optionCosts[option] += price[optionNode[option]] - heldCost;
        if (isSettled(optionCosts[option])) rounded.option[option] = Infinity;
      }
    });
    for (let node = SINK + 1; node < parent.length; node++) {
      arcCosts[node] = canVary(flow, node)
        ? arcCosts[node] + price[parent[node]] - price[node]
        : 0n;
      if (!isSettled(arcCosts[node])) continue;
      freeze(flow, node);
      arcCosts[node] = 0n;
    }
    return largest;
  };

  const workspace = new Workspace();
  let largest = reduceCosts([...arcCosts], null);
  let bitsLeft = Infinity;
  while (largest > 0n && bitsLeft > 0) {
    bitsLeft = Math.max(0, Math.min(bitsLeft, largest.toString(2).length) - BITS_A_ROUND);
    const shift = BigInt(bitsLeft);
    optionCosts.forEach((cost, option) => {
      if (rounded.option[option] !== Infinity) rounded.option[option] = Number(cost >> shift);
    });
    arcCosts.forEach((cost, node) => (rounded.arc[node] = Number(cost >> shift)));
    const price = Array.from(minimise(flow, rounded, workspace), (units) => BigInt(units) << shift);
    largest = reduceCosts(price, BigInt(parent.length) << shift);
  }
  arcCosts.forEach((cost, node) => cost !== 0n && freeze(flow, node));
  return new Uint8Array(optionCosts.length).map((_, option) => Number(optionCosts[option] === 0n));
}

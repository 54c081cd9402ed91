/**
 * Minimum-cost flow by the primal-dual method, for small whole costs.
 *
 * Everyone takes their cheapest option, which leaves some nodes with an excess and others with a
 * deficit. Each phase raises the nodes' prices by their distance to a deficit (Dijkstra), then
 * drains what it can along edges of zero reduced cost. The search runs backwards from the deficits,
 * so that one phase opens a path for every excess at once.
 */
import { MinHeap } from '../graph/min-heap.js';
import { NONE } from '../instance.js';
import { Drain } from './drain.js';
import { type Flow, SINK } from './flow.js';
import { type Costs, Slots } from './slots.js';
import { Workspace } from './workspace.js';

/**
 * Changes the flow to a cheapest one, and returns prices by node that prove it: each member holds an
 * option with the least cost plus price, and no tree arc can move in a direction that would gain.
 * The prices lie in the workspace.
 */
export function minimise(
  flow: Flow,
  costs: Costs,
  workspace: Workspace = new Workspace(),
): Float64Array {
  const excess = takeCheapest(flow, costs, workspace);
  const price = workspace.floats('price', excess.length).fill(0);
  if (countExcesses(excess) === 0) return price;
  const slots = new Slots(flow, costs, workspace);
  const drain = new Drain(slots, excess, price, workspace);
  do {
    raisePrices(slots, excess, price, workspace);
    drain.run();
  } while (countExcesses(excess) > 0);
  return price;
}

/** Leaves as few as can be of the members who pass the test at their last resorts. */
export function avoidLastResorts(
  flow: Flow,
  workspace: Workspace,
  test: (member: number) => boolean = () => true,
): void {
  const cost = workspace.floats('option cost', flow.optionEntry.length).fill(0);
  for (let member = 0; member < flow.choice.length; member++) {
    const last = flow.optionStart[member + 1] - 1;
    if (flow.optionEntry[last] === NONE && test(member)) cost[last] = 1;
  }
  minimise(flow, { option: cost }, workspace);
}

function countExcesses(excess: Int32Array): number {
  let count = 0;
  for (let node = 0; node < excess.length; node++) if (excess[node] > 0) count++;
  return count;
}

/** Returns, by node, the units that the tree arcs could not absorb; negative for a deficit. */
function takeCheapest(flow: Flow, costs: Costs, workspace: Workspace): Int32Array {
  const { parent, maxRise, maxFall, choice, optionStart, optionNode } = flow;
  const cost = costs.option;
  const excess = workspace.integers('excess', parent.length).fill(0);
  for (let member = 0; member < choice.length; member++) {
    const held = choice[member];
    let best = held;
    let bestHasRoom = true;
    for (let option = optionStart[member]; option < optionStart[member + 1]; option++) {
      if (cost[option] > cost[best] || (cost[option] === cost[best] && bestHasRoom)) continue;
      const node = optionNode[option];
      const hasRoom = node === SINK || excess[node] < maxRise[node];
      if (cost[option] === cost[best] && !hasRoom) continue;
      best = option;
      bestHasRoom = hasRoom;
    }
    choice[member] = best;
    excess[optionNode[held]]--;
    excess[optionNode[best]]++;
  }
  for (let node = parent.length - 1; node > SINK; node--) {
    if (costs.arc?.[node]) continue;
    const rise = Math.max(-maxFall[node], Math.min(maxRise[node], excess[node]));
    maxRise[node] -= rise;
    maxFall[node] += rise;
    excess[node] -= rise;
    excess[parent[node]] += rise;
  }
  return excess;
}

/** Adds to each price the node's reduced distance to a deficit, up to that of the furthest excess. */
function raisePrices(
  { start, mover, cost, source, paid }: Slots,
  excess: Int32Array,
  price: Float64Array,
  workspace: Workspace,
): void {
  const distance = workspace.floats('distance', price.length);
  const queue = workspace.integers('settled', price.length);
  // Nodes at the present radius, which most are, skip the heap.
  const further = new MinHeap();
  let queued = 0;
  let radius = 0;
  for (let node = 0; node < excess.length; node++) {
    distance[node] = excess[node] < 0 ? 0 : Infinity;
    if (excess[node] < 0) queue[queued++] = node;
  }
  for (let done = 0, unreached = countExcesses(excess); ; done++) {
    while (done === queued) {
      if (further.size === 0) throw new Error('The flow that was to be improved is not feasible.');
      radius = further.leastKey;
      const nearest = further.pop();
      if (distance[nearest] === radius) queue[queued++] = nearest;
    }
    const node = queue[done];
    if (excess[node] > 0 && --unreached === 0) break;
    const base = radius + price[node];
    for (let slot = start[node], end = start[node + 1]; slot < end; slot++) {
      const from = source[mover[slot]];
      if (from < 0 || distance[from] <= radius) continue;
      const length = base + cost[slot] - paid[mover[slot]] - price[from];
      if (length >= distance[from]) continue;
      distance[from] = length;
      if (length === radius) queue[queued++] = from;
      else further.push(from, length);
    }
  }
  for (let node = 0; node < price.length; node++) price[node] += Math.min(distance[node], radius);
}

/**
 * Minimum-cost flow by the primal-dual method, for small whole costs.
 *
 * Everyone takes their cheapest option, which leaves some nodes with an excess and others with a
 * deficit. Each phase raises the nodes' prices by their distance to a deficit (Dijkstra), then
 * drains what it can along edges of zero reduced cost (Dinic). Both searches run backwards from the
 * deficits, so that one phase opens a path for every excess at once.
 */
import { MinHeap } from '../graph/min-heap.js';
import { NONE } from '../instance.js';
import { type Flow, SINK } from './flow.js';
import { type Costs, Slots } from './slots.js';

/**
 * Changes the flow to a cheapest one, and returns prices by node that prove it: each member holds an
 * option with the least cost plus price, and no tree arc can move in a direction that would gain.
 */
export function minimise(flow: Flow, costs: Costs): Float64Array {
  const excess = takeCheapest(flow, costs);
  const price = new Float64Array(excess.length);
  if (excess.some((units) => units !== 0)) {
    new Balancer(new Slots(flow, costs), excess, price).balance();
  }
  return price;
}

/** Returns, by node, the units that the tree arcs could not absorb; negative for a deficit. */
function takeCheapest(flow: Flow, costs: Costs): Int32Array {
  const { parent, room, spare, choice, optionStart, optionNode } = flow;
  const cost = costs.option;
  const excess = new Int32Array(parent.length);
  for (let member = 0; member < choice.length; member++) {
    const held = choice[member];
    let best = held;
    let bestHasRoom = true;
    for (let option = optionStart[member]; option < optionStart[member + 1]; option++) {
      if (cost[option] > cost[best] || (cost[option] === cost[best] && bestHasRoom)) continue;
      const node = optionNode[option];
      const hasRoom = node === SINK || excess[node] < room[node];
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
    const rise = Math.max(-spare[node], Math.min(room[node], excess[node]));
    room[node] -= rise;
    spare[node] += rise;
    excess[node] -= rise;
    excess[parent[node]] += rise;
  }
  return excess;
}

class Balancer {
  /** The nodes that have a deficit. */
  private deficits: number[] = [];
  /** How many nodes have an excess. */
  private excessCount = 0;
  /** By node: reduced distance to a deficit. */
  private readonly distance: Float64Array;
  /** The slots of zero reduced cost, by node. */
  private readonly tight: Int32Array;
  private readonly tightStart: Int32Array;
  /** By node: tight edges to a deficit, or NONE. */
  private readonly level: Int32Array;
  /** By node: the first tight slot that may still lead to an excess. */
  private readonly cursor: Int32Array;
  /** The queue or the path of the search under way. */
  private readonly nodes: Int32Array;

  constructor(
    private readonly slots: Slots,
    private readonly excess: Int32Array,
    private readonly price: Float64Array,
  ) {
    const nodeCount = excess.length;
    for (let node = 0; node < nodeCount; node++) {
      if (excess[node] < 0) this.deficits.push(node);
      if (excess[node] > 0) this.excessCount++;
    }
    this.distance = new Float64Array(nodeCount);
    this.tight = new Int32Array(slots.mover.length);
    this.tightStart = new Int32Array(nodeCount + 1);
    this.level = new Int32Array(nodeCount);
    this.cursor = new Int32Array(nodeCount);
    this.nodes = new Int32Array(nodeCount);
  }

  balance(): void {
    while (this.excessCount > 0) {
      this.raisePrices();
      this.findTightSlots();
      while (this.excessCount > 0 && this.findLevels()) {
        for (const deficit of this.deficits) this.fill(deficit);
        this.deficits = this.deficits.filter((node) => this.excess[node] < 0);
      }
    }
  }

  private raisePrices(): void {
    const { start, mover, cost, source, paid } = this.slots;
    const { distance, price, excess, nodes: queue } = this;
    // Nodes at the present radius, which most are, skip the heap.
    const further = new MinHeap();
    let queued = 0;
    let radius = 0;
    distance.fill(Infinity);
    for (const deficit of this.deficits) {
      distance[deficit] = 0;
      queue[queued++] = deficit;
    }
    for (let done = 0, unreached = this.excessCount; ; done++) {
      while (done === queued) {
        if (further.size === 0)
          throw new Error('The flow that was to be improved is not feasible.');
        radius = further.leastKey;
        const nearest = further.pop();
        if (distance[nearest] === radius) queue[queued++] = nearest;
      }
      const node = queue[done];
      if (excess[node] > 0 && --unreached === 0) break;
      const base = radius + price[node];
      for (let slot = start[node], end = start[node + 1]; slot < end; slot++) {
        const from = source[mover[slot]];
        if (from < 0) continue;
        const length = base + cost[slot] - paid[mover[slot]] - price[from];
        if (length >= distance[from]) continue;
        distance[from] = length;
        if (length === radius) queue[queued++] = from;
        else further.push(from, length);
      }
    }
    for (let node = 0; node < price.length; node++) price[node] += Math.min(distance[node], radius);
  }

  /** A slot stays tight for the whole phase, wherever its mover goes along tight slots. */
  private findTightSlots(): void {
    const { start, mover, cost, source, paid } = this.slots;
    const { price, tight, tightStart } = this;
    let count = 0;
    for (let node = 0; node < price.length; node++) {
      const nodePrice = price[node];
      for (let slot = start[node], end = start[node + 1]; slot < end; slot++) {
        const from = source[mover[slot]];
        const held = paid[mover[slot]] + price[from < 0 ? ~from : from];
        if (cost[slot] + nodePrice === held) tight[count++] = slot;
      }
      tightStart[node + 1] = count;
    }
  }

  /** Whether any excess has a tight path to a deficit. */
  private findLevels(): boolean {
    const { mover, source } = this.slots;
    const { tight, tightStart, level, cursor, excess, nodes: queue } = this;
    let queued = 0;
    let reached = 0;
    level.fill(NONE);
    cursor.set(tightStart.subarray(0, cursor.length));
    for (const deficit of this.deficits) {
      level[deficit] = 0;
      queue[queued++] = deficit;
    }
    for (let done = 0; done < queued && reached < this.excessCount; done++) {
      const node = queue[done];
      for (let at = tightStart[node], end = tightStart[node + 1]; at < end; at++) {
        const from = source[mover[tight[at]]];
        if (from < 0 || level[from] !== NONE) continue;
        level[from] = level[node] + 1;
        queue[queued++] = from;
        if (excess[from] > 0) reached++;
      }
    }
    return reached > 0;
  }

  /** Draws units into a deficit from excesses, one level at a time, while any path is left. */
  private fill(deficit: number): void {
    const { slots, tight, tightStart, level, cursor, excess, nodes: path } = this;
    const { mover, source } = slots;
    let depth = 0;
    path[0] = deficit;
    while (depth >= 0 && excess[deficit] < 0) {
      const node = path[depth];
      if (excess[node] > 0) {
        if (--excess[node] === 0) this.excessCount--;
        excess[deficit]++;
        for (; depth > 0; depth--) slots.carry(tight[cursor[path[depth - 1]]], path[depth - 1]);
        continue;
      }
      const end = tightStart[node + 1];
      let at = cursor[node];
      for (; at < end; at++) {
        const from = source[mover[tight[at]]];
        if (from >= 0 && level[from] === depth + 1) break;
      }
      cursor[node] = at;
      if (at < end) {
        path[++depth] = source[mover[tight[at]]];
      } else {
        level[node] = NONE;
        depth--;
      }
    }
  }
}

import { type Flow, canVary } from './flow.js';

export interface Costs {
  /** By option. Whole numbers; Infinity takes an option away. */
  option: Float64Array;
  /** By node: the cost of its arc. An arc that costs anything must be at its cheaper bound. */
  arc?: Float64Array;
}

/**
 * The residual graph of a flow that is being changed, by the node that each edge enters.
 *
 * A mover is whatever can carry a unit into a node: a member, or a tree arc in one direction. A
 * slot is a mover's way into one node. The slots never change; only where the movers stand does.
 */
export class Slots {
  /** By node, and one more: its first slot. */
  readonly start: Int32Array;
  readonly mover: Int32Array;
  readonly cost: Float64Array;
  /** By slot, for a member: the option. */
  private readonly option: Int32Array;
  /** By mover: the node that it would leave; its bitwise complement while it has nothing to carry. */
  readonly source: Int32Array;
  /** By mover: the cost that it would stop paying. */
  readonly paid: Float64Array;
  /** Movers from here on are tree arcs, two to a node: up to its parent, then down from it. */
  private readonly memberCount: number;

  constructor(
    private readonly flow: Flow,
    costs: Costs,
  ) {
    const { parent, choice, optionNode, optionMember } = flow;
    const nodeCount = parent.length;
    const memberCount = choice.length;
    const start = new Int32Array(nodeCount + 1);
    for (let option = 0; option < optionNode.length; option++) start[optionNode[option]]++;
    for (let node = 1; node < nodeCount; node++) {
      if (!canVary(flow, node)) continue;
      start[node]++;
      start[parent[node]]++;
    }
    for (let node = 0; node < nodeCount; node++) start[node + 1] += start[node];

    this.memberCount = memberCount;
    this.start = start;
    const mover = (this.mover = new Int32Array(start[nodeCount]));
    const cost = (this.cost = new Float64Array(mover.length));
    const slotOption = (this.option = new Int32Array(mover.length));
    this.source = new Int32Array(memberCount + 2 * nodeCount);
    this.paid = new Float64Array(this.source.length);
    for (let option = optionNode.length - 1; option >= 0; option--) {
      const slot = --start[optionNode[option]];
      mover[slot] = optionMember[option];
      cost[slot] = costs.option[option];
      slotOption[slot] = option;
    }
    for (let node = nodeCount - 1; node > 0; node--) {
      if (!canVary(flow, node)) continue;
      const up = --start[parent[node]];
      const down = --start[node];
      mover[up] = memberCount + 2 * node;
      mover[down] = memberCount + 2 * node + 1;
      cost[up] = costs.arc?.[node] ?? 0;
      cost[down] = -cost[up];
      this.placeArcMovers(node);
    }
    for (let member = 0; member < memberCount; member++) {
      this.source[member] = optionNode[choice[member]];
      this.paid[member] = costs.option[choice[member]];
    }
  }

  /** Carries one unit into a node through one of its slots. */
  carry(slot: number, node: number): void {
    const { flow, memberCount } = this;
    const mover = this.mover[slot];
    if (mover < memberCount) {
      flow.choice[mover] = this.option[slot];
      this.source[mover] = node;
      this.paid[mover] = this.cost[slot];
      return;
    }
    const child = (mover - memberCount) >> 1;
    const rise = child === node ? -1 : 1;
    flow.room[child] -= rise;
    flow.spare[child] += rise;
    this.placeArcMovers(child);
  }

  private placeArcMovers(node: number): void {
    const { parent, room, spare } = this.flow;
    const up = this.memberCount + 2 * node;
    this.source[up] = room[node] > 0 ? node : ~node;
    this.source[up + 1] = spare[node] > 0 ? parent[node] : ~parent[node];
  }
}

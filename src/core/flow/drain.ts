/**
 * A maximum flow from excesses to deficits along the edges of zero reduced cost, by shortest
 * augmenting paths. A search back from the deficits gives each node a level, and units walk down
 * the levels. A dead end rises by one level; once that has cost enough, dead ends are closed, as in
 * Dinic's method, and the levels are found anew.
 */
import { NONE } from '../instance.js';
import { SINK } from './flow.js';
import type { Slots } from './slots.js';
import type { Workspace } from './workspace.js';

const UNREACHED = 2 ** 30;
/** The share of the tight edges that may be scanned again before dead ends are closed. */
const RESCAN_SHARE = 0.25;

export class Drain {
  /** The movers that enter each node at zero reduced cost. The list holds until the prices change. */
  private readonly tight: Int32Array;
  private readonly tightStart: Int32Array;
  /** By mover: its cost plus price where it stands; NaN for a member with no equal option. */
  private readonly outlay: Float64Array;
  /** By node: at most its number of tight edges to a deficit. */
  private readonly level: Int32Array;
  /** By node: the first of its tight movers that may still lead one level down. */
  private readonly cursor: Int32Array;
  /** The queue of the search, and then the nodes with excess that it reached. */
  private readonly queue: Int32Array;
  /** By step of the path being walked: its node, and the option by which a member leaves it. */
  private readonly pathNode: Int32Array;
  private readonly pathOption: Int32Array;
  private rescansLeft = 0;

  constructor(
    private readonly slots: Slots,
    private readonly excess: Int32Array,
    private readonly price: Float64Array,
    workspace: Workspace,
  ) {
    this.tight = workspace.integers('tight', slots.mover.length);
    this.tightStart = workspace.integers('tightStart', excess.length + 1);
    this.outlay = workspace.floats('outlay', slots.source.length);
    this.level = workspace.integers('level', excess.length);
    this.cursor = workspace.integers('cursor', excess.length);
    this.queue = workspace.integers('queue', excess.length);
    this.pathNode = workspace.integers('path node', excess.length);
    this.pathOption = workspace.integers('path option', excess.length);
  }

  /** Drains what the present prices allow. */
  run(): void {
    const { queue, tightStart, level } = this;
    this.findOutlays();
    this.findTightMovers();
    for (let waiting = this.findLevels(); waiting > 0; waiting = this.findLevels()) {
      this.rescansLeft = RESCAN_SHARE * tightStart[queue.length];
      while (waiting > 0) {
        const sources = waiting;
        waiting = 0;
        for (let at = 0; at < sources; at++) {
          const node = queue[at];
          if (!this.drainFrom(node) && level[node] !== UNREACHED) queue[waiting++] = node;
        }
      }
    }
  }

  private findTightMovers(): void {
    const { start, mover, cost } = this.slots;
    const { price, tight, tightStart, outlay } = this;
    let count = 0;
    tightStart[0] = 0;
    for (let node = 0; node < price.length; node++) {
      const nodePrice = price[node];
      for (let slot = start[node], end = start[node + 1]; slot < end; slot++) {
        // No `if` here: the processor could not predict it, and this loop is hot.
        tight[count] = mover[slot];
        count += Number(cost[slot] + nodePrice === outlay[mover[slot]]);
      }
      tightStart[node + 1] = count;
    }
  }

  private findOutlays(): void {
    const { flow, costs, firstMember } = this.slots;
    const { parent, choice, optionStart, optionNode } = flow;
    const { price, outlay } = this;
    const cost = costs.option;
    for (let node = SINK + 1; node < price.length; node++) {
      outlay[2 * node] = price[node];
      outlay[2 * node + 1] = price[parent[node]];
    }
    for (let member = 0; member < choice.length; member++) {
      const held = cost[choice[member]] + price[optionNode[choice[member]]];
      let equals = 0;
      for (let option = optionStart[member]; option < optionStart[member + 1]; option++) {
        equals += Number(cost[option] + price[optionNode[option]] === held);
      }
      outlay[firstMember + member] = equals > 1 ? held : NaN;
    }
  }

  /** Searches back from the deficits, and queues the nodes with excess that it reaches. Counts them. */
  private findLevels(): number {
    const { source } = this.slots;
    const { tight, tightStart, level, excess, queue } = this;
    let queued = 0;
    let unreached = 0;
    for (let node = 0; node < excess.length; node++) {
      level[node] = excess[node] < 0 ? 0 : UNREACHED;
      if (excess[node] < 0) queue[queued++] = node;
      if (excess[node] > 0) unreached++;
    }
    let done = 0;
    for (; done < queued && unreached > 0; done++) {
      const node = queue[done];
      for (let at = tightStart[node], end = tightStart[node + 1]; at < end; at++) {
        const from = source[tight[at]];
        if (from < 0 || level[from] !== UNREACHED) continue;
        level[from] = level[node] + 1;
        queue[queued++] = from;
        if (excess[from] > 0) unreached--;
      }
    }
    // Where the search was cut short, the other nodes are at least this far.
    const beyond = done < queued ? level[queue[done]] + 1 : UNREACHED;
    let waiting = 0;
    for (let node = 0; node < excess.length; node++) {
      this.cursor[node] = tightStart[node];
      if (level[node] === UNREACHED) level[node] = beyond;
      else if (excess[node] > 0) queue[waiting++] = node;
    }
    return waiting;
  }

  /** Sends a node's excess down the levels. False when the node itself becomes a dead end. */
  private drainFrom(start: number): boolean {
    const { excess, level, pathNode, tightStart } = this;
    if (level[start] === UNREACHED) return false;
    pathNode[0] = start;
    for (let depth = 0; depth >= 0;) {
      const node = pathNode[depth];
      if (excess[node] < 0) {
        for (; depth > 0; depth--) this.takeStep(depth - 1);
        excess[node]++;
        if (--excess[start] === 0) return true;
        continue;
      }
      const next = this.findStep(depth);
      if (next !== NONE) {
        pathNode[++depth] = next;
        continue;
      }
      this.rescansLeft -= 1 + tightStart[node + 1] - tightStart[node];
      level[node] = this.rescansLeft > 0 ? level[node] + 1 : UNREACHED;
      this.cursor[node] = tightStart[node];
      depth--;
    }
    return false;
  }

  /** A node one level down from this step of the path, or NONE. The cursor stops at its mover. */
  private findStep(depth: number): number {
    const { tight, level, price } = this;
    const { source, firstMember, flow, costs } = this.slots;
    const { choice, optionStart, optionNode } = flow;
    const node = this.pathNode[depth];
    const target = level[node] - 1;
    if (target < 0) return NONE;
    for (let at = this.cursor[node], end = this.tightStart[node + 1]; at < end; at++) {
      const mover = tight[at];
      if (mover < firstMember) {
        // A tree arc has a mover for each direction, so this one also shows a way out of the node.
        const other = source[mover] < 0 ? ~source[mover] : source[mover];
        if (source[mover ^ 1] !== node || level[other] !== target) continue;
        this.cursor[node] = at;
        return other;
      }
      if (source[mover] !== node) continue;
      const member = mover - firstMember;
      const held = costs.option[choice[member]] + price[node];
      for (let option = optionStart[member]; option < optionStart[member + 1]; option++) {
        const other = optionNode[option];
        if (level[other] !== target || costs.option[option] + price[other] !== held) continue;
        this.cursor[node] = at;
        this.pathOption[depth] = option;
        return other;
      }
    }
    return NONE;
  }

  private takeStep(depth: number): void {
    const { slots } = this;
    const mover = this.tight[this.cursor[this.pathNode[depth]]];
    if (mover < slots.firstMember) slots.carry(mover ^ 1);
    else slots.moveMember(mover - slots.firstMember, this.pathOption[depth]);
  }
}

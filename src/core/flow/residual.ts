import { absent } from '../arrays.js';
import type { Digraph } from '../graph/digraph.js';
import { splitCycles } from '../graph/split-cycles.js';
import { NONE } from '../instance.js';
import { type Flow, SINK } from './flow.js';

/** The ways in which a flow can change by one unit. Its cycles are the switches. */
export interface Residual extends Digraph {
  /** By edge: the option that a member would move to, or NONE for a tree arc. */
  option: Int32Array;
}

/** The members' edges come first, in the order of their options. */
export function residualOf(flow: Flow): Residual {
  const { parent, maxRise, maxFall, optionMember } = flow;
  const edges = new EdgeList(flow, optionMember.length + 2 * parent.length);
  edges.addAllMoves();
  for (let node = SINK + 1; node < parent.length; node++) {
    if (maxRise[node] > 0) edges.add(node, parent[node]);
    if (maxFall[node] > 0) edges.add(parent[node], node);
  }
  return edges.finish();
}

/** The options along a list of edges. */
function optionsAlong(residual: Residual, edges: number[]): Int32Array {
  return Int32Array.from(edges.map((edge) => residual.option[edge]).filter((it) => it !== NONE));
}

/**
 * Splits the difference between two flows of one network into cycles, each a list of options.
 * They all pull every arc the same way, so any of them can be applied, in any order.
 */
export function* cyclesBetween(from: Flow, to: Flow): Generator<Int32Array> {
  const { parent, choice } = from;
  // A move changes the loads of at most two posts and two groups.
  const edges = new EdgeList(from, 5 * choice.length);
  to.choice.forEach((option, member) => {
    if (option !== choice[member]) edges.addMove(option);
  });
  for (let node = SINK + 1; node < parent.length; node++) {
    const rise = to.maxFall[node] - from.maxFall[node];
    for (let unit = 0; unit < rise; unit++) edges.add(node, parent[node]);
    for (let unit = 0; unit > rise; unit--) edges.add(parent[node], node);
  }
  const difference = edges.finish();
  for (const cycle of splitCycles(difference)) yield optionsAlong(difference, cycle);
}

class EdgeList {
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private readonly option: Int32Array;
  private count = 0;

  constructor(
    private readonly flow: Flow,
    mostEdges: number,
  ) {
    this.tail = new Int32Array(mostEdges);
    this.head = new Int32Array(mostEdges);
    this.option = absent(mostEdges);
  }

  add(tail: number, head: number): void {
    this.tail[this.count] = tail;
    this.head[this.count++] = head;
  }

  addMove(option: number): void {
    const { choice, optionMember, optionNode } = this.flow;
    this.option[this.count] = option;
    this.add(optionNode[choice[optionMember[option]]], optionNode[option]);
  }

  addAllMoves(): void {
    const { choice, optionMember } = this.flow;
    for (let option = 0; option < optionMember.length; option++) {
      if (option !== choice[optionMember[option]]) this.addMove(option);
    }
  }

  finish(): Residual {
    return {
      nodeCount: this.flow.parent.length,
      tail: this.tail.subarray(0, this.count),
      head: this.head.subarray(0, this.count),
      option: this.option.subarray(0, this.count),
    };
  }
}

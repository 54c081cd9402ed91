import { breadthFirstSearcher, type SearchTree } from '../graph/digraph.js';
import { componentFinder } from '../graph/strong-components.js';
import { NONE } from '../instance.js';
import { type Flow, SINK } from './flow.js';

/**
 * Searches the residual graph of a changing flow without building it anew. Its edges run backwards,
 * since where an option leads is fixed: first one for each option, then two for each tree arc.
 */
export class CycleFinder {
  /** By member: 1 when they must stay. */
  readonly mustStay: Uint8Array;
  /** By option: 1 when it must not be used. */
  readonly banned: Uint8Array;
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private readonly findComponents: () => Int32Array;
  private readonly search: (roots: number[]) => SearchTree;

  constructor(private readonly flow: Flow) {
    const { parent, optionNode } = flow;
    this.mustStay = new Uint8Array(flow.choice.length);
    this.banned = new Uint8Array(optionNode.length);
    this.tail = new Int32Array(optionNode.length + 2 * (parent.length - 1));
    this.head = new Int32Array(this.tail.length);
    this.tail.set(optionNode);
    for (let node = SINK + 1, edge = optionNode.length; node < parent.length; node++) {
      this.tail[edge++] = parent[node];
      this.tail[edge++] = node;
    }
    const graph = { nodeCount: parent.length, tail: this.tail, head: this.head };
    this.findComponents = componentFinder(graph);
    this.search = breadthFirstSearcher(graph);
  }

  /** The options along a cycle, or null when nobody can move. */
  find(): number[] | null {
    const { tail, head } = this;
    const optionCount = this.banned.length;
    this.updateHeads();
    const component = this.findComponents();
    // From the middle, so that a long path is cut into halves.
    for (let tried = 0; tried < optionCount; tried++) {
      const option = (tried + (optionCount >> 1)) % optionCount;
      if (head[option] === NONE || component[head[option]] !== component[tail[option]]) continue;
      const { via } = this.search([head[option]]);
      const cycle = [option];
      for (let edge = via[tail[option]]; edge !== NONE; edge = via[tail[edge]]) {
        if (edge < optionCount) cycle.push(edge);
      }
      return cycle;
    }
    return null;
  }

  private updateHeads(): void {
    const { parent, maxRise, maxFall, choice, optionMember, optionNode } = this.flow;
    const { head, mustStay, banned } = this;
    for (let option = 0; option < optionNode.length; option++) {
      const member = optionMember[option];
      const isClosed = option === choice[member] || mustStay[member] || banned[option];
      head[option] = isClosed ? NONE : optionNode[choice[member]];
    }
    for (let node = SINK + 1, edge = optionNode.length; node < parent.length; node++) {
      head[edge++] = maxRise[node] > 0 ? node : NONE;
      head[edge++] = maxFall[node] > 0 ? parent[node] : NONE;
    }
  }
}

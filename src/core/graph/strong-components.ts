import { bucketBy } from '../arrays.js';
import { NONE } from '../instance.js';
import type { Digraph } from './digraph.js';

/** By node: a representative of its strongly connected component, which for node 0 is node 0. */
export function strongComponents(graph: Digraph): Int32Array {
  return componentFinder(graph)();
}

/**
 * For repeated use on a graph whose heads change; each call overwrites the result of the last.
 * Tarjan's algorithm with explicit stacks, in O(nodes + edges).
 */
export function componentFinder({ nodeCount, tail, head }: Digraph): () => Int32Array {
  const { start, items: edges } = bucketBy(tail, nodeCount);
  const cursor = new Int32Array(nodeCount);
  const representative = new Int32Array(nodeCount);
  const visitedAt = new Int32Array(nodeCount);
  const lowLink = new Int32Array(nodeCount);
  const path: number[] = [];
  const unassigned: number[] = [];
  let clock = 0;

  const enter = (node: number): void => {
    visitedAt[node] = lowLink[node] = clock++;
    representative[node] = NONE;
    cursor[node] = start[node];
    path.push(node);
    unassigned.push(node);
  };

  /** The next node to enter, or NONE. Its edge is seen again on the way back, for its low link. */
  const scan = (node: number): number => {
    for (let at = cursor[node], end = start[node + 1]; at < end; at++) {
      const next = head[edges[at]];
      if (next === NONE) continue;
      if (visitedAt[next] === NONE) {
        cursor[node] = at;
        return next;
      }
      if (representative[next] === NONE) lowLink[node] = Math.min(lowLink[node], lowLink[next]);
    }
    return NONE;
  };

  return () => {
    clock = 0;
    visitedAt.fill(NONE);
    for (let root = 0; root < nodeCount; root++) {
      if (visitedAt[root] === NONE) enter(root);
      while (path.length > 0) {
        const node = path[path.length - 1];
        const next = scan(node);
        if (next !== NONE) {
          enter(next);
          continue;
        }
        path.pop();
        if (lowLink[node] < visitedAt[node]) continue;
        while (representative[node] === NONE) representative[unassigned.pop() as number] = node;
      }
    }
    return representative;
  };
}

import { absent, bucketBy } from '../arrays.js';
import { NONE } from '../instance.js';
import type { Digraph } from './digraph.js';

/**
 * By node: a representative of its strongly connected component, which for node 0 is node 0.
 * Tarjan's algorithm with explicit stacks, in O(nodes + edges).
 */
export function strongComponents({ nodeCount, tail, head }: Digraph): Int32Array {
  const { start, items: edges } = bucketBy(tail, nodeCount);
  const cursor = start.slice();
  const representative = absent(nodeCount);
  const visitedAt = absent(nodeCount);
  const lowLink = new Int32Array(nodeCount);
  const path: number[] = [];
  const unassigned: number[] = [];
  let clock = 0;
  const enter = (node: number): void => {
    visitedAt[node] = lowLink[node] = clock++;
    path.push(node);
    unassigned.push(node);
  };

  for (let root = 0; root < nodeCount; root++) {
    if (visitedAt[root] === NONE) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (cursor[node] < start[node + 1]) {
        const next = head[edges[cursor[node]]];
        if (visitedAt[next] === NONE) {
          // The edge is looked at again on the way back, when `next` has its low link.
          enter(next);
          continue;
        }
        if (representative[next] === NONE) lowLink[node] = Math.min(lowLink[node], lowLink[next]);
        cursor[node]++;
        continue;
      }
      path.pop();
      if (lowLink[node] < visitedAt[node]) continue;
      while (representative[node] === NONE) representative[unassigned.pop() as number] = node;
    }
  }
  return representative;
}

import { absent, bucketBy } from '../arrays.js';
import { NONE } from '../instance.js';
import type { Digraph } from './digraph.js';

/**
 * Splits a graph in which as many edges enter each node as leave it into cycles that repeat no
 * node. Each is a list of edges, in order. O(nodes + edges).
 */
export function* splitCycles({ nodeCount, tail, head }: Digraph): Generator<number[]> {
  const { start, items: edges } = bucketBy(tail, nodeCount);
  const cursor = start.slice();
  const placeOnPath = absent(nodeCount);
  const path: number[] = [];
  for (let root = 0; root < nodeCount; root++) {
    let node = root;
    while (cursor[node] < start[node + 1]) {
      const edge = edges[cursor[node]++];
      placeOnPath[node] = path.length;
      path.push(edge);
      node = head[edge];
      if (placeOnPath[node] === NONE) continue;
      const cycle = path.splice(placeOnPath[node]);
      for (const used of cycle) placeOnPath[tail[used]] = NONE;
      yield cycle;
    }
  }
}

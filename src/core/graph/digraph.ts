import { absent, bucketBy } from '../arrays.js';
import { NONE } from '../instance.js';

export interface Digraph {
  nodeCount: number;
  /** By edge: where it starts. NONE takes the edge out of searches that follow edges forwards. */
  tail: Int32Array;
  /** By edge: where it ends. */
  head: Int32Array;
}

export function reversed({ nodeCount, tail, head }: Digraph): Digraph {
  return { nodeCount, tail: head, head: tail };
}

/** The graph with only the edges that pass the test. Edges keep their numbers. */
export function withEdges(graph: Digraph, test: (edge: number) => boolean): Digraph {
  return { ...graph, tail: graph.tail.map((tail, edge) => (test(edge) ? tail : NONE)) };
}

export interface SearchTree {
  /** By node: the fewest edges that lead to it from a root, or NONE. */
  depth: Int32Array;
  /** By node: the last edge of such a path; NONE for a root and for a node out of reach. */
  via: Int32Array;
}

export function breadthFirst(graph: Digraph, roots: Iterable<number>): SearchTree {
  const { start, items: edges } = bucketBy(graph.tail, graph.nodeCount);
  const depth = absent(graph.nodeCount);
  const via = absent(graph.nodeCount);
  const queue = new Int32Array(graph.nodeCount);
  let queued = 0;
  for (const root of roots) {
    if (depth[root] === NONE) queue[queued++] = root;
    depth[root] = 0;
  }
  for (let done = 0; done < queued; done++) {
    const node = queue[done];
    for (let at = start[node]; at < start[node + 1]; at++) {
      const next = graph.head[edges[at]];
      if (depth[next] !== NONE) continue;
      depth[next] = depth[node] + 1;
      via[next] = edges[at];
      queue[queued++] = next;
    }
  }
  return { depth, via };
}

import { bucketBy } from '../arrays.js';
import { NONE } from '../instance.js';

export interface Digraph {
  nodeCount: number;
  /** By edge: where it starts. */
  tail: Int32Array;
  /** By edge: where it ends. Searches pass over an edge whose head is NONE. */
  head: Int32Array;
}

export function reversed({ nodeCount, tail, head }: Digraph): Digraph {
  return { nodeCount, tail: head, head: tail };
}

/** The graph with only the edges that pass the test. Edges keep their numbers. */
export function withEdges(graph: Digraph, test: (edge: number) => boolean): Digraph {
  return { ...graph, head: graph.head.map((head, edge) => (test(edge) ? head : NONE)) };
}

export interface SearchTree {
  /** By node: the fewest edges that lead to it from a root, or NONE. */
  depth: Int32Array;
  /** By node: the last edge of such a path; NONE for a root and for a node out of reach. */
  via: Int32Array;
}

export function breadthFirst(graph: Digraph, roots: Iterable<number>): SearchTree {
  return breadthFirstSearcher(graph)(roots);
}

/** For repeated searches of a graph whose heads change. Each overwrites the result of the last. */
export function breadthFirstSearcher(graph: Digraph): (roots: Iterable<number>) => SearchTree {
  const { nodeCount, tail, head } = graph;
  const { start, items: edges } = bucketBy(tail, nodeCount);
  const depth = new Int32Array(nodeCount);
  const via = new Int32Array(nodeCount);
  const queue = new Int32Array(nodeCount);
  return (roots) => {
    let queued = 0;
    depth.fill(NONE);
    via.fill(NONE);
    for (const root of roots) {
      depth[root] = 0;
      queue[queued++] = root;
    }
    for (let done = 0; done < queued; done++) {
      const node = queue[done];
      for (let at = start[node]; at < start[node + 1]; at++) {
        const next = head[edges[at]];
        if (next === NONE || depth[next] !== NONE) continue;
        depth[next] = depth[node] + 1;
        via[next] = edges[at];
        queue[queued++] = next;
      }
    }
    return { depth, via };
  };
}

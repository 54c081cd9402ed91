/**
 * Finds the components of a reduced graph by peeling its leaves, in O(n + posts).
 *
 * Posts are the vertices and each applicant is an edge. Everyone can have a post of their own
 * exactly when no component has more edges than vertices: each is then a tree or has one cycle.
 */
import { NONE } from '../instance.js';
import { type ReducedGraph, Role } from './reduced-graph.js';

/** A step gives a leaf post to its only applicant. Its parent in the forest is their other post. */
export interface Peeling {
  /** By step: the option that the applicant takes. */
  stepOption: Int32Array;
  /** By step: the latest step whose parent is this step's post, or NONE. */
  firstChild: Int32Array;
  /** By step: the previous step with the same parent, or NONE. */
  nextSibling: Int32Array;
  /** By tree: the latest step whose parent is the root, which is the post that nobody was given. */
  trees: Int32Array;
  /** The options taken round each cycle, end to end. */
  cycleOptions: Int32Array;
  /** By cycle, and one more: where it starts in `cycleOptions`. */
  cycleStart: Int32Array;
}

// A vertex's fields lie side by side, since each visit is a cache miss on large instances.
// A vertex keeps the XOR of its edges, not a list: when one edge is left, the XOR is that edge.
const FIELDS = 4;
const DEGREE = 0;
const OPTIONS_XOR = 1;
const NEIGHBOURS_XOR = 2;
/** One more than the step, so that 0 is none. */
const LAST_CHILD = 3;

/** Null when no popular matching exists. */
export function peel(graph: ReducedGraph): Peeling | null {
  const { optionVertex, vertexCount } = numberVertices(graph);
  const edgeCount = graph.applicant.length;
  const vertices = new Int32Array(FIELDS * vertexCount);
  const stepOption = new Int32Array(edgeCount);
  const firstChild = new Int32Array(edgeCount);
  const nextSibling = new Int32Array(edgeCount);
  let stepCount = 0;
  const addStep = (option: number, lastChild: number, parent: number): void => {
    stepOption[stepCount] = option;
    firstChild[stepCount] = lastChild;
    nextSibling[stepCount] = vertices[FIELDS * parent + LAST_CHILD] - 1;
    vertices[FIELDS * parent + LAST_CHILD] = ++stepCount;
  };

  for (let option = 0; option < optionVertex.length; option += 2) {
    const first = optionVertex[option];
    const second = optionVertex[option + 1];
    if (second === NONE) {
      addStep(option + 1, NONE, first);
    } else {
      toggleEdge(vertices, first, option, second, 1);
      toggleEdge(vertices, second, option + 1, first, 1);
    }
  }

  for (let start = 0; start < vertexCount; start++) {
    let leaf = start;
    while (vertices[FIELDS * leaf + DEGREE] === 1) {
      const option = vertices[FIELDS * leaf + OPTIONS_XOR];
      const parent = vertices[FIELDS * leaf + NEIGHBOURS_XOR];
      vertices[FIELDS * leaf + DEGREE] = NONE;
      toggleEdge(vertices, parent, option ^ 1, leaf, -1);
      addStep(option, vertices[FIELDS * leaf + LAST_CHILD] - 1, parent);
      leaf = parent;
    }
  }

  const trees = findTrees(vertices);
  if (!trees) return null;
  const { cycleOptions, cycleStart } = traceCycles(optionVertex, vertices, edgeCount - stepCount);
  const taken = stepOption.subarray(0, stepCount);
  return { stepOption: taken, firstChild, nextSibling, trees, cycleOptions, cycleStart };
}

/** Null when some component has too many edges. */
function findTrees(vertices: Int32Array): Int32Array | null {
  const trees = new Int32Array(vertices.length / FIELDS);
  let treeCount = 0;
  for (let vertex = 0; vertex < trees.length; vertex++) {
    const degree = vertices[FIELDS * vertex + DEGREE];
    if (degree > 2) return null;
    if (degree === 0) trees[treeCount++] = vertices[FIELDS * vertex + LAST_CHILD] - 1;
  }
  return trees.subarray(0, treeCount);
}

/**
 * By option: its post's number among the posts that several edges share, or NONE for a leaf. In
 * the order of first use, so that neighbours tend to lie together in memory.
 */
function numberVertices({ optionPost, role }: ReducedGraph): {
  optionVertex: Int32Array;
  vertexCount: number;
} {
  const numberFrom1 = new Int32Array(role.length);
  const optionVertex = new Int32Array(optionPost.length);
  let vertexCount = 0;
  for (let option = 0; option < optionPost.length; option++) {
    const post = optionPost[option];
    const isLeaf = post === NONE || role[post] === Role.S_OF_ONE;
    optionVertex[option] = isLeaf ? NONE : (numberFrom1[post] ||= ++vertexCount) - 1;
  }
  return { optionVertex, vertexCount };
}

function toggleEdge(
  vertices: Int32Array,
  vertex: number,
  option: number,
  neighbour: number,
  degreeChange: number,
): void {
  vertices[FIELDS * vertex + DEGREE] += degreeChange;
  vertices[FIELDS * vertex + OPTIONS_XOR] ^= option;
  vertices[FIELDS * vertex + NEIGHBOURS_XOR] ^= neighbour;
}

/** After peeling, the edges that are left form disjoint cycles. */
function traceCycles(
  optionVertex: Int32Array,
  vertices: Int32Array,
  edgesLeft: number,
): Pick<Peeling, 'cycleOptions' | 'cycleStart'> {
  const cycleOptions = new Int32Array(edgesLeft);
  const cycleStart = new Int32Array((edgesLeft >> 1) + 1);
  let cycleCount = 0;
  const onCycle = (vertex: number): boolean =>
    vertex !== NONE && vertices[FIELDS * vertex + DEGREE] === 2;
  let traced = 0;
  for (let start = 0; traced < edgesLeft; start += 2) {
    if (!onCycle(optionVertex[start]) || !onCycle(optionVertex[start + 1])) continue;
    let option = start;
    do {
      cycleOptions[traced++] = option;
      const next = optionVertex[option ^ 1];
      vertices[FIELDS * next + DEGREE] = NONE;
      option = vertices[FIELDS * next + OPTIONS_XOR] ^ option ^ 1;
    } while (option !== start);
    cycleStart[++cycleCount] = traced;
  }
  return { cycleOptions, cycleStart: cycleStart.subarray(0, cycleCount + 1) };
}

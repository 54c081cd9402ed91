/**
 * Finds the components of a reduced graph by peeling its leaves, in O(n + posts).
 *
 * Posts are the vertices and each applicant is an edge. Everyone can have a post of their own
 * exactly when no component has more edges than vertices: each is then a tree or has one cycle.
 */
import { NONE } from '../instance.js';
import type { ReducedGraph } from './reduced-graph.js';

/** A step gives a leaf to its only applicant. Steps form a forest: a leaf hangs on their other post. */
export interface Peeling {
  stepCount: number;
  /** By step: the option that the applicant takes. */
  stepOption: Int32Array;
  /** By step: the last step that hangs on its post, or NONE. */
  firstChild: Int32Array;
  /** By step: the previous step that hangs on the same post, or NONE. */
  nextSibling: Int32Array;
  /** For each tree, the last step that hangs on its root: the post that nobody was given. */
  trees: Int32Array;
  /** The options taken round each cycle, end to end. */
  cycleOptions: Int32Array;
  /** By cycle, and one more: where it starts in `cycleOptions`. */
  cycleStart: number[];
}

// A post's fields lie side by side, since each visit is a cache miss on large instances. Exclusive
// ors stand in for adjacency lists: once a single edge is left, they are that edge.
const FIELDS = 4;
const DEGREE = 0;
const OPTIONS_XOR = 1;
const NEIGHBOURS_XOR = 2;
/** One more than the step, so that 0 is none. */
const LAST_CHILD = 3;

/** Null when no popular matching exists. */
export function peel(graph: ReducedGraph): Peeling | null {
  const { postCount, optionPost } = graph;
  const applicantCount = optionPost.length / 2;
  const posts = new Int32Array(FIELDS * postCount);
  const stepOption = new Int32Array(applicantCount);
  const firstChild = new Int32Array(applicantCount);
  const nextSibling = new Int32Array(applicantCount);
  let stepCount = 0;
  let edgeCount = 0;

  for (let option = 0; option < optionPost.length; option += 2) {
    const first = optionPost[option];
    const second = optionPost[option + 1];
    if (first === NONE) continue;
    edgeCount++;
    if (second === NONE) {
      // A last resort is always a leaf.
      stepOption[stepCount] = option + 1;
      firstChild[stepCount] = NONE;
      nextSibling[stepCount] = posts[FIELDS * first + LAST_CHILD] - 1;
      posts[FIELDS * first + LAST_CHILD] = ++stepCount;
    } else {
      toggleEdge(posts, first, option, second, 1);
      toggleEdge(posts, second, option + 1, first, 1);
    }
  }

  for (let start = 0; start < postCount; start++) {
    let leaf = start;
    while (posts[FIELDS * leaf + DEGREE] === 1) {
      const option = posts[FIELDS * leaf + OPTIONS_XOR];
      const parent = posts[FIELDS * leaf + NEIGHBOURS_XOR];
      posts[FIELDS * leaf + DEGREE] = NONE;
      toggleEdge(posts, parent, option ^ 1, leaf, -1);
      stepOption[stepCount] = option;
      firstChild[stepCount] = posts[FIELDS * leaf + LAST_CHILD] - 1;
      nextSibling[stepCount] = posts[FIELDS * parent + LAST_CHILD] - 1;
      posts[FIELDS * parent + LAST_CHILD] = ++stepCount;
      leaf = parent;
    }
  }

  const trees = new Int32Array(stepCount);
  let treeCount = 0;
  for (let post = 0; post < postCount; post++) {
    const degree = posts[FIELDS * post + DEGREE];
    const lastChild = posts[FIELDS * post + LAST_CHILD] - 1;
    if (degree > 2) return null;
    if (degree === 0 && lastChild !== NONE) trees[treeCount++] = lastChild;
  }
  return {
    stepCount,
    stepOption,
    firstChild,
    nextSibling,
    trees: trees.subarray(0, treeCount),
    ...traceCycles(optionPost, posts, edgeCount - stepCount),
  };
}

function toggleEdge(
  posts: Int32Array,
  post: number,
  option: number,
  neighbour: number,
  degreeChange: number,
): void {
  posts[FIELDS * post + DEGREE] += degreeChange;
  posts[FIELDS * post + OPTIONS_XOR] ^= option;
  posts[FIELDS * post + NEIGHBOURS_XOR] ^= neighbour;
}

/** After peeling, the edges that are left form disjoint cycles. */
function traceCycles(
  optionPost: Int32Array,
  posts: Int32Array,
  edgesLeft: number,
): Pick<Peeling, 'cycleOptions' | 'cycleStart'> {
  const cycleOptions = new Int32Array(edgesLeft);
  const cycleStart = [0];
  const onCycle = (post: number): boolean => post !== NONE && posts[FIELDS * post + DEGREE] === 2;
  let traced = 0;
  for (let start = 0; traced < edgesLeft; start += 2) {
    if (!onCycle(optionPost[start]) || !onCycle(optionPost[start + 1])) continue;
    let option = start;
    do {
      cycleOptions[traced++] = option;
      const next = optionPost[option ^ 1];
      posts[FIELDS * next + DEGREE] = NONE;
      option = posts[FIELDS * next + OPTIONS_XOR] ^ option ^ 1;
    } while (option !== start);
    cycleStart.push(traced);
  }
  return { cycleOptions, cycleStart };
}

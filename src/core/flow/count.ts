import { DisjointSets } from '../graph/disjoint-sets.js';
import { arrangements } from './arrangements.js';
import { canVary, copyFlow, type Flow, SINK } from './flow.js';
import { minimise } from './min-cost.js';
import { cyclesBetween } from './residual.js';

/** Counting is #P-hard, so a part is counted exactly only up to here. */
export const MAX_EXACT_ARRANGEMENTS = 10_000;

/** How many arrangements a trimmed network has: exact up to MAX_EXACT_ARRANGEMENTS, else at least. */
export function countArrangements(part: Flow): bigint {
  const atLeast = quickLowerBound(part);
  if (atLeast > MAX_EXACT_ARRANGEMENTS) return atLeast;
  const listing = arrangements(part);
  let count = 0;
  while (count <= MAX_EXACT_ARRANGEMENTS && !listing.next().done) count++;
  return BigInt(count);
}

/** Spares large parts the listing. */
function quickLowerBound(part: Flow): bigint {
  const corners = BigInt(dimensionOf(part) + 1);
  if (2 ** part.choice.length <= MAX_EXACT_ARRANGEMENTS) return corners;
  // Any subset of the cycles that lead to a distant arrangement gives another.
  const distant = copyFlow(part);
  const staying = new Float64Array(part.optionNode.length);
  for (const held of part.choice) staying[held] = 1;
  minimise(distant, { option: staying });
  const subsets = 1n << BigInt([...cyclesBetween(part, distant)].length);
  return subsets > corners ? subsets : corners;
}

/** The number of independent cycles. A polytope has more corners than dimensions. */
function dimensionOf(flow: Flow): number {
  const { parent, choice, optionMember, optionNode } = flow;
  const joined = new DisjointSets(parent.length);
  let dimension = 0;
  for (let node = SINK + 1; node < parent.length; node++) {
    if (canVary(flow, node)) joined.join(node, parent[node]);
  }
  optionNode.forEach((node, option) => {
    const held = choice[optionMember[option]];
    if (option !== held && !joined.join(node, optionNode[held])) dimension++;
  });
  return dimension;
}

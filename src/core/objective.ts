import { type Matching, NONE } from './instance.js';
import { RANK_CRITERIA } from './rank-scale.js';

export const CRITERIA = [...RANK_CRITERIA, 'MAX_WEIGHT', 'MIN_WEIGHT', 'FEWEST_MOVES'] as const;

export type Criterion = (typeof CRITERIA)[number];

export interface Weights {
  /** Pairs left out weigh 0. A post of NONE stands for being unmatched. */
  pairs: { applicant: number; post: number; weight: bigint }[];
  /** What being unmatched weighs, unless `pairs` says. */
  unmatched: bigint;
}

/** In a baseline: an applicant who is new, or whose post is gone. No outcome spares them a move. */
export const NO_BASELINE = -2;

/** What makes one matching better than another. */
export interface Objective {
  criterion: Criterion;
  /** Chooses between equally good matchings. */
  seed?: number;
  /** For MAX_WEIGHT and MIN_WEIGHT. */
  weights?: Weights;
  /** For FEWEST_MOVES, by applicant: a post, NONE or NO_BASELINE. */
  baseline?: Int32Array;
}

export function weightOf(matching: Matching, weights: Weights): bigint {
  let plainlyUnmatched = matching.reduce((count, post) => count + (post === NONE ? 1 : 0), 0);
  let total = 0n;
  for (const { applicant, post, weight } of weights.pairs) {
    if (matching[applicant] !== post) continue;
    total += weight;
    if (post === NONE) plainlyUnmatched--;
  }
  return total + BigInt(plainlyUnmatched) * weights.unmatched;
}

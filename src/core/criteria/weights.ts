import { type Instance, type Matching, NONE } from '../instance.js';

/** A post of NONE stands for being unmatched. */
export interface Weight {
  applicant: number;
  post: number;
  weight: bigint;
}

interface Weighing {
  weights?: readonly Weight[];
  unmatchedWeight?: bigint;
}

/** Looks up what an applicant's outcome weighs. */
export function weigher(
  { postCount }: Instance,
  { weights = [], unmatchedWeight = 0n }: Weighing,
): (applicant: number, post: number) => bigint {
  const keyOf = (applicant: number, post: number): number => applicant * (postCount + 1) + post;
  const byKey = new Map<number, bigint>();
  for (const { applicant, post, weight } of weights) byKey.set(keyOf(applicant, post), weight);
  return (applicant, post) =>
    byKey.get(keyOf(applicant, post)) ?? (post === NONE ? unmatchedWeight : 0n);
}

/** A matching's total; null where there are no weights. */
export function weightOf(
  matching: Matching,
  { weights, unmatchedWeight = 0n }: Weighing,
): bigint | null {
  if (!weights) return null;
  let total = BigInt(matching.filter((post) => post === NONE).length) * unmatchedWeight;
  for (const { applicant, post, weight } of weights) {
    if (matching[applicant] === post) total += post === NONE ? weight - unmatchedWeight : weight;
  }
  return total;
}

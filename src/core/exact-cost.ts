import { type Instance, NONE } from './instance.js';
import type { Objective } from './objective.js';

/** What it costs to give an applicant a post (NONE, at rank 0, for none). Less is better. */
export type ExactCost = (applicant: number, post: number, rank: number) => bigint;

/** For MAX_WEIGHT and MIN_WEIGHT. */
export function weightCost(instance: Instance, { criterion, weights }: Objective): ExactCost {
  const sign = criterion === 'MAX_WEIGHT' ? -1n : 1n;
  const keyOf = (applicant: number, post: number): number =>
    applicant * (instance.postCount + 1) + post;
  const costs = new Map<number, bigint>();
  for (const { applicant, post, weight } of weights?.pairs ?? []) {
    costs.set(keyOf(applicant, post), sign * weight);
  }
  const unmatched = sign * (weights?.unmatched ?? 0n);
  return (applicant, post) => costs.get(keyOf(applicant, post)) ?? (post === NONE ? unmatched : 0n);
}

// Each outweighs any total of what follows it.
const MOVE_COST = 1n << 96n;
const UNMATCHED_COST = 1n << 64n;

/** For FEWEST_MOVES: moves, then the unmatched, then ranks, so that newcomers get good posts. */
export function movesCost({ baseline }: Objective): ExactCost {
  return (applicant, post, rank) =>
    (baseline?.[applicant] === post ? 0n : MOVE_COST) +
    (post === NONE ? UNMATCHED_COST : BigInt(rank));
}

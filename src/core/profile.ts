import { type Instance, type Matching, NONE, rankOf } from './instance.js';

export interface Profile {
  /** counts[0] applicants have their first choice, and so on. No trailing zeros. */
  counts: number[];
  unmatched: number;
}

export interface ProfileChange {
  /** By rising rank, without zeros. */
  ranks: { rank: number; change: number }[];
  unmatched: number;
}

export function profileOf(instance: Instance, matching: Matching): Profile {
  const counts: number[] = [];
  let unmatched = 0;
  for (let applicant = 0; applicant < matching.length; applicant++) {
    if (matching[applicant] === NONE) unmatched++;
    else addAtRank(counts, rankOf(instance, applicant, matching[applicant]), 1);
  }
  return { counts, unmatched };
}

/** How many applicants have a post. */
export function sizeOf(profile: Profile): number {
  return profile.counts.reduce((sum, count) => sum + count, 0);
}

/** The sum of the ranks of the matched applicants. */
export function costOf(profile: Profile): bigint {
  return profile.counts.reduce((sum, count, index) => sum + BigInt(count * (index + 1)), 0n);
}

export function profileDifference(from: Profile, to: Profile): ProfileChange {
  const length = Math.max(from.counts.length, to.counts.length);
  const ranks = Array.from({ length }, (_, index) => ({
    rank: index + 1,
    change: (to.counts[index] ?? 0) - (from.counts[index] ?? 0),
  }));
  return {
    ranks: ranks.filter(({ change }) => change !== 0),
    unmatched: to.unmatched - from.unmatched,
  };
}

export function applyProfileChange(profile: Profile, change: ProfileChange): Profile {
  const counts = [...profile.counts];
  for (const atRank of change.ranks) addAtRank(counts, atRank.rank, atRank.change);
  while (counts.at(-1) === 0) counts.pop();
  return { counts, unmatched: profile.unmatched + change.unmatched };
}

function addAtRank(counts: number[], rank: number, amount: number): void {
  while (counts.length < rank) counts.push(0);
  counts[rank - 1] += amount;
}

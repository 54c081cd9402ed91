/** Answers straight from the definitions. It shares no code with the solvers. */
import type { Instance } from '../../../src/core/instance.js';
import type { Objective } from '../../../src/core/criteria/criteria.js';

type Posts = ArrayLike<number> & Iterable<number>;

export const keyOf = (matching: Posts) => [...matching].join();

/** Infinity for no post, and NaN for one that is not on the list. */
function rankOf({ listStart, listPost, listRank }: Instance, applicant: number, post: number) {
  if (post === -1) return Infinity;
  for (let entry = listStart[applicant]; entry < listStart[applicant + 1]; entry++) {
    if (listPost[entry] === post) return listRank[entry];
  }
  return NaN;
}

export function ranksOf(instance: Instance, matching: Posts) {
  return [...matching].map((post, applicant) => rankOf(instance, applicant, post));
}

/** Whether the posts given so far leave a seat at this one. */
function hasSeat(
  { postCapacity, postGroup, groupCapacity }: Instance,
  given: number[],
  post: number,
) {
  if (post === -1) return true;
  const group = postGroup[post];
  if (given.filter((other) => other === post).length >= postCapacity[post]) return false;
  if (group === -1 || groupCapacity[group] === -1) return true;
  return (
    given.filter((other) => other !== -1 && postGroup[other] === group).length <
    groupCapacity[group]
  );
}

export function isMatching(instance: Instance, matching: Posts) {
  const postSeats = [...instance.postCapacity];
  const groupSeats = [...instance.groupCapacity].map((seats) => (seats === -1 ? Infinity : seats));
  return [...matching].every((post, applicant) => {
    if (post === -1) return true;
    const group = instance.postGroup[post];
    const fits = --postSeats[post] >= 0 && (group === -1 || --groupSeats[group] >= 0);
    return fits && !Number.isNaN(rankOf(instance, applicant, post));
  });
}

/** The votes for the first ranks, less those for the second. */
export function lead(ranks: number[], others: number[]) {
  let votes = 0;
  for (let at = 0; at < ranks.length; at++) {
    if (ranks[at] !== others[at]) votes += ranks[at] < others[at] ? 1 : -1;
  }
  return votes;
}

export class BruteForce {
  readonly all: number[][] = [[]];
  private readonly ranks: number[][];
  /** The same ranks, in an order that changes. */
  private readonly rivals: number[][];

  constructor(private readonly instance: Instance) {
    const { applicantCount, listStart, listPost } = instance;
    for (let applicant = 0; applicant < applicantCount; applicant++) {
      const posts = [...listPost.subarray(listStart[applicant], listStart[applicant + 1]), -1];
      this.all = this.all.flatMap((given) =>
        posts.filter((post) => hasSeat(instance, given, post)).map((post) => [...given, post]),
      );
    }
    this.ranks = this.all.map((matching) => ranksOf(instance, matching));
    this.rivals = [...this.ranks];
  }

  marginOf(matching: Posts) {
    const ranks = ranksOf(this.instance, matching);
    return this.rivals.reduce((most, rival) => Math.max(most, lead(rival, ranks)), 0);
  }

  /** The matchings that no other beats by more than the margin. */
  within(margin: number) {
    return this.all.filter((_, index) => {
      const winner = this.rivals.findIndex((rival) => lead(rival, this.ranks[index]) > margin);
      // A rival that has won is likely to win again, so it is asked first from now on.
      if (winner > 0) this.rivals.unshift(...this.rivals.splice(winner, 1));
      return winner === -1;
    });
  }

  popular() {
    return this.within(0);
  }

  leastMargin() {
    let margin = 0;
    while (this.within(margin).length === 0) margin++;
    return margin;
  }
}

/** What a criterion says of a matching: a list to compare from the left, where less is better. */
export function scoreOf(
  instance: Instance,
  objective: Objective,
  matching: Posts,
): (number | bigint)[] {
  const ranks = ranksOf(instance, matching);
  const unmatched = ranks.filter((rank) => rank === Infinity).length;
  const cost = ranks.reduce((sum, rank) => sum + (rank === Infinity ? 0 : rank), 0);
  const counts = new Array(instance.listRank.reduce((a, b) => Math.max(a, b), 0)).fill(0);
  for (const rank of ranks) if (rank !== Infinity) counts[rank - 1]++;
  const missing = counts.map((count) => ranks.length - count);
  switch (objective.criterion) {
    case 'MAX_CARDINALITY':
      return [unmatched];
    case 'MIN_COST':
      return [unmatched, cost];
    case 'RANK_MAXIMAL':
      return missing;
    case 'GREEDY':
      return [unmatched, ...missing];
    case 'GENEROUS':
      return [unmatched, ...counts.reverse()];
    case 'MAX_WEIGHT':
      return [-totalWeight(objective, matching)];
    case 'MIN_WEIGHT':
      return [totalWeight(objective, matching)];
    case 'FEWEST_MOVES':
      return [
        [...matching].filter((post, at) => post !== objective.baseline![at]).length,
        unmatched,
        cost,
      ];
  }
}

export function totalWeight({ weights, unmatchedWeight = 0n }: Objective, matching: Posts) {
  const each = Array.from(matching, (post) => (post === -1 ? unmatchedWeight : 0n));
  for (const { applicant, post, weight } of weights!) {
    if (matching[applicant] === post) each[applicant] = weight;
  }
  return each.reduce((sum, weight) => sum + weight, 0n);
}

export function bestScore(instance: Instance, objective: Objective, matchings: Posts[]) {
  return matchings
    .map((matching) => scoreOf(instance, objective, matching))
    .reduce((best, score) => {
      const at = score.findIndex((value, index) => value !== best[index]);
      return at !== -1 && score[at] < best[at] ? score : best;
    });
}

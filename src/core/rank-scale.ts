/** The criteria that look at the profile alone. */
export const RANK_CRITERIA = [
  'MAX_CARDINALITY',
  'MIN_COST',
  'RANK_MAXIMAL',
  'GREEDY',
  'GENEROUS',
] as const;

export type RankCriterion = (typeof RANK_CRITERIA)[number];

/**
 * A criterion on profiles, without huge numbers. An applicant at a rank costs an amount at a level,
 * and matchings compare by their totals at level 0, then at level 1, and so on. Less is better.
 * Both arrays go by rank, with rank 0 for the unmatched.
 */
export interface RankScale {
  level: Int32Array;
  amount: Int32Array;
}

export function rankScale(criterion: RankCriterion, worstRank: number): RankScale {
  const level = new Int32Array(worstRank + 1);
  const amount = new Int32Array(worstRank + 1);
  amount[0] = criterion === 'RANK_MAXIMAL' ? 0 : 1;
  for (let rank = 1; rank <= worstRank; rank++) {
    switch (criterion) {
      case 'MAX_CARDINALITY':
        break;
      case 'MIN_COST':
        level[rank] = 1;
        amount[rank] = rank;
        break;
      case 'RANK_MAXIMAL':
      case 'GREEDY':
        level[rank] = rank;
        amount[rank] = -1;
        break;
      case 'GENEROUS':
        level[rank] = worstRank + 1 - rank;
        amount[rank] = 1;
        break;
    }
  }
  return { level, amount };
}

import { type ExactCost, movesCost, weightCost } from '../exact-cost.js';
import { type Instance, type Matching, rankOf } from '../instance.js';
import { type Moves, movesBetween, profileChangeOf } from '../moves.js';
import type { Objective } from '../objective.js';
import { type RankCriterion, rankScale } from '../rank-scale.js';

/** Whether a matching is strictly better than another for the objective. */
export function isBetter(
  instance: Instance,
  objective: Objective,
  matching: Matching,
  other: Matching,
): boolean {
  const moves = movesBetween(other, matching);
  switch (objective.criterion) {
    case 'MAX_WEIGHT':
    case 'MIN_WEIGHT':
      return lowersCost(instance, weightCost(instance, objective), moves);
    case 'FEWEST_MOVES':
      return lowersCost(instance, movesCost(objective), moves);
    default:
      return improvesProfile(instance, objective.criterion, moves);
  }
}

function lowersCost(instance: Instance, cost: ExactCost, { applicant, from, to }: Moves): boolean {
  const costAt = (mover: number, post: number): bigint =>
    cost(mover, post, rankOf(instance, mover, post));
  const change = applicant.reduce(
    (sum, mover, move) => sum + costAt(mover, to[move]) - costAt(mover, from[move]),
    0n,
  );
  return change < 0n;
}

function improvesProfile(instance: Instance, criterion: RankCriterion, moves: Moves): boolean {
  const { ranks, unmatched } = profileChangeOf(instance, moves);
  const { level, amount } = rankScale(criterion, ranks.at(-1)?.rank ?? 0);
  const byLevel = new Float64Array(level.length);
  for (const { rank, change } of [{ rank: 0, change: unmatched }, ...ranks]) {
    byLevel[level[rank]] += change * amount[rank];
  }
  return (byLevel.find((change) => change !== 0) ?? 0) < 0;
}

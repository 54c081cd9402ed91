import type { Criterion, MatchingSummaryFragment } from '../generated/graphql.js';
import { count, number, ordinal } from '../ui/words.js';

/**
 * What the best of all matchings gains over the best popular one, as the first thing that the
 * criterion looks at on which they differ. Null where they are equally good.
 */
export function gainWithoutPopularity(
  criterion: Criterion,
  popular: MatchingSummaryFragment,
  best: MatchingSummaryFragment,
): string | null {
  if (criterion !== 'RANK_MAXIMAL' && best.size > popular.size) {
    return `place ${number(best.size - popular.size)} more`;
  }
  if (criterion === 'MAX_CARDINALITY') return null;
  if (criterion === 'MIN_COST') {
    const saving = Number(popular.cost) - Number(best.cost);
    return saving > 0 ? `lower the sum of everyone’s ranks by ${number(saving)}` : null;
  }

  const before = popular.profile.counts;
  const after = best.profile.counts;
  const changes = Array.from(
    { length: Math.max(before.length, after.length) },
    (_, index) => (after[index] ?? 0) - (before[index] ?? 0),
  );
  const differs = (change: number): boolean => change !== 0;
  const index =
    criterion === 'GENEROUS' ? changes.findLastIndex(differs) : changes.findIndex(differs);
  if (index === -1) return null;
  const change = changes[index];
  const choice = `their ${ordinal(index + 1)} choice`;
  return change > 0
    ? `give ${count(change, 'more person', 'more people')} ${choice}`
    : `leave ${count(-change, 'fewer person', 'fewer people')} with ${choice}`;
}

import type { MatchingNameFragment } from '../generated/graphql.js';
import { CRITERIA, RANK_CRITERIA } from '../solve/criteria.js';

/** What to call a matching: its latest label, or else a question that it answers. */
export function matchingName({ savedAs, solvedAs }: MatchingNameFragment): string {
  if (savedAs.length > 0) return savedAs[0].label;
  if (solvedAs.length === 0) return 'Unsaved allocation';

  const mindingVotes = solvedAs.filter(({ among }) => among !== 'ALL');
  const answered = (mindingVotes.length > 0 ? mindingVotes : solvedAs).map((r) => r.criterion);
  const { title } = CRITERIA[RANK_CRITERIA.find((c) => answered.includes(c)) ?? answered[0]];
  return mindingVotes.length > 0 ? title : `${title}, popularity aside`;
}

import type { MatchingNameFragment } from '../generated/graphql.js';
import { CRITERIA } from '../solve/criteria.js';

/** What to call a matching: its latest label, or else a question that it answers. */
export function matchingName(matching: MatchingNameFragment): string {
  return matching.savedAs[0]?.label ?? questionsAnswered(matching)[0] ?? 'Unsaved allocation';
}

/** The titles of the criteria by which it has come out best. One matching can win by several. */
export function questionsAnswered({ solvedAs }: MatchingNameFragment): string[] {
  const mindingVotes = solvedAs.filter(({ among }) => among !== 'ALL');
  const requests = mindingVotes.length > 0 ? mindingVotes : solvedAs;
  return Object.entries(CRITERIA)
    .filter(([criterion]) => requests.some((request) => request.criterion === criterion))
    .map(([, { title }]) => (mindingVotes.length > 0 ? title : `${title}, popularity aside`));
}

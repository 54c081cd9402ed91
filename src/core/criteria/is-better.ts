import { type Instance, type Matching, rankOf } from '../instance.js';
import { movesBetween } from '../moves.js';
import type { Stage } from './stage.js';
import { tallyFor } from './tally.js';

/** Whether a matching is strictly better than another by these stages. */
export function isBetter(
  instance: Instance,
  stages: Stage[],
  matching: Matching,
  other: Matching,
): boolean {
  const { applicant, from, to } = movesBetween(other, matching);
  const optionPost = new Int32Array(2 * applicant.length).map(
    (_, option) => (option % 2 === 0 ? from : to)[option >> 1],
  );
  const optionRank = optionPost.map((post, option) =>
    rankOf(instance, applicant[option >> 1], post),
  );
  const worstRank = optionRank.reduce((worst, rank) => Math.max(worst, rank), 0);
  const tally = tallyFor(stages, { applicant, optionPost, optionRank, worstRank });
  applicant.forEach((_, move) => tally.move(2 * move));
  return tally.sign() < 0;
}

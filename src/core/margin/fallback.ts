import { FEWEST_UNMATCHED, LEAST_RANK_SUM } from '../criteria/stage.js';
import { Face } from '../flow/face.js';
import { wholeFlow } from '../flow/build.js';
import { PopularRules } from '../flow/popular-rules.js';
import { bestOf } from '../flow/stages.js';
import type { Instance, Matching } from '../instance.js';

/**
 * A matching as near to the rules of popularity as can be: the most first choices, then the most
 * applicants in f(a) or s(a), then the fewest unmatched, then the smallest sum of ranks.
 */
export function quickFallback(instance: Instance): Matching {
  const rules = new PopularRules(instance);
  const face = new Face(instance, wholeFlow(instance, rules.firstChoices));
  const keepMostIn = (test: (applicant: number, entry: number) => boolean): void => {
    face.keepCheapest(face.costsByEntry((applicant, entry) => (test(applicant, entry) ? 0 : 1)));
  };
  keepMostIn((applicant, entry) => rules.isFirst(applicant, entry));
  keepMostIn(
    (applicant, entry) => rules.isFirst(applicant, entry) || rules.isSecond(applicant, entry),
  );
  return bestOf(face, [FEWEST_UNMATCHED, LEAST_RANK_SUM]);
}

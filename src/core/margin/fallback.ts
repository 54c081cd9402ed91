import { Face } from '../flow/face.js';
import { wholeFlow } from '../flow/flow.js';
import { PopularRules } from '../flow/popular-rules.js';
import type { Instance, Matching } from '../instance.js';

/**
 * A matching as near to the rules of popularity as can be: the most first choices, then the most
 * applicants in f(a) or s(a), then the fewest unmatched, then the smallest sum of ranks.
 */
export function quickFallback(instance: Instance): Matching {
  const rules = new PopularRules(instance);
  const face = new Face(instance, wholeFlow(instance, rules.firstChoices));
  face.keepCheapest((applicant, entry) => (rules.isFirst(applicant, entry) ? 0 : 1));
  face.keepCheapest((applicant, entry) =>
    rules.isFirst(applicant, entry) || rules.isSecond(applicant, entry) ? 0 : 1,
  );
  return face.best({ criterion: 'MIN_COST' });
}

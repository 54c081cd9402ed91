/**
 * The reduced graph of a simple instance.
 *
 * f(a) is a's first open post; s(a) is the first open post on a's list that is nobody's f, or else
 * a's last resort. A matching is popular exactly when it fills every f-post and gives everyone f(a)
 * or s(a) (Abraham, Irving, Kavitha and Mehlhorn, "Popular matchings"). O(n + m).
 */
import { type Instance, isOpen, NONE } from '../instance.js';

/** Option 2a is f(a) and option 2a + 1 is s(a), so `option ^ 1` is the applicant's other one. */
export interface ReducedGraph {
  postCount: number;
  /** By option. NONE is the last resort; an applicant with no open post has it twice. */
  optionPost: Int32Array;
  /** By option. 0 for the last resort. */
  optionRank: Int32Array;
  worstRank: number;
}

const CLOSED = 0;
const OPEN = 1;
const F_POST = 2;

export function reduce(instance: Instance): ReducedGraph {
  const { applicantCount, postCount, listStart, listPost, listRank } = instance;
  const role = new Uint8Array(postCount);
  for (let post = 0; post < postCount; post++) role[post] = isOpen(instance, post) ? OPEN : CLOSED;

  const optionPost = new Int32Array(2 * applicantCount).fill(NONE);
  const optionRank = new Int32Array(2 * applicantCount);
  let worstRank = 0;
  for (let applicant = 0; applicant < applicantCount; applicant++) {
    const end = listStart[applicant + 1];
    let entry = listStart[applicant];
    while (entry < end && role[listPost[entry]] === CLOSED) entry++;
    if (entry === end) continue;
    role[listPost[entry]] = F_POST;
    optionPost[2 * applicant] = listPost[entry];
    optionRank[2 * applicant] = listRank[entry];
    worstRank = Math.max(worstRank, listRank[entry]);
  }
  for (let applicant = 0; applicant < applicantCount; applicant++) {
    const end = listStart[applicant + 1];
    let entry = listStart[applicant] + 1;
    while (entry < end && role[listPost[entry]] !== OPEN) entry++;
    if (entry >= end) continue;
    optionPost[2 * applicant + 1] = listPost[entry];
    optionRank[2 * applicant + 1] = listRank[entry];
    worstRank = Math.max(worstRank, listRank[entry]);
  }
  return { postCount, optionPost, optionRank, worstRank };
}

export function isSecondOption(option: number): boolean {
  return (option & 1) === 1;
}

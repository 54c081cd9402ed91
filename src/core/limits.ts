import { LimitError } from './errors.js';

export const MAX_APPLICANTS = 2_000_000;
/** Also the most groups. */
export const MAX_POSTS = 4_000_000;
export const MAX_LIST_ENTRIES = 25_000_000;
/** A post with this capacity is shown as unlimited. */
export const MAX_CAPACITY = 2 ** 31 - 1;

export function checkLimit(count: number, limit: number, what: string): void {
  if (count > limit) {
    throw new LimitError(`An instance may have at most ${limit.toLocaleString('en')} ${what}.`);
  }
}

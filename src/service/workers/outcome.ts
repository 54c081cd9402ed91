import { InputError, LimitError, type Problem } from '../../core/errors.js';

/** An error loses its class when it is sent between threads, so expected errors are sent as data. */
export type Outcome<T> = { value: T } | { problems: Problem[] } | { limit: string };

export async function outcomeOf<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    if (error instanceof LimitError) return { limit: error.message };
    throw error;
  }
}

export function valueOf<T>(outcome: Outcome<T>): T {
  if ('problems' in outcome) throw new InputError(outcome.problems);
  if ('limit' in outcome) throw new LimitError(outcome.limit);
  return outcome.value;
}

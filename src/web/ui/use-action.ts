import { useState } from 'react';

export interface Action<Args extends unknown[]> {
  run: (...args: Args) => void;
  pending: boolean;
  /** What the last run threw, or null. */
  error: unknown;
}

/** Tracks something that the user set off, and ignores a second go while the first is running. */
export function useAction<Args extends unknown[]>(
  perform: (...args: Args) => Promise<unknown>,
): Action<Args> {
  const [pending, setPending] = useState(false);
  const [error, setError] = useState<unknown>(null);

  function run(...args: Args): void {
    if (pending) return;
    setPending(true);
    setError(null);
    perform(...args)
      .catch(setError)
      .finally(() => setPending(false));
  }

  return { run, pending, error };
}

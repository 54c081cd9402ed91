import { AsyncLocalStorage } from 'node:async_hooks';

/**
 * Someone who waits for work: a request, or all the requests that share a computation.
 * Not an AbortSignal, whose listeners take quadratic time, since one page can have 10,000.
 */
export class Caller {
  private hasLeft = false;
  private readonly listeners = new Set<() => void>();

  leave(): void {
    this.hasLeft = true;
    for (const listener of this.listeners) listener();
    this.listeners.clear();
  }

  /** Calls at once if the caller has left already. Returns the function that stops listening. */
  onLeave(listener: () => void): () => void {
    if (this.hasLeft) listener();
    else this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}

const callers = new AsyncLocalStorage<Caller | undefined>();

/** Ties every job that `work` starts to this caller. With no caller, the jobs are never stopped. */
export function onBehalfOf<T>(caller: Caller | undefined, work: () => T): T {
  return callers.run(caller, work);
}

export function currentCaller(): Caller | undefined {
  return callers.getStore();
}

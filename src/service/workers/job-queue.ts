import { ServiceError } from '../errors.js';

/** Lets a number of jobs run at a time, and the others start in the order in which they came. */
export class JobQueue {
  private running = 0;
  /** For each job that waits, the function that starts it. */
  private readonly waiting = new Set<() => void>();

  constructor(
    private readonly maxRunning: number,
    private readonly maxWaiting: number,
  ) {}

  get depth(): number {
    return this.waiting.size;
  }

  async run<T>(job: () => Promise<T>, waitSeconds: number, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    if (this.running < this.maxRunning) this.running++;
    else await this.turn(waitSeconds, signal);
    try {
      return await job();
    } finally {
      const [next] = this.waiting;
      if (next) next();
      else this.running--;
    }
  }

  /** Resolves when a job that ends has handed over its place. */
  private turn(seconds: number, signal: AbortSignal | undefined): Promise<void> {
    if (this.waiting.size >= this.maxWaiting) throw tooBusy();
    return new Promise((resolve, reject) => {
      const stopWaiting = (failure?: unknown): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', onAbort);
        this.waiting.delete(start);
        if (failure) reject(failure);
        else resolve();
      };
      const start = (): void => stopWaiting();
      const onAbort = (): void => stopWaiting(signal?.reason);
      const timer = setTimeout(() => stopWaiting(tooBusy()), seconds * 1000);
      signal?.addEventListener('abort', onAbort);
      this.waiting.add(start);
    });
  }
}

function tooBusy(): ServiceError {
  return new ServiceError('UNAVAILABLE', 'The server has too much work queued. Try again soon.');
}

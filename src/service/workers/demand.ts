import { callerLeft, notFound } from '../errors.js';
import { currentCaller } from '../support/caller.js';

const CHECK_MILLISECONDS = 500;

/**
 * Tells a job when nobody needs it any more: its last caller has left, or its instance is deleted.
 * Deletions are polled for, since a job that begins just after one would miss the doorbell.
 */
export class Demand {
  private readonly instanceOf = new Map<AbortController, string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly findInstance: (id: string) => Promise<object | null>) {}

  /** The signal's reason is the error for whoever may still be listening. */
  async whileWanted<T>(
    instanceId: string | null,
    work: (signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const job = new AbortController();
    const stopListening = currentCaller()?.onLeave(() => job.abort(callerLeft()));
    if (instanceId !== null) this.instanceOf.set(job, instanceId);
    this.scheduleCheck();
    try {
      return await work(job.signal);
    } finally {
      stopListening?.();
      this.instanceOf.delete(job);
    }
  }

  private scheduleCheck(): void {
    if (this.instanceOf.size === 0) return;
    this.timer ??= setTimeout(() => void this.check(), CHECK_MILLISECONDS).unref();
  }

  private async check(): Promise<void> {
    // While the database is down, the jobs go on.
    await Promise.allSettled(
      Array.from(this.instanceOf, async ([job, instanceId]) => {
        if (!(await this.findInstance(instanceId))) job.abort(notFound('instance'));
      }),
    );
    this.timer = undefined;
    this.scheduleCheck();
  }
}

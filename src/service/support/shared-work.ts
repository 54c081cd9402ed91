import { Caller, currentCaller, onBehalfOf } from './caller.js';

/** A computation that several callers wait for. Its jobs stop when the last of them has left. */
class SharedWork<T> {
  /** True once every caller has left. The work may then be stopped, so a new caller starts afresh. */
  isAbandoned = false;
  private isSettled = false;
  private waiting = 0;
  private readonly everyone = new Caller();
  private readonly stopListening: (() => void)[] = [];
  private result: Promise<T> | undefined;

  constructor(private readonly compute: () => Promise<T>) {}

  /** The first caller starts it. */
  join(): Promise<T> {
    if (!this.isSettled) {
      this.waiting++;
      const stop = currentCaller()?.onLeave(() => this.countOut());
      if (stop) this.stopListening.push(stop);
    }
    return (this.result ??= onBehalfOf(this.everyone, this.compute).finally(() => {
      this.isSettled = true;
      for (const stop of this.stopListening.splice(0)) stop();
    }));
  }

  private countOut(): void {
    if (--this.waiting > 0) return;
    this.isAbandoned = true;
    this.everyone.leave();
  }
}

/** Puts off a computation until it is first asked for, and then keeps its result. */
export function once<T>(compute: () => Promise<T>): () => Promise<T> {
  let work: SharedWork<T> | undefined;
  return () => {
    if (!work || work.isAbandoned) work = new SharedWork(compute);
    return work.join();
  };
}

/** Lets concurrent callers with the same key share one computation. */
export class SingleFlight<T> {
  private readonly running = new Map<string, SharedWork<T>>();

  isRunning(key: string): boolean {
    return this.running.get(key)?.isAbandoned === false;
  }

  run(key: string, compute: () => Promise<T>): Promise<T> {
    const running = this.running.get(key);
    if (running && !running.isAbandoned) return running.join();
    const work: SharedWork<T> = new SharedWork(() =>
      compute().finally(() => this.running.get(key) === work && this.running.delete(key)),
    );
    this.running.set(key, work);
    return work.join();
  }
}

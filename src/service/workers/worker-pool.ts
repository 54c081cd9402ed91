import { Piscina } from 'piscina';
import type { Logger } from 'pino';
import type { MessagePort } from 'node:worker_threads';
import { ServiceError } from '../errors.js';
import { type Outcome, valueOf } from './outcome.js';

export interface PoolOptions {
  /** The module whose default export does a job and returns its Outcome. */
  filename: string;
  threads: number;
  maxQueuedJobs: number;
  logger: Logger;
}

export interface JobOptions {
  /** Counted from now. The job's thread is then stopped. */
  seconds: number;
  signal?: AbortSignal;
  transferList?: MessagePort[];
}

/** A spare thread is ended, to give back the memory of its last job. */
const IDLE_MILLISECONDS = 30_000;

/** Threads behind a bounded queue. A job that dies or overruns fails alone. */
export class WorkerPool<Job> {
  /** Started by the first job. */
  private piscina: Piscina | undefined;
  private unfinished = 0;

  constructor(private readonly options: PoolOptions) {}

  get queueDepth(): number {
    return Math.max(0, this.unfinished - this.options.threads);
  }

  get hasIdleThread(): boolean {
    return this.unfinished < this.options.threads;
  }

  async run<Result>(job: Job, { seconds, signal, transferList }: JobOptions): Promise<Result> {
    if (this.unfinished >= this.options.threads + this.options.maxQueuedJobs) {
      throw new ServiceError('UNAVAILABLE', 'The server has too much work queued. Try again soon.');
    }
    const overrun = new AbortController();
    const timer = setTimeout(() => overrun.abort(), seconds * 1000);
    this.unfinished++;
    try {
      this.piscina ??= this.start();
      const outcome: Outcome<Result> = await this.piscina.run(job, {
        signal: signal ? AbortSignal.any([overrun.signal, signal]) : overrun.signal,
        transferList,
      });
      return valueOf(outcome);
    } catch (error) {
      if (overrun.signal.aborted) throw overLimit(`${seconds} seconds`);
      if (isOutOfMemory(error)) throw overLimit('memory');
      throw error;
    } finally {
      clearTimeout(timer);
      this.unfinished--;
    }
  }

  async close(): Promise<void> {
    await this.piscina?.destroy();
  }

  private start(): Piscina {
    const { filename, threads, logger } = this.options;
    const piscina = new Piscina({
      filename,
      // With none, a thread that dies is not replaced, and the jobs behind it wait in vain.
      minThreads: 1,
      maxThreads: threads,
      idleTimeout: IDLE_MILLISECONDS,
      // A thread that waits on its event loop goes on collecting garbage.
      atomics: 'disabled',
    });
    return piscina.on('error', (error) => logger.error({ err: error }, 'A worker failed'));
  }
}

function overLimit(allowance: string): ServiceError {
  return new ServiceError(
    'LIMIT_EXCEEDED',
    `The work needs more than the ${allowance} it may use.`,
  );
}

function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY';
}

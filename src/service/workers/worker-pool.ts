import { Piscina } from 'piscina';
import type { Logger } from 'pino';
import type { MessagePort } from 'node:worker_threads';
import { hasCode } from '../../system-error.js';
import { ServiceError } from '../errors.js';
import { JobQueue } from './job-queue.js';
import { type Outcome, valueOf } from './outcome.js';

export interface PoolOptions {
  /** The module whose default export does a job and returns its Outcome. */
  filename: string;
  threads: number;
  maxQueuedJobs: number;
  logger: Logger;
}

export interface JobOptions {
  /** How long the job may wait for a thread, and then how long it may run. */
  seconds: number;
  /** Takes the job out of the queue, or stops its thread. The job then fails with the reason. */
  signal?: AbortSignal;
  onStart?(): void;
  transferList?: MessagePort[];
}

/** A spare thread is ended, to give back the memory of its last job. */
const IDLE_MILLISECONDS = 30_000;

/**
 * Threads behind a bounded queue. A job that dies or overruns fails alone.
 *
 * Piscina gets a job only when a thread is free for it, and then starts one if it has too few.
 * Its own queue would reorder jobs that can be aborted, and leave a stopped thread unreplaced.
 */
export class WorkerPool<Job> {
  /** Started by the first job. */
  private piscina: Piscina | undefined;
  private readonly queue: JobQueue;
  private isClosed = false;

  constructor(private readonly options: PoolOptions) {
    this.queue = new JobQueue(options.threads, options.maxQueuedJobs);
  }

  get queueDepth(): number {
    return this.queue.depth;
  }

  run<Result>(job: Job, options: JobOptions): Promise<Result> {
    return this.queue.run(() => this.runNow(job, options), options.seconds, options.signal);
  }

  private async runNow<Result>(job: Job, options: JobOptions): Promise<Result> {
    const { seconds, signal, onStart, transferList } = options;
    if (this.isClosed) throw new ServiceError('UNAVAILABLE', 'The server is shutting down.');
    const overrun = new AbortController();
    const timer = setTimeout(() => overrun.abort(overLimit(`${seconds} seconds`)), seconds * 1000);
    const stop = signal ? AbortSignal.any([overrun.signal, signal]) : overrun.signal;
    try {
      onStart?.();
      this.piscina ??= this.start();
      const outcome: Outcome<Result> = await this.piscina.run(job, { signal: stop, transferList });
      return valueOf(outcome);
    } catch (error) {
      stop.throwIfAborted();
      throw hasCode(error, 'ERR_WORKER_OUT_OF_MEMORY') ? overLimit('memory') : error;
    } finally {
      clearTimeout(timer);
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.piscina?.destroy();
  }

  private start(): Piscina {
    const { filename, threads, logger } = this.options;
    const piscina = new Piscina({
      filename,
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

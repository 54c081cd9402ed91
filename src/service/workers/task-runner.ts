import type { Logger } from 'pino';
import type { ServiceSettings } from '../resources.js';
import { type TaskArguments, type TaskName, type TaskResult, runTask } from '../tasks/index.js';
import { MAX_INLINE_EFFORT } from './effort.js';
import type { TaskJob } from './task-worker.js';
import { workerFile } from './worker-file.js';
import { WorkerPool } from './worker-pool.js';

/** Runs small tasks on the spot, and all others in worker threads. */
export class TaskRunner {
  private readonly pool: WorkerPool<TaskJob>;

  constructor(
    private readonly settings: ServiceSettings,
    logger: Logger,
  ) {
    this.pool = new WorkerPool({
      filename: workerFile('task-worker.js'),
      threads: settings.workers,
      maxQueuedJobs: settings.maxQueuedJobs,
      logger,
    });
  }

  get queueDepth(): number {
    return this.pool.queueDepth;
  }

  async run<Name extends TaskName>(
    name: Name,
    effort: number,
    ...args: TaskArguments<Name>
  ): Promise<TaskResult<Name>> {
    if (effort <= MAX_INLINE_EFFORT) return runTask(name, args);
    return this.pool.run({ name, args }, { seconds: this.settings.jobSeconds });
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}

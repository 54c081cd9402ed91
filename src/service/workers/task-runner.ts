import type { Logger } from 'pino';
import {
  isSmall,
  type TaskArguments,
  type TaskName,
  type TaskResult,
  runTask,
} from '../tasks/index.js';
import type { Demand } from './demand.js';
import type { TaskJob } from './task-worker.js';
import { workerFile } from './worker-file.js';
import { WorkerPool } from './worker-pool.js';

export interface WorkerSettings {
  /** Threads for ordinary work. Searches have threads of their own. */
  workers: number;
  maxQueuedJobs: number;
  /** The longest that an ordinary job may wait for a thread, and then the longest that it may run. */
  jobSeconds: number;
}

/** Runs small tasks on the spot, and all others in worker threads. */
export class TaskRunner {
  private readonly pool: WorkerPool<TaskJob>;

  constructor(
    private readonly settings: WorkerSettings,
    private readonly demand: Demand,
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

  /** The task stops if the instance that it is about is deleted. Give null if there is none yet. */
  async run<Name extends TaskName>(
    instanceId: string | null,
    name: Name,
    ...args: TaskArguments<Name>
  ): Promise<TaskResult<Name>> {
    if (isSmall(name, args)) return runTask(name, args);
    const seconds = this.settings.jobSeconds;
    return this.demand.whileWanted(instanceId, (signal) =>
      this.pool.run({ name, args }, { seconds, signal }),
    );
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}

import type { Logger } from 'pino';
import type { Store } from '../store/store.js';
import type { Feeds } from './support/feeds.js';
import type { MemoryCache } from './support/memory-cache.js';
import type { Demand } from './workers/demand.js';
import type { TaskRunner, WorkerSettings } from './workers/task-runner.js';

export interface ServiceSettings extends WorkerSettings {
  /** The cap on a search's `timeLimit`, in seconds. */
  maxTimeLimit: number;
  cacheBytes: number;
  pruneAfterDays: number;
}

export interface ServiceObserver {
  solved(labels: { criterion: string; among: string }, seconds: number): void;
  cacheHit(): void;
}

/** What all parts of the service share. */
export interface Resources {
  store: Store;
  cache: MemoryCache;
  tasks: TaskRunner;
  demand: Demand;
  feeds: Feeds;
  settings: ServiceSettings;
  observer: ServiceObserver;
  logger: Logger;
}

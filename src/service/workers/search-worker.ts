import type { MessagePort } from 'node:worker_threads';
import type { Instance } from '../../core/instance.js';
import { searchLeastUnpopular, type SearchState } from '../../core/margin/search.js';
import type { Objective } from '../../core/criteria/criteria.js';
import { type Outcome, outcomeOf } from './outcome.js';

export interface SearchJob {
  instance: Instance;
  objective: Objective;
  resume: SearchState;
  /** As Date.now() counts, so that the wait for a thread is part of the time limit. */
  deadline: number;
  /** Is sent each better SearchState, and the final one. */
  progress: MessagePort;
}

export default function search(job: SearchJob): Promise<Outcome<void>> {
  const onProgress = (state: SearchState): void => job.progress.postMessage(state);
  return outcomeOf(async () => {
    const timeLimit = Math.max(0, job.deadline - Date.now()) / 1000;
    const options = { timeLimit, resume: job.resume, onProgress };
    onProgress(await searchLeastUnpopular(job.instance, job.objective, options));
  });
}

/** The worker thread that says that a search is still at work. */
import { writeSync } from 'node:fs';
import { workerData } from 'node:worker_threads';

const STDERR = 2;
const { startedAt, seconds } = workerData as { startedAt: number; seconds: number };

setInterval(() => {
  const elapsed = (Date.now() - startedAt) / 1000;
  // A worker's process.stderr goes through the main thread, which is busy.
  writeSync(STDERR, `  ${elapsed.toFixed(1)} s: still searching\n`);
}, 1000 * seconds);

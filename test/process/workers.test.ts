import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { WorkerPool } from '../../src/service/workers/worker-pool.js';
import { createFolder } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { startServerForTest } from '../support/server.js';
import { codeOf, createSwapInstance, oneTo } from '../support/swap.js';
import { TRANSPORTS } from '../support/transports.js';

const WORKER = `export default (job) => {
  if (job === 'die') process.exit(1);
  while (job === 'spin');
  return { value: job };
};`;

test.each([
  ['die', 60, /exited/],
  ['spin', 0.5, /seconds/],
])(
  'a worker that is made to %s fails its own job, and not the next',
  async (job, seconds, cause) => {
    const filename = join(await createFolder(), 'worker.mjs');
    await writeFile(filename, WORKER);
    const logger = pino({ level: 'silent' });
    const pool = new WorkerPool<string>({ filename, threads: 1, maxQueuedJobs: 1, logger });
    onTestFinished(() => pool.close());

    const [failed, next] = [pool.run(job, { seconds }), pool.run('next', { seconds: 60 })];
    await expect(failed).rejects.toThrow(cause);
    expect(await next).toBe('next');
  },
);

test.each(TRANSPORTS)(
  'over %s a full queue is UNAVAILABLE until it empties',
  async (_name, send) => {
    const server = await startServerForTest({
      POPMATCH_WORKERS: '1',
      POPMATCH_MAX_QUEUED_JOBS: '1',
    });
    const id = await createSwapInstance(server, oneTo(20_000).map(String));
    const solves = (seeds: number[]) => `{ instance(id: "${id}") {
    ${seeds.map((seed) => `s${seed}: solve(seed: ${seed}) { cached }`)} } }`;

    expect(codeOf(await send(server, solves(oneTo(30))))).toBe('UNAVAILABLE');
    await eventually(async () => expect((await send(server, solves([99]))).errors).toBeUndefined());
  },
);

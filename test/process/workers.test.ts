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

/** A job with a gate counts itself in, and then waits until the gate has counted `until` jobs. */
const WORKER = `export default (job) => {
  if (job === 'die') process.exit(1);
  while (job === 'spin');
  if (job.gate) {
    Atomics.add(job.gate, 0, 1);
    while (Atomics.load(job.gate, 0) < job.until);
  }
  return { value: job };
};`;

async function openPool(threads: number) {
  const filename = join(await createFolder(), 'worker.mjs');
  await writeFile(filename, WORKER);
  const logger = pino({ level: 'silent' });
  const pool = new WorkerPool<unknown>({ filename, threads, maxQueuedJobs: 100, logger });
  onTestFinished(() => pool.close());
  return pool;
}

const PATIENT = { seconds: 60 };
const newGate = () => new Int32Array(new SharedArrayBuffer(4));

test.each([
  ['die', 60, /exited/],
  ['spin', 0.5, /needs more than the 0.5 seconds/],
])(
  'workers that are made to %s fail their own jobs, and are all replaced',
  async (job, seconds, cause) => {
    const pool = await openPool(3);
    const failing = oneTo(3).map(() => expect(pool.run(job, { seconds })).rejects.toThrow(cause));
    const together = { gate: newGate(), until: 3 };
    await Promise.all([...failing, ...oneTo(3).map(() => pool.run(together, PATIENT))]);
    expect(together.gate[0]).toBe(3);
  },
);

test('jobs start in the order in which they came', async () => {
  const pool = await openPool(1);
  const finished: unknown[] = [];
  const { signal } = new AbortController();
  const run = async (job: number) => finished.push(await pool.run(job, { ...PATIENT, signal }));
  await Promise.all(oneTo(9).map(run));
  expect(finished).toEqual(oneTo(9));
});

test('a job that only waited is UNAVAILABLE, and one that is stopped frees its place', async () => {
  const pool = await openPool(1);
  const [running, waiting] = [new AbortController(), new AbortController()];
  const stopped = [running, waiting].map(({ signal }) =>
    expect(pool.run('spin', { ...PATIENT, signal })).rejects.toThrow('unwanted'),
  );
  await expect(pool.run('late', { seconds: 0.05 })).rejects.toMatchObject({ code: 'UNAVAILABLE' });

  waiting.abort(new Error('unwanted'));
  expect(pool.queueDepth).toBe(0);
  running.abort(new Error('unwanted'));
  await Promise.all(stopped);
  expect(await pool.run('next', PATIENT)).toBe('next');
});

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

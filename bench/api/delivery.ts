import { setTimeout } from 'node:timers/promises';
import { sql } from '../../test/support/database.js';
import type { TestServer } from '../../test/support/server.js';
import { percentile } from '../measure.js';
import { duration, printTable, ratio } from '../report.js';
import { explore } from './exploration.js';

const STEPS = 40;
/** An idle PostgreSQL connection publishes its statistics within ten seconds. */
const STATISTICS_DELAY_MS = 11_000;

/** `instanceIds` goes by number of applicants, the smallest first. */
export async function benchDelivery(
  server: TestServer,
  instanceIds: Map<number, string>,
): Promise<void> {
  const runs = [];
  for (const [applicants, id] of instanceIds) {
    const exploration = await explore(server, id);
    runs.push({ applicants, exploration, subscriber: exploration.follow(), times: [] as number[] });
  }
  // In turns, so that warming up favours neither.
  for (let step = 0; step < STEPS; step++) {
    for (const { exploration, subscriber, times } of runs)
      times.push(await exploration.step([subscriber]));
  }
  await Promise.all(runs.map(({ subscriber }) => subscriber.close()));
  const medians = runs.map(({ times }) => percentile(times, 0.5));
  printTable(
    'From applySwitch to delivery',
    ['applicants', 'median', 'against the smallest'],
    runs.map(({ applicants }, at) => [
      applicants,
      duration(medians[at]),
      ratio(medians[at], medians[0], { atMost: 3 }),
    ]),
  );
}

export async function benchSubscribers(server: TestServer, instanceId: string): Promise<void> {
  const rows = [];
  let readsForOne: number | undefined;
  for (const count of [1, 1000]) {
    const exploration = await explore(server, instanceId);
    const subscribers = Array.from({ length: count }, exploration.follow);
    // Once all have the first step, all are connected.
    await exploration.step(subscribers);
    const before = await tableReads(server);
    const times = [];
    for (let step = 0; step < STEPS; step++) times.push(await exploration.step(subscribers));
    const reads = (await tableReads(server)) - before;
    await Promise.all(subscribers.map((subscriber) => subscriber.close()));
    readsForOne ??= reads;
    rows.push([
      count,
      duration(percentile(times, 0.5)),
      reads / STEPS,
      ratio(reads, readsForOne, { atMost: 1.25 }),
    ]);
  }
  printTable(
    'Subscribers on one exploration, each on a socket of their own',
    ['subscribers', 'median until all have a step', 'table reads a step', 'against one subscriber'],
    rows,
  );
}

async function tableReads({ databaseUrl }: TestServer): Promise<number> {
  await setTimeout(STATISTICS_DELAY_MS);
  const query = 'SELECT sum(seq_scan + coalesce(idx_scan, 0)) AS reads FROM pg_stat_user_tables';
  return Number((await sql(databaseUrl, query))[0].reads);
}

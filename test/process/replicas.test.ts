import { expect, onTestFinished, test } from 'vitest';
import { openCluster } from '../../src/store/embedded/cluster.js';
import type { Subscription, TestClient } from '../support/client.js';
import { createDatabase, createFolder, sql } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { startServerForTest } from '../support/server.js';
import {
  codeOf,
  createSwapInstance,
  lastStepOf,
  oneTo,
  solve,
  startSwapExploration,
  STEP_NUMBERS,
  swap,
} from '../support/swap.js';

/** They start at once, on an empty database. */
async function startTwo(url?: string) {
  const env = { DATABASE_URL: url ?? (await createDatabase()) };
  return Promise.all([startServerForTest(env), startServerForTest(env)]);
}

/** Two writers on each replica race to apply switches, whatever befalls the servers. */
function startWriters(replicas: TestClient[], id: string) {
  const acknowledged: number[] = [];
  const failures = new Set<string | undefined>();
  let running = true;

  async function write(replica: TestClient) {
    while (running) {
      const result = await swap(replica, id).catch(() => null);
      if (result === null) return void failures.add('no answer');
      if (result.errors) failures.add(codeOf(result));
      else acknowledged.push(result.data.applySwitch.number);
    }
  }
  const writers = [...replicas, ...replicas].map(write);

  return {
    failures,
    async haveWritten(more: number) {
      const goal = acknowledged.length + more;
      await eventually(() => expect(acknowledged.length).toBeGreaterThanOrEqual(goal));
    },
    async stop() {
      running = false;
      await Promise.all(writers);
      return acknowledged.toSorted((a, b) => a - b);
    },
  };
}

async function expectSteps(subscriber: Subscription, last: number) {
  const steps = await subscriber.take(last);
  expect(steps.map(({ switchApplied }) => switchApplied.number)).toEqual(oneTo(last));
  await subscriber.close();
}

/** Had an acknowledged step been lost, its number would have been given out again. */
function expectNoneLost(acknowledged: number[], lastStep: number) {
  expect(new Set(acknowledged).size).toBe(acknowledged.length);
  expect(acknowledged.at(-1)).toBeLessThanOrEqual(lastStep);
}

test('racing writers reach subscribers on both replicas, also when LISTEN drops', async () => {
  const replicas = await startTwo();
  const id = await startSwapExploration(replicas[0]);
  const subscribers = replicas.map((replica) => replica.subscribe(STEP_NUMBERS, { id }));
  const writers = startWriters(replicas, id);

  await writers.haveWritten(20);
  const dropped = await sql(
    replicas[0].databaseUrl,
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
     WHERE datname = current_database() AND query IN ('LISTEN popmatch', '')`,
  );
  expect(dropped.length).toBeGreaterThanOrEqual(2);
  await writers.haveWritten(20);

  const acknowledged = await writers.stop();
  expect(acknowledged).toEqual(oneTo(await lastStepOf(replicas[1], id)));
  expect([...writers.failures]).toEqual(['CONFLICT']);
  for (const subscriber of subscribers) await expectSteps(subscriber, acknowledged.length);
});

test('kill -9 of a replica in the middle of writes loses none', async () => {
  const [killed, survivor] = await startTwo();
  const id = await startSwapExploration(killed);
  const subscriber = survivor.subscribe(STEP_NUMBERS, { id });
  const writers = startWriters([killed, survivor], id);

  await writers.haveWritten(20);
  await killed.kill();
  await writers.haveWritten(20);

  const acknowledged = await writers.stop();
  const lastStep = await lastStepOf(survivor, id);
  expectNoneLost(acknowledged, lastStep);
  await expectSteps(subscriber, lastStep);
});

test('a crash of PostgreSQL in the middle of writes loses none, and all recover', async () => {
  const postgres = await openCluster(await createFolder());
  onTestFinished(() => postgres.stop('immediate'));
  const url = await postgres.ensureRunning();
  const replicas = await startTwo(url);
  const id = await startSwapExploration(replicas[0]);
  const subscribers = replicas.map((replica) => replica.subscribe(STEP_NUMBERS, { id }));
  const writers = startWriters(replicas, id);
  const status = async (path: string) => (await fetch(replicas[0].url + path)).status;

  await writers.haveWritten(20);
  await postgres.stop('immediate');
  const query = '{ instances { totalCount } }';
  expect(codeOf(await replicas[0].request(query))).toBe('UNAVAILABLE');
  expect(codeOf(await replicas[1].subscribe(query).next())).toBe('UNAVAILABLE');
  expect([await status('/healthz'), await status('/readyz')]).toEqual([200, 503]);

  await postgres.ensureRunning(Number(new URL(url).port));
  await writers.haveWritten(20);
  expect(await status('/readyz')).toBe(200);

  const acknowledged = await writers.stop();
  const lastStep = await lastStepOf(replicas[1], id);
  expectNoneLost(acknowledged, lastStep);
  expect([...writers.failures].sort()).toEqual(['CONFLICT', 'UNAVAILABLE']);
  for (const subscriber of subscribers) await expectSteps(subscriber, lastStep);
});

test('a solve on one replica is cached for the other, and a deletion is seen by both', async () => {
  const [one, other] = await startTwo();
  const id = await createSwapInstance(one);
  const { matching } = await solve(one, id);
  expect(await solve(other, id)).toEqual({ matching, cached: true });

  await one.data('mutation ($id: ID!) { deleteInstance(id: $id) }', { id });
  const query = 'query ($id: ID!, $m: ID!) { instance(id: $id) { id } matching(id: $m) { id } }';
  expect(await other.data(query, { id, m: matching.id })).toEqual({
    instance: null,
    matching: null,
  });
  expect((await fetch(new URL(matching.downloadUrl, other.url))).status).toBe(404);
});

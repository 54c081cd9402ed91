// The searches here are allowed a day, so a test that waits for one to end by itself fails.
import { expect, onTestFinished, test } from 'vitest';
import { failureOf, ServerApi } from '../api/support/api.js';
import { crowdedCourses } from '../api/support/instances.js';
import { socketClientOf, subscribe } from '../support/client.js';
import { sql } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { metric } from '../support/metrics.js';
import { openRawSocket } from '../support/raw.js';
import { startServerForTest, type TestServer } from '../support/server.js';
import { oneTo } from '../support/swap.js';

const RESULT = 'cached matching { audit { margin } }';
const searchOn = (id: string, seed = 0, timeLimit = 86_400) =>
  `{ instance(id: "${id}") {
    solve(among: LEAST_UNPOPULAR, timeLimit: ${timeLimit}, seed: ${seed}) { ${RESULT} }
  } }`;

async function start() {
  const server = await startServerForTest({
    POPMATCH_WORKERS: '1',
    POPMATCH_MAX_TIME_LIMIT: '86400',
  });
  const api = new ServerApi(server);
  const id = await api.create(crowdedCourses(3000, 100));
  const reports = () => sql(server.databaseUrl, 'SELECT * FROM "SearchReport" ORDER BY number');
  const queued = (depth: number) =>
    eventually(async () => expect(await metric(server.url, 'popmatch_queue_depth')).toBe(depth));
  return { server, api, id, reports, queued };
}

/** Each sends a query, and gives the way to walk out on it. */
const CALLERS: Record<string, (server: TestServer, query: string) => Promise<() => unknown>> = {
  async 'closes its HTTP request'({ url }, query) {
    const request = new AbortController();
    const headers = { 'content-type': 'application/json' };
    const body = JSON.stringify({ query });
    fetch(`${url}/graphql`, { method: 'POST', headers, body, signal: request.signal }).catch(
      () => {},
    );
    return () => request.abort();
  },
  async 'completes its operation'({ url }, query) {
    const { socket, greet, send } = await openRawSocket(url);
    onTestFinished(() => socket.close());
    await greet();
    send({ id: '1', type: 'subscribe', payload: { query } });
    return () => send({ id: '1', type: 'complete' });
  },
  async 'drops its socket'({ url }, query) {
    const { socket, greet, send } = await openRawSocket(url);
    await greet();
    send({ id: '1', type: 'subscribe', payload: { query } });
    return () => socket.terminate();
  },
};
const [overHttp] = Object.values(CALLERS);

test.each(Object.keys(CALLERS))(
  'a search stops and keeps its best when its caller %s',
  async (how) => {
    const { server, id, reports } = await start();
    const leave = await CALLERS[how](server, searchOn(id));
    await eventually(async () => {
      const margins = (await reports()).map(({ margin }) => margin);
      expect(margins.at(-1)).toBeLessThan(margins[0]);
    });
    leave();

    await eventually(async () => expect((await reports()).at(-1).done).toBe(true));
    const { margin } = (await reports()).at(-1);
    expect((await server.data(searchOn(id, 0, 0))).instance.solve).toEqual({
      cached: true,
      matching: { audit: { margin } },
    });
    // It did not get its time, so it does not stand in for a search that does.
    expect((await server.data(searchOn(id, 0, 0.2))).instance.solve.cached).toBe(false);
    expect(server.output()).not.toMatch(/"level":"(warn|error)"/);
  },
);

test('a search goes on for as long as one of its callers stays', async () => {
  const { server, id, reports } = await start();
  const leaveFirst = await overHttp(server, searchOn(id));
  await eventually(async () => expect(await reports()).not.toEqual([]));
  const leaveSecond = await overHttp(server, searchOn(id));
  const afterMore = async (seconds: number) => {
    const from = (await reports()).at(-1).seconds;
    await eventually(async () =>
      expect((await reports()).at(-1).seconds).toBeGreaterThan(from + seconds),
    );
  };
  await afterMore(0.5);
  leaveFirst();
  await afterMore(3);
  expect((await reports()).filter(({ done }) => done)).toEqual([]);

  leaveSecond();
  await eventually(async () => expect((await reports()).at(-1).done).toBe(true));
});

test('a search that waits for a thread leaves the queue with its caller', async () => {
  const { server, id, queued } = await start();
  const leaveRunning = await overHttp(server, searchOn(id, 1));
  const progress = server.subscribe(
    `subscription { searchProgress(instanceId: "${id}") { done } }`,
  );
  await progress.take(2);
  await progress.close();
  const leaveWaiting = await overHttp(server, searchOn(id, 2));
  await queued(1);
  leaveWaiting();
  await queued(0);
  leaveRunning();
});

test('deleting an instance on another replica ends its searches, running or waiting', async () => {
  const { server, id, queued } = await start();
  const replica = new ServerApi(await startServerForTest({ DATABASE_URL: server.databaseUrl }));
  const socket = socketClientOf(server.url);
  const searches = [server.request(searchOn(id, 1)), subscribe(socket, searchOn(id, 2)).next()];
  await queued(1);
  await replica.mutate(`deleteInstance(id: "${id}")`);

  expect((await Promise.all(searches)).map(failureOf)).toEqual([
    { code: 'NOT_FOUND' },
    { code: 'NOT_FOUND' },
  ]);
  await queued(0);
  await socket.dispose();
});

test('ordinary jobs whose caller has left are not run', async () => {
  const { server, api, queued } = await start();
  const id = await api.create(crowdedCourses(30_000, 100));
  const solves = oneTo(60).map(
    (n) => `s${n}: solve(among: ALL, criterion: GENEROUS, seed: ${n}) { cached }`,
  );
  const leave = await overHttp(server, `{ instance(id: "${id}") { ${solves} } }`);
  await eventually(async () =>
    expect(await metric(server.url, 'popmatch_queue_depth')).toBeGreaterThan(0),
  );
  leave();
  await queued(0);
  expect((await sql(server.databaseUrl, 'SELECT FROM "Solution"')).length).toBeLessThan(
    solves.length,
  );
  expect((await api.solve(id, 'among: ALL, criterion: GENEROUS, seed: 60')).cached).toBe(false);
});

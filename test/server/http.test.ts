import { auditServer } from 'graphql-http';
import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually } from '../support/eventually.js';
import { metric } from '../support/metrics.js';
import { startServer, startServerForTest, type TestServer } from '../support/server.js';
import { createSwapInstance, solve, startSwapExploration, STEP_NUMBERS } from '../support/swap.js';

let server: TestServer;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

test('the graphql-http audit finds no error', async () => {
  const results = await auditServer({ url: `${server.url}/graphql` });
  expect(results.filter(({ status }) => status === 'error').map(({ name }) => name)).toEqual([]);
  expect(results.filter(({ status }) => status === 'ok').length).toBeGreaterThan(50);
});

test('a request that offers to upgrade to HTTP/2 is answered as it is', async () => {
  const headers = { connection: 'upgrade', upgrade: 'h2c', 'content-type': 'application/json' };
  const pending = request(`${server.url}/graphql`, { method: 'POST', headers });
  const [response] = await once(pending.end('{"query":"{ __typename }"}'), 'response');
  expect(await json(response)).toEqual({ data: { __typename: 'Query' } });
});

test.each(['/', '/import', '/instances/1/solve', '/series', '/compare?from=1', '/graphiql'])(
  '%s is a page that loads only from this server',
  async (path) => {
    const response = await fetch(server.url + path);
    expect(response.headers.get('content-security-policy')).toContain("default-src 'self'");

    const addresses = (await response.text()).match(/(?<=(src|href)=")[^"]+/g) ?? [];
    expect(addresses).not.toEqual([]);
    for (const address of addresses) {
      expect(address).toMatch(/^\/assets\//);
      expect((await fetch(server.url + address, { method: 'HEAD' })).status).toBe(200);
    }
  },
);

test('the metrics count requests, solves, cache hits, queued jobs and subscribers', async () => {
  const counted = await startServerForTest();
  const read = (series: string) => metric(counted.url, series);
  const id = await createSwapInstance(counted);
  await solve(counted, id);
  await solve(counted, id);
  await counted.subscribe('{ nothing }').next();

  const solves =
    'popmatch_solve_duration_seconds_count{criterion="MAX_CARDINALITY",among="POPULAR"}';
  expect(await read('popmatch_requests_total{transport="http",outcome="OK"}')).toBe(3);
  expect(
    await read('popmatch_requests_total{transport="websocket",outcome="BAD_USER_INPUT"}'),
  ).toBe(1);
  expect(await read(solves)).toBe(1);
  expect(await read('popmatch_solve_cache_hits_total')).toBe(1);
  expect(await read('popmatch_queue_depth')).toBe(0);

  const steps = counted.subscribe(STEP_NUMBERS, { id: await startSwapExploration(counted) });
  await eventually(async () => expect(await read('popmatch_subscribers')).toBe(1));
  await steps.close();
  await eventually(async () => expect(await read('popmatch_subscribers')).toBe(0));
});

import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { sql } from '../support/database.js';
import { startServer, startServerForTest, type TestServer } from '../support/server.js';
import {
  codeOf,
  CREATE_INSTANCE,
  startSwapExploration,
  STEP_NUMBERS,
  swap,
} from '../support/swap.js';
import { TRANSPORTS } from '../support/transports.js';

const MASKED = { message: 'Internal server error', extensions: { code: 'INTERNAL_SERVER_ERROR' } };

let server: TestServer;
beforeAll(async () => {
  server = await startServer({ NODE_ENV: 'development' });
  await sql(server.databaseUrl, 'ALTER TABLE "Series" RENAME TO lost');
});
afterAll(() => server.stop());

describe.each(TRANSPORTS)('over %s', (_name, send) => {
  test('an unexpected error is masked and logged', async () => {
    const { errors } = await send(server, 'mutation { createSeries(name: "Private") { id } }');
    expect(errors).toEqual([
      { ...MASKED, path: ['createSeries'], locations: [{ line: 1, column: 12 }] },
    ]);
    const [line] = await server.printed(/^.*Unexpected error.*\n/m);
    expect(JSON.parse(line).err.message).toContain('Series');
    expect(server.output()).not.toContain('Private');
  });

  test('variables of the wrong type are bad input, each with its place', async () => {
    const applicants = [{ name: 'ann', preferences: [['p', 7]] }, { preferences: [] }];
    const { errors } = await send(server, CREATE_INSTANCE, { input: { name: 'x', applicants } });
    expect(errors?.[0].extensions).toEqual({
      code: 'BAD_USER_INPUT',
      problems: [
        {
          message: expect.stringContaining('non string value: 7'),
          path: ['input', 'applicants', 0, 'preferences', 0, 1],
        },
        { message: expect.stringContaining('"name"'), path: ['input', 'applicants', 1] },
      ],
    });
  });

  test.each([
    ['{', /Syntax Error/],
    ['{ nothing }', /Cannot query field "nothing"/],
    ['query A { __typename } query B { __typename }', /operationName/],
    ['query ($id: ID!) { instance(id: $id) { id } }', /was not provided/],
    ['query ($none: ID = "x") { instance(id: $none) { id } }', /must not be null/],
    ['{ instance(id: "x") { solve(unmatchedWeight: "many") { cached } } }', /integer|BigInt/],
  ])('%s is bad input', async (query, pattern) => {
    const message = expect.stringMatching(pattern);
    expect((await send(server, query, { none: null })).errors).toMatchObject([
      { message, extensions: { code: 'BAD_USER_INPUT', problems: [{ message }] } },
    ]);
  });

  test("the service's own codes pass", async () => {
    expect(codeOf(await send(server, 'mutation { deleteExploration(id: "x") }'))).toBe('NOT_FOUND');
  });
});

test('an unexpected error in the stream of a subscription is masked', async () => {
  const broken = await startServerForTest();
  const id = await startSwapExploration(broken);
  await swap(broken, id);
  await sql(broken.databaseUrl, 'ALTER TABLE "Step" RENAME TO lost');
  const another = await startServerForTest({ DATABASE_URL: broken.databaseUrl });

  expect((await another.subscribe(STEP_NUMBERS, { id }).next()).errors).toMatchObject([MASKED]);
});

test('a subscription over HTTP is told where to go', async () => {
  const { errors } = await server.request(STEP_NUMBERS, { id: 'x' });
  expect(errors?.[0].message).toContain('WebSocket');
});

test.each([
  ['/graphql', { method: 'POST', body: '{"query":' }, 400, 'BAD_USER_INPUT'],
  ['/graphql', { method: 'POST' }, 400, 'BAD_USER_INPUT'],
  ['/graphql', { method: 'PUT', body: '{}' }, 405, 'BAD_USER_INPUT'],
  ['/nowhere', {}, 404, 'NOT_FOUND'],
  ['/assets/%E0%A4%A', {}, 404, 'NOT_FOUND'],
  ['/instances/%E0%A4%A', {}, 404, 'NOT_FOUND'],
  [
    '/graphql',
    { method: 'POST', body: Buffer.from('{"query":"{ __typename } # é"}', 'latin1') },
    400,
    'BAD_USER_INPUT',
  ],
  ['/downloads/unknown.csv', {}, 404, 'NOT_FOUND'],
])('%s with %j fails in the form of a GraphQL error', async (path, init, status, code) => {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(server.url + path, { ...init, headers });
  expect([response.status, codeOf(await response.json())]).toEqual([status, code]);
});

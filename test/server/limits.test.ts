import { once } from 'node:events';
import { getIntrospectionQuery } from 'graphql';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { outlineOf } from '../../src/api/json/outline.js';
import { announceBody, answerBeforeBody, openRawSocket } from '../support/raw.js';
import { startServer, type TestServer } from '../support/server.js';
import {
  codeOf,
  createSwapInstance,
  oneTo,
  startSwapExploration,
  STEP_NUMBERS,
} from '../support/swap.js';
import { TRANSPORTS } from '../support/transports.js';

const repeat = (count: number, write: (index: number) => string) =>
  oneTo(count).map(write).join(' ');
const ofInstance = (fields: string) => `query ($id: ID!) { instance(id: $id) { ${fields} } }`;
const parents = (count: number, leaf: string) =>
  'parent { '.repeat(count) + leaf + ' }'.repeat(count);

const CRITERIA = ['MAX_CARDINALITY', 'MIN_COST', 'RANK_MAXIMAL', 'GREEDY', 'GENEROUS'];
const SCOPES = ['POPULAR', 'LEAST_UNPOPULAR', 'ALL'];
const MOVES = 'nodes { applicant from to }';

const HONEST = {
  introspection: getIntrospectionQuery(),
  'a full page': ofInstance('solve { matching { assignments(first: 10000) { nodes { post } } } }'),
  'criteria side by side': ofInstance(
    CRITERIA.flatMap((criterion) =>
      SCOPES.map(
        (among) =>
          `${criterion}_${among}: solve(criterion: ${criterion}, among: ${among}) { matching { size } }`,
      ),
    ).join(' '),
  ),
  'nested default pages': ofInstance(`solve { matching { switchingGraph { components { nodes {
    arcs { ${MOVES} } switches { nodes { moves { ${MOVES} } } } } } } } }`),
  'a solve for each instance of a page': '{ instances { nodes { solve { cached } } } }',
  'the greatest depth': ofInstance(parents(18, 'id')),
  'the most aliases': `{ ${repeat(200, (i) => `a${i}: __typename`)} }`,
};

const pagesOfPages = (variables: string, first: string) => `query ${variables} {
  instances(first: ${first}) { nodes { ...Page } } }
  fragment Page on Instance { applicants(first: ${first}) { nodes { name } } }`;

const EXCESSIVE: Record<string, [query: string, message: RegExp]> = {
  depth: [ofInstance(parents(19, 'id')), /depth/],
  'depth in a fragment': [
    `${ofInstance(parents(10, '...F'))} fragment F on Instance { ${parents(10, 'id')} }`,
    /depth/,
  ],
  'depth beyond the stack': [ofInstance(parents(50_000, 'id')), /nested/],
  aliases: [`{ ${repeat(201, (i) => `a${i}: __typename`)} }`, /aliases/],
  'aliases multiplied by a fragment': [
    `{ ${repeat(20, (i) => `a${i}: instance(id: "x") { ...F }`)} }
     fragment F on Instance { ${repeat(20, (i) => `b${i}: id`)} }`,
    /aliases/,
  ],
  'a fragment bomb': [
    `{ ...F1 } ${repeat(40, (i) => `fragment F${i} on Query { ...F${i + 1} ...F${i + 1} }`)}
     fragment F41 on Query { __typename }`,
    /selected|selections/,
  ],
  'a bomb that no operation uses': [
    `{ __typename } fragment F on Query { ${repeat(20_000, () => 'instance(id: "x") { id }')} }`,
    /selected/,
  ],
  'pages of pages': [pagesOfPages('', '10000'), /pages/],
  'pages sized by a variable': [pagesOfPages('($size: Int)', '$size'), /pages/],
  "pages sized by a variable's default": [pagesOfPages('($n: Int = 10000)', '$n'), /pages/],
  'pages offset by a negative one': [
    `{ a: instances(first: -10000) { nodes { applicants(first: 10000) { totalCount } } }
       b: instances(first: 10000) { nodes { applicants(first: 10000) { totalCount } } } }`,
    /pages/,
  ],
  solves: [ofInstance(repeat(65, (i) => `s${i}: solve(seed: ${i}) { cached }`)), /solves/],
  'solves in a page': ['{ instances(first: 65) { nodes { solve { cached } } } }', /solves/],
  tokens: [`{ instance(id: [${'1 '.repeat(500_000)}]) { id } }`, /too long/],
  length: [`{ __typename }${' '.repeat(4_000_000)}`, /variables/],
};

describe('the default limits', () => {
  let server: TestServer;
  let id: string;
  beforeAll(async () => {
    server = await startServer();
    id = await createSwapInstance(server);
  });
  afterAll(() => server.stop());

  describe.each(TRANSPORTS)('over %s', (_name, send) => {
    test.each(Object.entries(HONEST))('let %s pass', async (_case, query) => {
      expect((await send(server, query, { id })).errors).toBeUndefined();
    });

    test.each(Object.entries(EXCESSIVE))('refuse %s', async (_case, [query, message]) => {
      expect(await send(server, query, { id, size: 10_000 })).toMatchObject({
        errors: [
          { message: expect.stringMatching(message), extensions: { code: 'LIMIT_EXCEEDED' } },
        ],
      });
    });

    test('leave a cycle of fragments to validation', async () => {
      const result = await send(server, '{ ...F } fragment F on Query { ...F }');
      expect(result.errors?.[0].message).toContain('within itself');
    });
  });

  test('a third body of the greatest size has to wait for room', async () => {
    const headers = { 'content-length': 2 ** 28, expect: '100-continue' };
    const uploads = [announceBody(server.url, headers), announceBody(server.url, headers)];
    await Promise.all(uploads.map((upload) => once(upload, 'continue')));

    expect(await answerBeforeBody(server.url, headers)).toEqual({
      status: 503,
      code: 'UNAVAILABLE',
    });
    expect(await server.data('{ __typename }')).toEqual({ __typename: 'Query' });
    for (const upload of uploads) upload.on('error', () => undefined).destroy();
  });
});

describe('limits that are set low', () => {
  let server: TestServer;
  beforeAll(async () => {
    server = await startServer({
      POPMATCH_MAX_BODY_BYTES: '10000',
      POPMATCH_MAX_SUBSCRIPTIONS: '2',
      POPMATCH_MAX_RESULT_VALUES: '100',
    });
  });
  afterAll(() => server.stop());

  test('a body that announces too great a length is not waited for', async () => {
    expect(await answerBeforeBody(server.url, { 'content-length': 10_001 })).toEqual({
      status: 413,
      code: 'LIMIT_EXCEEDED',
    });
  });

  test('a body that announces no length is counted', async () => {
    const response = await fetch(`${server.url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: new Blob([' '.repeat(10_001)]).stream(),
      duplex: 'half',
    });
    expect(response.status).toBe(413);
  });

  test('too long a message closes its socket', async () => {
    const long = server.subscribe(`{ __typename }${' '.repeat(10_000)}`);
    await expect(long.next()).rejects.toThrow('1009 LIMIT_EXCEEDED');
  });

  test.each(TRANSPORTS)('over %s a result is measured by what it holds', async (_name, send) => {
    const id = await createSwapInstance(server, oneTo(101).map(String));
    const page = (first: number) => ofInstance(`applicants(first: ${first}) { nodes { name } }`);
    expect(codeOf(await send(server, page(101), { id }))).toBe('LIMIT_EXCEEDED');
    expect(codeOf(await send(server, page(100), { id }))).toBeUndefined();
  });

  test('a socket holds so many subscriptions, and ending one makes room', async () => {
    const variables = { id: await startSwapExploration(server) };
    const { socket, greet, send, receive } = await openRawSocket(server.url);
    const start = (id: string, query = STEP_NUMBERS) =>
      send({ id, type: 'subscribe', payload: { query, variables } });
    await greet();

    for (const id of ['1', '2', '3']) start(id);
    expect(await receive()).toMatchObject({
      id: '3',
      payload: [{ extensions: { code: 'LIMIT_EXCEEDED' } }],
    });

    send({ id: '1', type: 'complete' });
    start('4');
    start('5', '{ __typename }');
    expect(await receive()).toMatchObject({ id: '5', type: 'next' });
    socket.close();
  });
});

test('JSON is measured by its values, not by the punctuation in its strings', async () => {
  const commas = '0,'.repeat(30_000_001);
  expect((await outlineOf(Buffer.from(`["\\"${commas}"]`))).values).toBe(1);
  await expect(outlineOf(Buffer.from(`["\\\\",${commas}0]`))).rejects.toThrow('JSON values');
});

import { describe, expect, test } from 'vitest';
import { allocationOf, ASSIGNMENTS, badInput, failureOf, useApi } from '../api/support/api.js';
import { independentPairs } from '../api/support/instances.js';
import { startServerForTest } from '../support/server.js';
import { codeOf, CREATE_INSTANCE, oneTo } from '../support/swap.js';
import { TRANSPORTS } from '../support/transports.js';

const api = useApi();
const post = (url: string, body: string) =>
  fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  }).then((response) => response.json() as any);

describe.each(TRANSPORTS)('over %s, a list too long to be parsed at once', (_name, send) => {
  test('is read like a short one, whatever its names hold', async () => {
    const applicants = oneTo(4000).map((n) => ({
      name: `"],[{\\ ${n} é😀\\`,
      preferences: n % 2 ? ['x,', `]${n}`] : [['x,', '__proto__'], [], ['y']],
    }));
    const { data } = await send(
      api.client,
      `mutation ($applicants: [ApplicantInput!]!) {
        createInstance(input: { name: "Long", applicants: $applicants }) {
          applicants(first: 5000) { nodes { name preferences } }
        }
      }`,
      { applicants },
    );
    expect(data.createInstance.applicants.nodes).toEqual(
      applicants.map(({ name, preferences }) => ({
        name,
        preferences: preferences.map((tier) => [tier].flat()),
      })),
    );
  });

  test('has its faults named in the same words, before anything runs', async () => {
    const faultsAmong = async (pairs: number) => {
      const input: any = independentPairs(pairs);
      input.applicants.push(
        { name: 7, preferences: [] },
        { name: 'b', preferences: [['x', null]] },
      );
      const query = `mutation ($input: InstanceInput!) {
        createSeries(name: "First") { id } createInstance(input: $input) { id }
      }`;
      return JSON.stringify((await send(api.client, query, { input })).errors[0].extensions);
    };
    const short = await faultsAmong(2);
    expect(short).toContain('$input.applicants[5].preferences[0][1]');
    expect(await faultsAmong(3000)).toBe(
      short.replace(/(?<=applicants(\[|",))[45]/g, (n) => `${+n + 5996}`),
    );
    expect((await api.query('allSeries { totalCount }')).totalCount).toBe(0);
  });
});

test('every argument that takes a list takes a long one', async () => {
  const input = independentPairs(5000);
  const id = await api.create(input);
  const assignments = input.applicants.map(({ name, preferences }, n) => ({
    applicant: name,
    post: preferences[n % 2][0],
  }));
  const allocation = Object.fromEntries(
    assignments.map(({ applicant, post }) => [applicant, post]),
  );
  expect(allocationOf(await api.matching(await api.record(id, allocation), ASSIGNMENTS))).toEqual(
    allocation,
  );

  const solve = `query ($weights: [WeightInput!]) { instance(id: "${id}") {
    solve(criterion: MAX_WEIGHT, weights: $weights) { cached weight }
  } }`;
  const weights = assignments.map((pair) => ({ ...pair, weight: '100000000000000000000' }));
  const weight = `10000${'0'.repeat(20)}`;
  expect((await api.client.data(solve, { weights })).instance.solve).toEqual({
    cached: false,
    weight,
  });
  weights.reverse();
  expect((await api.client.data(solve, { weights })).instance.solve).toEqual({
    cached: true,
    weight,
  });

  const revision = await api.revise(id, {
    applicants: input.applicants.map(({ name }) => ({ name: `new ${name}`, preferences: [] })),
    removeApplicants: input.applicants.slice(1).map(({ name }) => name),
  });
  expect(await api.instance(revision, 'applicantCount')).toEqual({ applicantCount: 10_001 });

  const { importInstance } = await api.client.data(
    'mutation ($input: ImportInput!) { importInstance(input: $input) { postCount } }',
    {
      input: {
        preferences: { text: 'a: x' },
        postChanges: oneTo(9000).map((n) => ({ name: `p${n}` })),
      },
    },
  );
  expect(importInstance.postCount).toBe(9001);
});

test('a long list is found inside a single item that stands for a list', async () => {
  const preferences = oneTo(20_000).map((n) => `p${n}`);
  const id = await api.create({ name: 'One', applicants: { name: 'a', preferences } } as any);
  expect(await api.instance(id, 'postCount')).toEqual({ postCount: 20_000 });
});

test('a long list where none belongs, or with broken JSON, is refused', async () => {
  const input = independentPairs(3000);
  expect(
    await api.failure(CREATE_INSTANCE, { input: { ...input, name: input.applicants } }),
  ).toEqual(badInput(['input', 'name']));
  const withList = (list: string) =>
    JSON.stringify({
      query: CREATE_INSTANCE,
      variables: { input: { name: 'n', applicants: 0 } },
    }).replace('"applicants":0', `"applicants":${list}`);
  const long = JSON.stringify({ name: 'a'.repeat(70_000), preferences: [] });
  for (const list of [
    `[${long},]`,
    `[${long},,${long}]`,
    `[${long},{]`,
    `[${long},${long}}`,
    `[${long},${long}`,
  ]) {
    const result = await post(api.client.url, withList(list));
    expect(result.errors[0].message, list.slice(-20)).toContain('cannot be read as JSON');
  }
});

test('with a heap of 256 MB, large requests are served or refused, and the server lives', async () => {
  const server = await startServerForTest({ NODE_OPTIONS: '--max-old-space-size=256' });
  const preferences = oneTo(150).map((n) => [`p${n}`]);
  const applicants = oneTo(10_000).map((n) => ({ name: `a${n}`, preferences }));
  const created = await server.data(CREATE_INSTANCE, { input: { name: 'Complete', applicants } });

  const longName = 'p'.repeat(5e5);
  const { importInstance } = await server.data(
    'mutation ($text: String!) { importInstance(input: { preferences: { text: $text }, defaultCapacity: 5000 }) { instance { id } } }',
    { text: `# NUMBER ALTERNATIVES: 1\n# ALTERNATIVE NAME 1: ${longName}\n5000: 1\n` },
  );
  const ofLongName = (fields: string) =>
    JSON.stringify({ query: `{ instance(id: "${importInstance.instance.id}") { ${fields} } }` });

  const variables = (json: string) => `{"query":"{ __typename }","variables":{"unused":${json}}}`;
  const page = 'applicants(first: 10000) { nodes { preferences } }';
  const tooMuch = [
    variables(`[[${'[],'.repeat(9e6)}[]],[]]`),
    variables(`{${oneTo(3e6).map((n) => `"${n}k":{}`)}}`),
    variables(`"${'x'.repeat(2e8)}"`),
    JSON.stringify({
      query: `mutation { createInstance(input: { name: "n", applicants: { name: "a", preferences: [${'[]'.repeat(240_000)}] } }) { id } }`,
    }),
    JSON.stringify({
      query: `{ instance(id: "${created.createInstance.id}") { ${oneTo(6).map((n) => `p${n}: ${page}`)} } }`,
    }),
    ofLongName(page),
    ofLongName('solve { matching { assignments(first: 5000) { nodes { post } } } }'),
  ];
  for (const body of tooMuch) {
    expect(failureOf(await post(server.url, body)), body.slice(0, 60)).toEqual({
      code: 'LIMIT_EXCEEDED',
    });
  }

  const together = await Promise.all(
    oneTo(8).map(() => post(server.url, variables(`"${'x'.repeat(3e7)}"`))),
  );
  for (const result of together) expect([undefined, 'UNAVAILABLE']).toContain(codeOf(result));
  expect(codeOf(await post(server.url, variables(`"${'x'.repeat(3e7)}"`)))).toBeUndefined();
});

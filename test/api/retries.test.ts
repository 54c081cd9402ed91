import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { sql } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { startServerForTest } from '../support/server.js';
import { oneTo } from '../support/swap.js';
import { TRANSPORTS } from '../support/transports.js';
import { badInput, failureOf, type ServerApi, startApi, useApi } from './support/api.js';
import { independentPairs, TWO_CHOICES } from './support/instances.js';

const api = useApi();
let replica: ServerApi;
beforeAll(async () => void (replica = await startApi({ DATABASE_URL: api.client.databaseUrl })));
afterAll(() => replica.client.stop());

const rowsIn = async (table: string) =>
  (await sql(api.client.databaseUrl, `SELECT FROM "${table}"`)).length;
const createSeries = (key: string, name = 's') =>
  `createSeries(name: "${name}", idempotencyKey: ${JSON.stringify(key)}) { id }`;
const refusalOf = (field: string) => api.failure(`mutation { ${field} }`);

async function newRound(name = 'Spring', given?: { instanceId: string }) {
  const instanceId = given?.instanceId ?? (await api.create(TWO_CHOICES));
  const { nodes } = (await api.instance(instanceId, 'popularMatchings { nodes { id } }'))
    .popularMatchings;
  const seriesId = (await api.mutate('createSeries(name: "Projects") { id }')).id;
  const { id } = await api.mutate(
    `addRound(seriesId: "${seriesId}", instanceId: "${instanceId}", name: "${name}") { id }`,
  );
  return { roundId: id, seriesId, instanceId, matchings: nodes.map(({ id }) => id) };
}

const SINGLE = 'applicants: [{ name: "a", preferences: ["x"] }]';
const TEXT = 'preferences: { text: "a: x x" }';

/** Each gives the arguments of a call, and of another one. */
describe.each([
  ['createInstance', 'Instance', (_, n) => `input: { name: "${n}", ${SINGLE} }`],
  ['importInstance', 'Instance', (_, n) => `input: { name: "${n}", ${TEXT} }`],
  ['reviseInstance', 'Instance', (made, n) => `id: "${made.instanceId}", input: { name: "${n}" }`],
  ['saveMatching', 'SavedMatching', (made, n) => `matchingId: "${made.matchings[n]}", label: "l"`],
  ['startExploration', 'Exploration', (made, n) => `matchingId: "${made.matchings[n]}"`],
  ['createSeries', 'Series', (_, n) => `name: "${n}"`],
  [
    'addRound',
    'Round',
    (made, n) => `seriesId: "${made.seriesId}", instanceId: "${made.instanceId}", name: "${n}"`,
  ],
  [
    'decideRound',
    'Decision',
    (made, n) =>
      `roundId: "${made.roundId}", matchingId: "${made.matchings[n]}", expectedDecisions: 0`,
  ],
])('%s', (mutation, table, argumentsOf) => {
  const selection = mutation === 'importInstance' ? 'instance { id } warnings { message }' : 'id';

  test('stores once for calls that race on two replicas, and refuses other arguments', async () => {
    const [made, key] = [await newRound(), randomUUID()];
    const field = (n: number) =>
      `${mutation}(${argumentsOf(made, n)}, idempotencyKey: "${key}") { ${selection} }`;
    const before = await rowsIn(table);
    const racing = await Promise.all([api, replica, api, replica].map((on) => on.mutate(field(0))));
    const later = await replica.mutate(field(0));

    expect(racing).toEqual([later, later, later, later]);
    expect(await refusalOf(field(1))).toEqual({ code: 'CONFLICT' });
    expect(await rowsIn(table)).toBe(before + 1);
  });
});

test('a replayed decision leaves a newer one in force', async () => {
  const { roundId, matchings } = await newRound();
  const decide = (n: number, more: string) =>
    `decideRound(roundId: "${roundId}", matchingId: "${matchings[n]}", ${more}) {
      matching { id } decisions { note }
    }`;
  const first = decide(0, `idempotencyKey: "${randomUUID()}", expectedDecisions: 0`);
  await api.mutate(first);
  const newer = await api.mutate(decide(1, 'expectedDecisions: 1'));

  expect(newer).toEqual({
    matching: { id: matchings[1] },
    decisions: [{ note: null }, { note: null }],
  });
  expect(await replica.mutate(first)).toEqual(newer);
  for (const count of [1, 3]) {
    expect(await refusalOf(decide(2, `expectedDecisions: ${count}`))).toEqual({ code: 'CONFLICT' });
  }
});

test('of decisions that race with one expectedDecisions, one is made', async () => {
  const { roundId, matchings } = await newRound();
  const results = await Promise.all(
    matchings.map((id, n) =>
      (n % 2 ? api : replica).failure(
        `mutation { decideRound(roundId: "${roundId}", matchingId: "${id}", expectedDecisions: 0) { id } }`,
      ),
    ),
  );
  expect(results.map(({ code }) => code).sort()).toEqual([
    'CONFLICT',
    'CONFLICT',
    'CONFLICT',
    undefined,
  ]);
  expect((await api.query(`round(id: "${roundId}") { decisions { at } }`)).decisions).toHaveLength(
    1,
  );
});

test('a key is one for all mutations, and any text of 1 to 1,000 characters', async () => {
  for (const key of ['__proto__', "\0'; --", 'k'.repeat(1000)]) {
    expect(await api.mutate(createSeries(key))).toEqual(await api.mutate(createSeries(key)));
  }
  const other = `createInstance(input: { name: "s", ${SINGLE} }, idempotencyKey: "__proto__") { id }`;
  expect(await refusalOf(other)).toEqual({ code: 'CONFLICT' });
  for (const key of ['', 'k'.repeat(1001)]) {
    expect(await refusalOf(createSeries(key))).toEqual(badInput(['idempotencyKey']));
  }
});

test('a call that is refused, and a dry run, leave their key unused', async () => {
  expect(await refusalOf(createSeries('unused', ' '))).toEqual(badInput(['name']));
  await api.mutate(
    `importInstance(input: { ${TEXT}, dryRun: true }, idempotencyKey: "unused") { layout }`,
  );
  expect(await api.mutate(createSeries('unused'))).toEqual({ id: expect.any(String) });
});

test('a repeat does not bring back what was deleted', async () => {
  const { id } = await api.mutate(createSeries('deleted'));
  await api.mutate(`deleteSeries(id: "${id}")`);
  expect(await refusalOf(createSeries('deleted'))).toEqual({ code: 'NOT_FOUND' });
});

test('a key lasts 24 hours, and is then pruned', async () => {
  const { databaseUrl } = api.client;
  const age = (by: string) =>
    sql(databaseUrl, `UPDATE "IdempotencyKey" SET "createdAt" = "createdAt" - interval '${by}'`);
  const first = await api.mutate(createSeries('ageing'));
  await age('23 hours 50 minutes');
  expect(await api.mutate(createSeries('ageing'))).toEqual(first);
  await age('11 minutes');
  const second = await api.mutate(createSeries('ageing', 'other'));
  expect(second).not.toEqual(first);

  await startServerForTest({ DATABASE_URL: databaseUrl });
  await eventually(async () => expect(await rowsIn('IdempotencyKey')).toBe(1));
  expect(await api.mutate(createSeries('ageing', 'other'))).toEqual(second);
});

test('arguments are the same however they are written, and whatever their size', async () => {
  const query = `mutation ($input: InstanceInput!) { createInstance(input: $input, idempotencyKey: "large") { id } }`;
  const input = independentPairs(3000);
  const rewritten = {
    applicants: input.applicants.map(({ name, preferences }) => ({
      preferences: preferences.flat(),
      name,
    })),
    name: input.name,
  };
  expect(await api.client.data(query, { input })).toEqual(
    await api.client.data(query, { input: rewritten }),
  );
  rewritten.applicants[5000].preferences.reverse();
  expect(await api.failure(query, { input: rewritten })).toEqual({ code: 'CONFLICT' });
});

describe.each(TRANSPORTS)('over %s, when an error wipes out a result', (_name, send) => {
  const BAD_SOLVE = 'solve(timeLimit: -1) { cached }';
  const storedBy = async (fields: string) =>
    (await send(api.client, `mutation { ${fields} }`)).errors[0].extensions.stored;
  const newest = async (list: string) =>
    (await api.query(`${list}(first: 1) { nodes { id } }`)).nodes[0].id;

  test('the first error says what was stored', async () => {
    const { data, errors } = await send(
      api.client,
      `mutation {
        mine: createSeries(name: "s") { id }
        createInstance(input: { name: "i", ${SINGLE} }) { id ${BAD_SOLVE} }
        never: createSeries(name: "never") { id }
      }`,
    );
    expect([data, failureOf({ errors })]).toEqual([null, badInput(['timeLimit'])]);
    expect(errors[0].extensions.stored).toEqual([
      { field: 'mine', id: await newest('allSeries') },
      { field: 'createInstance', id: await newest('instances') },
    ]);
  });

  test("that holds for an import's instance, a matching, a step and a deletion", async () => {
    expect(
      await storedBy(`importInstance(input: { ${TEXT} }) { it: instance { ${BAD_SOLVE} } }`),
    ).toEqual([{ field: 'importInstance', id: await newest('instances') }]);
    const { id, instanceId, switches } = await api.explore(TWO_CHOICES);
    expect(
      await storedBy(`
        recordMatching(instanceId: "${instanceId}", assignments: []) { size }
        applySwitch(explorationId: "${id}", switchId: "${switches[0]}") { number }
        deleteExploration(id: "${id}")
        deleteSeries(id: "none")`),
    ).toEqual([
      { field: 'recordMatching', id: await api.record(instanceId, {}) },
      { field: 'applySwitch', id },
      { field: 'deleteExploration', id },
    ]);
  });

  test('nothing is listed that was not stored, or that the answer still has', async () => {
    const instanceId = await api.create(TWO_CHOICES);
    for (const fields of [
      'createSeries(name: " ") { id }',
      `importInstance(input: { ${TEXT}, dryRun: true }) { posts(first: -1) { name } }`,
      `reviseInstance(id: "${instanceId}", input: {}) { id parent { ${BAD_SOLVE} } }`,
    ]) {
      expect(await storedBy(fields)).toBeUndefined();
    }
  });
});

test('an instance lists its revisions and rounds, and a refusal to delete it names those', async () => {
  const { instanceId, roundId } = await newRound('Spring');
  const deletion = async () =>
    (await api.client.request(`mutation { deleteInstance(id: "${instanceId}") }`)).errors[0];
  expect(await deletion()).toMatchObject({
    message:
      'The round "Spring" of the series "Projects" uses this instance. Delete that round first.',
    extensions: { code: 'CONFLICT' },
  });
  const rounds = [roundId];
  for (const n of oneTo(11)) rounds.unshift((await newRound(`R${n}`, { instanceId })).roundId);
  expect((await deletion()).message).toMatch(/^The rounds "R11" of .*"R2" of .* and 2 more use/);

  const revisions = [await api.revise(instanceId, {})];
  revisions.unshift(await api.revise(instanceId, {}));
  await api.revise(revisions[0], {});
  for (const [list, ids] of Object.entries({ rounds, revisions })) {
    const page = async (args: string) =>
      (
        await api.instance(
          instanceId,
          `${list}(${args}) { totalCount nodes { id } pageInfo { endCursor } }`,
        )
      )[list];
    const first = await page('first: 1');
    const rest = await page(`after: "${first.pageInfo.endCursor}"`);
    expect([...first.nodes, ...rest.nodes].map(({ id }) => id)).toEqual(ids);
    expect(first.totalCount).toBe(ids.length);
  }
});

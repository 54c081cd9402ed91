import { expect, test } from 'vitest';
import { badInput, useApi } from './support/api.js';
import { independentPairs, TWO_CHOICES } from './support/instances.js';

const api = useApi();
const PAGE_INFO = 'pageInfo { hasNextPage hasPreviousPage startCursor endCursor }';

/** The page in the result of a query that has one field on each level above it. */
async function pageOf(query: string) {
  let value = await api.client.data(query);
  while (!value.pageInfo) [value] = Object.values(value);
  return value;
}

test('every list gives the same items page by page as at once, and refuses cursors of the others', async () => {
  const { id, instanceId, startId, switches } = await api.explore(independentPairs(3));
  const series = await api.mutate('createSeries(name: "Paged") { id }');
  for (const switchId of switches) {
    await api.apply(id, switchId);
    await api.create(TWO_CHOICES);
    await api.mutate('createSeries(name: "Another") { id }');
    await api.mutate(`saveMatching(matchingId: "${startId}", label: "x") { id }`);
    await api.mutate(`startExploration(matchingId: "${startId}") { id }`);
    await api.mutate(
      `addRound(seriesId: "${series.id}", instanceId: "${instanceId}", name: "x") { id }`,
    );
  }
  const { current } = await api.exploration(id, 'current { id }');
  const instance = `instance(id: "${instanceId}")`;
  const matching = `matching(id: "${startId}")`;
  const comparison = `compare(from: "${startId}", to: "${current.id}")`;
  const lists = [
    ['instances', 'id'],
    ['allSeries', 'id'],
    [instance, 'applicants', 'name'],
    [instance, 'posts', 'name'],
    [instance, 'popularMatchings', 'id'],
    [instance, 'popularPairs', 'applicant post'],
    [instance, 'savedMatchings', 'id'],
    [instance, 'explorations', 'id'],
    [matching, 'assignments', 'applicant'],
    [matching, 'switchingGraph', 'components', 'arcs { nodes { applicant } }'],
    [matching, 'switchingGraph', 'switches', 'id'],
    [comparison, 'moves', 'applicant'],
    [comparison, 'switches', 'id'],
    [`exploration(id: "${id}")`, 'steps', 'number'],
    [`series(id: "${series.id}")`, 'rounds', 'number'],
  ];

  const cursors = [];
  for (const list of lists) {
    const [field, fields] = list.slice(-2);
    const query = (args: string) =>
      list
        .slice(0, -2)
        .reduceRight(
          (inner, parent) => `{ ${parent} ${inner} }`,
          `{ ${field}(${args}) { nodes { ${fields} } edges { cursor node { ${fields} } } ${PAGE_INFO} } }`,
        );
    const whole = await pageOf(query('first: null, after: null'));
    expect(whole.nodes.length, field).toBeGreaterThan(2);
    expect(whole.edges.map(({ node }) => node)).toEqual(whole.nodes);

    for (let start = 0; start <= whole.nodes.length; start += 2) {
      const after = JSON.stringify(whole.edges[start - 1]?.cursor ?? null);
      const { edges, pageInfo } = await pageOf(query(`first: 2, after: ${after}`));
      expect(edges, field).toEqual(whole.edges.slice(start, start + 2));
      expect(pageInfo, field).toEqual({
        hasNextPage: start + 2 < whole.nodes.length,
        hasPreviousPage: start > 0,
        startCursor: edges[0]?.cursor ?? null,
        endCursor: edges.at(-1)?.cursor ?? null,
      });
    }
    expect(await pageOf(query('first: 0'))).toMatchObject({
      nodes: [],
      pageInfo: { hasNextPage: true, endCursor: null },
    });
    for (const first of [-1, 10_001]) {
      expect(await api.failure(query(`first: ${first}`)), field).toEqual(badInput(['first']));
    }
    for (const after of ['', 'nonsense', '\\u0000', ...cursors]) {
      expect(await api.failure(query(`after: "${after}"`)), field).toEqual(badInput(['after']));
    }
    cursors.push(whole.pageInfo.startCursor);
  }
});

test('skip passes over switches without a cursor', async () => {
  const { startId, switches } = await api.explore(independentPairs(3));
  const query = (skip: number) =>
    `{ matching(id: "${startId}") { switchingGraph { switches(skip: ${skip}, first: 1) { nodes { id } ${PAGE_INFO} } } } }`;
  expect(await pageOf(query(1))).toMatchObject({
    nodes: [{ id: switches[1] }],
    pageInfo: { hasPreviousPage: true, hasNextPage: true },
  });
  expect((await pageOf(query(2 ** 31 - 1))).nodes).toEqual([]);
  expect(await api.failure(query(-1))).toEqual(badInput(['skip']));
});

test('instances come newest first, and a cursor outlives its row', async () => {
  const ids = [];
  for (let count = 0; count < 3; count++) ids.unshift(await api.create(TWO_CHOICES));
  const first = await api.query('instances(first: 1) { nodes { id } pageInfo { endCursor } }');
  expect(first.nodes).toEqual([{ id: ids[0] }]);
  await api.mutate(`deleteInstance(id: "${ids[0]}")`);
  await api.create(TWO_CHOICES);
  const next = await api.query(
    `instances(first: 2, after: "${first.pageInfo.endCursor}") { nodes { id } }`,
  );
  expect(next.nodes).toEqual([{ id: ids[1] }, { id: ids[2] }]);
});

test("the limit on a page of matchings counts the instance's size", async () => {
  const id = await api.create(independentPairs(2500));
  const page = (first: number) =>
    api.failure(
      `{ instance(id: "${id}") { popularMatchings(first: ${first}) { nodes { size } } } }`,
    );
  expect(await page(40)).toEqual({ code: undefined });
  expect(await page(4001)).toEqual({ code: 'LIMIT_EXCEEDED' });
});

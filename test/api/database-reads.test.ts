import { setImmediate } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { createDatabase } from '../support/database.js';
import type { Api } from './support/api.js';
import { openInProcess } from './support/in-process.js';
import { independentPairs, TWO_CHOICES } from './support/instances.js';

async function addYear(api: Api, seriesId: string) {
  const { id, instanceId, startId, switches } = await api.explore(independentPairs(20));
  for (const switchId of switches.slice(0, 3)) await api.apply(id, switchId, 'matching { id }');
  await api.mutate(`saveMatching(matchingId: "${startId}", label: "x") { id }`);
  const round = await api.mutate(
    `addRound(seriesId: "${seriesId}", instanceId: "${instanceId}", name: "x") { id }`,
  );
  await api.mutate(`decideRound(roundId: "${round.id}", matchingId: "${startId}") { id }`);
}

test.each([
  'instances { nodes { parent { id } applicants { nodes { name } } solve { matching { id } } } }',
  'instances { nodes { savedMatchings { nodes { matching { solvedAs { seed } savedAs { id } instance { name } assignments { totalCount } } } } } }',
  'instances { nodes { explorations { nodes { start { id } current { id } steps { nodes { switch { profileChange { unmatched } } } } } } } }',
  'instances { nodes { explorations { nodes { steps { nodes { matching { id } } } } } } }',
  'allSeries { nodes { rounds { nodes { series { name } instance { name } decisions { matching { size } } changes { joined } } } } }',
  'allSeries { nodes { history(applicant: "a1") { assignment { post } } } }',
])('the number of queries does not grow with the rows: %s', async (field) => {
  const url = await createDatabase();
  const { api } = await openInProcess(url);
  const series = await api.mutate('createSeries(name: "x") { id }');
  async function queriesAfterAdding(years: number) {
    for (let year = 0; year < years; year++) await addYear(api, series.id);
    const cold = await openInProcess(url);
    await cold.api.query(field);
    return cold.queries.length;
  }
  const forTwo = await queriesAfterAdding(2);
  expect(forTwo).toBeGreaterThan(2);
  // Independent batches may or may not fall into one turn of the event loop.
  expect(await queriesAfterAdding(8)).toBeLessThanOrEqual(forTwo + 3);
});

test('cached solves share at most one query, and never load the instance', async () => {
  const url = await createDatabase();
  const writer = (await openInProcess(url)).api;
  const id = await writer.create(TWO_CHOICES);
  await writer.solve(id);

  const { api, queries } = await openInProcess(url);
  const solve = () => api.solve(id, 'seed: 0', 'matching { id size cost profile { counts } }');
  await solve();
  expect(queries.splice(0)).toEqual(['Instance', 'Solution', 'Matching']);
  await Promise.all(Array.from({ length: 30 }, solve));
  expect([[], ['Instance']]).toContainEqual(queries);
});

test('an instance in constant use on one replica is gone once another has deleted it', async () => {
  const url = await createDatabase();
  const writer = (await openInProcess(url)).api;
  const reader = (await openInProcess(url)).api;
  for (let attempt = 0; attempt < 10; attempt++) {
    const id = await writer.create(TWO_CHOICES);
    let isDeleted = false;
    const deleting = writer.mutate(`deleteInstance(id: "${id}")`).then(() => (isDeleted = true));
    while (!isDeleted) await Promise.all([reader.instance(id, 'id'), setImmediate()]);
    expect(await reader.instance(id, 'id')).toBeNull();
    await deleting;
  }
});

describe('subscribers', () => {
  async function setUp(pairs: number) {
    const url = await createDatabase();
    const writer = (await openInProcess(url)).api;
    const exploration = await writer.explore(independentPairs(pairs));
    const reader = await openInProcess(url);
    const follow = () =>
      reader.follow(
        `subscription { switchApplied(explorationId: "${exploration.id}") { number } }`,
      );
    return { writer, reader, follow, ...exploration };
  }

  test('a thousand of them share one read for each step, from now on', async () => {
    const { writer, reader, follow, id, switches } = await setUp(6);
    await writer.apply(id, switches[0]);
    const subscribers = await Promise.all(Array.from({ length: 1000 }, follow));
    for (const [index, switchId] of switches.slice(1).entries()) {
      const arrivals = Promise.all(subscribers.map((next) => next()));
      await writer.apply(id, switchId);
      expect(await arrivals).toEqual(Array(1000).fill({ number: index + 2 }));
    }
    const reads = reader.queries.filter((table) => table === 'Step');
    expect(reads.length).toBeGreaterThan(0);
    expect(reads.length).toBeLessThanOrEqual(2 * switches.length);
  });

  test('one who stops reading causes no reads, and misses nothing', async () => {
    const { writer, reader, follow, id, switches } = await setUp(30);
    const next = await follow();
    await writer.apply(id, switches[0]);
    await next();
    const before = reader.queries.length;
    for (const switchId of switches.slice(1)) await writer.apply(id, switchId);
    expect(reader.queries).toHaveLength(before);
    for (let number = 2; number <= 30; number++) expect(await next()).toEqual({ number });
  });

  test('searchProgress reports the end of a search that finds a popular matching at once', async () => {
    const { writer, reader, instanceId } = await setUp(1);
    const next = await reader.follow(
      `subscription { searchProgress(instanceId: "${instanceId}") { margin lowerBound done } }`,
    );
    await writer.solve(instanceId, 'among: LEAST_UNPOPULAR');
    expect([await next(), await next()]).toEqual([
      { margin: 0, lowerBound: 0, done: false },
      { margin: 0, lowerBound: 0, done: true },
    ]);
  });

  test('roundChanged gives each round as it stood, and ends with the series', async () => {
    const { writer, reader, instanceId, startId } = await setUp(1);
    const series = await writer.mutate('createSeries(name: "x") { id }');
    const addRound = () =>
      writer.mutate(
        `addRound(seriesId: "${series.id}", instanceId: "${instanceId}", name: "x") { id }`,
      );
    const decide = ({ id }) =>
      writer.mutate(`decideRound(roundId: "${id}", matchingId: "${startId}") { id }`);
    const earlier = await addRound();
    const next = await reader.follow(
      `subscription { roundChanged(seriesId: "${series.id}") { number matching { id } } }`,
    );
    await decide(await addRound());
    await decide(earlier);
    expect([await next(), await next(), await next()]).toEqual([
      { number: 2, matching: null },
      { number: 2, matching: { id: startId } },
      { number: 1, matching: { id: startId } },
    ]);
    await writer.mutate(`deleteSeries(id: "${series.id}")`);
    expect(await next()).toBeUndefined();
  });
});

import { expect, test } from 'vitest';
import { sql } from '../support/database.js';
import { ASSIGNMENTS, startApi, useApi } from './support/api.js';
import { independentPairs } from './support/instances.js';

const api = useApi();

test('old matchings go, unless something keeps them or they were used again', async () => {
  const { databaseUrl } = api.client;
  const instanceId = await api.create(independentPairs(50));
  const solved = (await api.solve(instanceId, 'seed: 1')).matching.id;
  const { popularMatchings } = await api.instance(instanceId, 'popularMatchings { nodes { id } }');
  const [saved, decided, explored, used, forgotten] = popularMatchings.nodes
    .slice(2)
    .map(({ id }) => id);
  const recorded = await api.record(instanceId, {});
  await api.mutate(`saveMatching(matchingId: "${saved}", label: "x") { id }`);
  await api.mutate(`startExploration(matchingId: "${explored}") { id }`);
  const series = await api.mutate('createSeries(name: "x") { id }');
  const round = await api.mutate(
    `addRound(seriesId: "${series.id}", instanceId: "${instanceId}", name: "x") { id }`,
  );
  for (const matchingId of [decided, recorded]) {
    await api.mutate(`decideRound(roundId: "${round.id}", matchingId: "${matchingId}") { id }`);
  }
  const onlyRecorded = await api.record(instanceId, { a0: 'first0' });
  await sql(databaseUrl, `UPDATE "Matching" SET "usedAt" = now() - interval '31 days'`);
  await api.matching(used, 'size');

  const restarted = await startApi({ DATABASE_URL: databaseUrl });
  await restarted.client.printed(/Pruned unused matchings/);

  for (const id of [saved, decided, explored, used, recorded, onlyRecorded]) {
    expect((await restarted.matching(id, ASSIGNMENTS)).assignments.nodes).toHaveLength(100);
  }
  for (const id of [forgotten, solved]) expect(await restarted.matching(id, 'id')).toBeNull();
  expect(await restarted.solve(instanceId, 'seed: 1')).toEqual({
    cached: false,
    matching: { id: solved },
  });
  await restarted.client.stop();
});

test('beside a pruner that keeps nothing, an id that was just handed out can be saved', async () => {
  const eager = await startApi({ POPMATCH_PRUNE_AFTER_DAYS: '0' });
  const instanceId = await eager.create(independentPairs(50));
  let passes = 0;
  for (let seed = 0; passes < 3; seed++) {
    const { drawn } = await eager.instance(
      instanceId,
      `drawn: randomPopularMatching(seed: ${seed}) { id }`,
    );
    const { matching } = await eager.solve(instanceId, `seed: ${seed % 50}`);
    for (const { id } of [drawn, matching]) {
      const saved = await eager.mutate(`saveMatching(matchingId: "${id}", label: "x") { id }`);
      await eager.mutate(`deleteSavedMatching(id: "${saved.id}")`);
    }
    passes = eager.client.output().match(/Pruned unused matchings/g)?.length ?? 0;
  }
  expect(await eager.client.stop()).toBe(0);
});

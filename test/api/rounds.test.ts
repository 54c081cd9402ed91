import { expect, test } from 'vitest';
import { badInput, MOVES, useApi } from './support/api.js';
import { instanceOf, TWO_CHOICES } from './support/instances.js';

const api = useApi();
const createSeries = async () => (await api.mutate('createSeries(name: "Projects") { id }')).id;
const addRound = (seriesId: string, instanceId: string) =>
  api.mutate(
    `addRound(seriesId: "${seriesId}", instanceId: "${instanceId}", name: "Year") { id number }`,
  );
const decision = (roundId: string, matchingId: string, note = '') =>
  `decideRound(roundId: "${roundId}", matchingId: "${matchingId}", note: "${note}") { id }`;

test('a series keeps its decisions, changes and histories', async () => {
  const seriesId = await createSeries();
  const first = await api.create(instanceOf({ ann: 'x y', ben: 'x y' }));
  const second = await api.create(instanceOf({ ann: 'y x', cho: 'x' }));
  const rounds = [];
  for (const instanceId of [first, first, second])
    rounds.push(await addRound(seriesId, instanceId));
  const draft = await api.record(first, { ann: 'y', ben: 'x' });
  const final = await api.record(first, { ann: 'x' });
  const next = await api.record(second, { ann: 'y', cho: 'x' });
  await api.mutate(decision(rounds[2].id, next));
  await api.mutate(decision(rounds[0].id, draft, 'Draft'));
  await api.mutate(decision(rounds[0].id, final, 'After appeal'));

  const history = (name: string) =>
    `${name}: history(applicant: "${name}") { round { number } assignment { post } }`;
  const series = await api.query(`series(id: "${seriesId}") {
    rounds { nodes {
      number series { id } instance { id } matching { id } decisions { note matching { id } }
      changes { from { id } joined left ${MOVES} }
    } }
    ${history('ann')} ${history('ben')} ${history('eve')}
  }`);
  expect(series.rounds.nodes).toMatchObject([
    {
      number: 1,
      series: { id: seriesId },
      instance: { id: first },
      matching: { id: final },
      decisions: [
        { note: 'Draft', matching: { id: draft } },
        { note: 'After appeal', matching: { id: final } },
      ],
      changes: null,
    },
    { number: 2, matching: null, decisions: [], changes: null },
    {
      number: 3,
      changes: {
        from: { id: final },
        joined: ['cho'],
        left: ['ben'],
        moves: { nodes: [{ applicant: 'ann', from: 'x', to: 'y' }] },
      },
    },
  ]);
  expect(series.ann).toEqual([
    { round: { number: 1 }, assignment: { post: 'x' } },
    { round: { number: 3 }, assignment: { post: 'y' } },
  ]);
  expect(series.ben).toEqual([{ round: { number: 1 }, assignment: { post: null } }]);
  expect(series.eve).toEqual([]);
});

test('numbers are given out once, also to racing calls and after a deletion', async () => {
  const [seriesId, instanceId] = [await createSeries(), await api.create(TWO_CHOICES)];
  const rounds = await Promise.all([1, 2, 3, 4, 5].map(() => addRound(seriesId, instanceId)));
  for (const { id, number } of rounds) {
    if (number === 2 || number === 5) await api.mutate(`deleteRound(id: "${id}")`);
  }
  await addRound(seriesId, instanceId);
  const series = await api.query(`series(id: "${seriesId}") { rounds { nodes { number } } }`);
  expect(series.rounds.nodes.map(({ number }) => number)).toEqual([1, 3, 4, 6]);
});

test("a decision must be a matching of the round's instance", async () => {
  const round = await addRound(await createSeries(), await api.create(TWO_CHOICES));
  const foreign = await api.record(await api.create(TWO_CHOICES), {});
  expect(await api.failure(`mutation { ${decision(round.id, foreign)} }`)).toEqual(
    badInput(['matchingId']),
  );
});

test('an instance cannot be deleted while a round uses it', async () => {
  const [seriesId, instanceId] = [await createSeries(), await api.create(TWO_CHOICES)];
  const round = await addRound(seriesId, instanceId);
  const deletion = `mutation { deleteInstance(id: "${instanceId}") }`;
  expect(await api.failure(deletion)).toEqual({ code: 'CONFLICT' });
  await api.mutate(decision(round.id, await api.record(instanceId, {})));
  expect(await api.failure(deletion)).toEqual({ code: 'CONFLICT' });

  await api.mutate(`deleteSeries(id: "${seriesId}")`);
  expect(await api.query(`round(id: "${round.id}") { id }`)).toBeNull();
  expect(await api.client.data(deletion)).toEqual({ deleteInstance: instanceId });
});

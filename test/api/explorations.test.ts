import { expect, test } from 'vitest';
import { badInput, MOVES, startApi, useApi } from './support/api.js';
import { independentPairs, instanceOf, TWO_CHOICES } from './support/instances.js';

const api = useApi();
const APPLY = `mutation ($id: ID!, $switchId: ID!, $expectedStep: Int) {
  applySwitch(explorationId: $id, switchId: $switchId, expectedStep: $expectedStep) { number }
}`;
const CONFLICT = { code: 'CONFLICT' };

test('the switching graph has its components, arcs and switches', async () => {
  const id = await api.create(
    instanceOf({ ann: 'x y', ben: 'x y', cho: 'u v', dev: 'u', eve: 'w' }),
  );
  const matching = await api.record(id, { ann: 'x', ben: 'y', cho: 'u', eve: 'w' });
  const { switchingGraph } = await api.matching(
    matching,
    `switchingGraph {
      all: components { totalCount }
      components(withSwitches: true) { nodes { kind sink arcs { totalCount } switches { totalCount } } }
      switches(applicant: "dev") { nodes { kind ${MOVES} profileChange { ranks { rank change } unmatched } } }
      nobody: switches(applicant: "nobody") { totalCount }
    }`,
  );
  const sizes = { arcs: { totalCount: 2 }, switches: { totalCount: 1 } };
  expect(switchingGraph.all.totalCount).toBe(3);
  expect(switchingGraph.components.nodes).toHaveLength(2);
  expect(switchingGraph.components.nodes).toContainEqual({ kind: 'CYCLE', sink: null, ...sizes });
  expect(switchingGraph.components.nodes).toContainEqual({ kind: 'TREE', sink: 'v', ...sizes });
  expect(switchingGraph.nobody.totalCount).toBe(0);
  expect(switchingGraph.switches.nodes).toEqual([
    {
      kind: 'PATH',
      moves: {
        nodes: [
          { applicant: 'dev', from: null, to: 'u' },
          { applicant: 'cho', from: 'u', to: 'v' },
        ],
      },
      profileChange: { ranks: [{ rank: 2, change: 1 }], unmatched: -1 },
    },
  ]);
});

test('undo takes back the switches still in force, the latest first', async () => {
  const { id, startId, switches } = await api.explore(independentPairs(3));
  const first = await api.apply(id, switches[0], 'matching { id }');
  await api.apply(id, switches[1]);
  const undo = () => api.undo(id, 'number undoes matching { id }');
  expect(await undo()).toEqual({ number: 3, undoes: 2, matching: first.matching });
  await api.apply(id, switches[2]);
  expect(await undo()).toEqual({ number: 5, undoes: 4, matching: first.matching });
  expect(await api.exploration(id, 'canUndo')).toEqual({ canUndo: true });
  expect(await undo()).toEqual({ number: 6, undoes: 1, matching: { id: startId } });
  expect(await api.exploration(id, 'canUndo lastStep')).toEqual({ canUndo: false, lastStep: 6 });
  expect(await api.failure(`mutation { undoSwitch(explorationId: "${id}") { number } }`)).toEqual(
    CONFLICT,
  );
});

test('a switch that is not on offer adds no step', async () => {
  const { id, switches } = await api.explore(TWO_CHOICES);
  const twin = await api.explore(TWO_CHOICES);
  await api.apply(id, switches[0]);
  const apply = (switchId: string, expectedStep?: number) =>
    api.failure(APPLY, { id, switchId, expectedStep });
  expect(await apply(switches[0])).toEqual(CONFLICT);
  expect(await apply(switches[1], 0)).toEqual(CONFLICT);
  expect(await apply(twin.switches[1])).toEqual(CONFLICT);
  for (const garbage of ['', '\0', 'nonsense', `${switches[1]}!`]) {
    expect(await apply(garbage)).toEqual(badInput(['switchId']));
  }
  expect(await api.exploration(id, 'lastStep')).toEqual({ lastStep: 1 });
});

test('only popular matchings of the instance can be explored', async () => {
  const { id, instanceId } = await api.explore(TWO_CHOICES);
  const unpopular = await api.record(instanceId, {});
  const foreign = (await api.explore(TWO_CHOICES)).startId;
  for (const field of [
    `startExploration(matchingId: "${unpopular}")`,
    `switchTo(explorationId: "${id}", matchingId: "${unpopular}")`,
    `switchTo(explorationId: "${id}", matchingId: "${foreign}")`,
  ]) {
    expect(await api.failure(`mutation { ${field} { id } }`)).toEqual(badInput(['matchingId']));
  }
});

test('a switch too long to spell out in its id applies like any other', async () => {
  const length = 600;
  const ring = Array.from({ length }, (_, index) => [
    `a${index}`,
    `first${index >> 1} second${((index + 1) % length) >> 1}`,
  ]);
  const { id, startId, switches } = await api.explore(instanceOf(Object.fromEntries(ring)));
  expect(await api.apply(id, switches[0], 'switch { id moves { totalCount } }')).toEqual({
    switch: { id: switches[0], moves: { totalCount: length } },
  });
  expect(await api.failure(APPLY, { id, switchId: switches[0] })).toEqual(CONFLICT);
  const [back] = await api.switchesOn(id);
  expect(await api.apply(id, back, 'matching { id }')).toEqual({ matching: { id: startId } });
});

test('of racing calls with one expectedStep exactly one wins, and without it all do', async () => {
  const other = await startApi({ DATABASE_URL: api.client.databaseUrl });
  const { id, switches } = await api.explore(independentPairs(24));
  const race = async (switchIds: string[], expectedStep?: number) => {
    const failures = await Promise.all(
      switchIds.map((switchId, index) =>
        [api, other][index % 2].failure(APPLY, { id, switchId, expectedStep }),
      ),
    );
    return failures.map(({ code }) => code ?? 'applied').sort();
  };
  expect(await race(switches.slice(0, 12), 0)).toEqual([...Array(11).fill('CONFLICT'), 'applied']);
  expect(await race(switches.slice(12, 23))).toEqual(Array(11).fill('applied'));
  expect(await race(Array(6).fill(switches[23]))).toEqual([
    ...Array(5).fill('CONFLICT'),
    'applied',
  ]);
  const { steps } = await other.exploration(id, 'steps { nodes { number } }');
  expect(steps.nodes).toEqual(Array.from({ length: 13 }, (_, index) => ({ number: index + 1 })));
  await other.client.stop();
});

test('switchTo takes thousands of steps at once, and none to where it stands', async () => {
  const { id, instanceId, startId } = await api.explore(independentPairs(5000));
  const target = (await api.instance(instanceId, 'randomPopularMatching(seed: 1) { id }'))
    .randomPopularMatching;
  const { switches } = await api.query(
    `compare(from: "${startId}", to: "${target.id}") { switches { totalCount } }`,
  );
  expect(switches.totalCount).toBeGreaterThan(2000);
  for (const expectedStep of [0, switches.totalCount]) {
    expect(
      await api.mutate(
        `switchTo(explorationId: "${id}", matchingId: "${target.id}", expectedStep: ${expectedStep}) {
          lastStep current { id }
        }`,
      ),
    ).toEqual({ lastStep: switches.totalCount, current: target });
  }
  const steps = (first: number) =>
    `{ exploration(id: "${id}") { steps(first: ${first}) { nodes { matching { assignment(applicant: "a0") { post } } } } } }`;
  expect(await api.failure(steps(20))).toEqual({ code: undefined });
  expect(await api.failure(steps(2001))).toEqual({ code: 'LIMIT_EXCEEDED' });
  expect((await api.undo(id, 'undoes')).undoes).toBe(switches.totalCount);
});

test('it goes on when nothing stays in memory', async () => {
  const forgetful = await startApi({ POPMATCH_CACHE_BYTES: '1' });
  const { id, startId, switches } = await forgetful.explore(TWO_CHOICES);
  for (const switchId of switches) await forgetful.apply(id, switchId);
  await forgetful.undo(id);
  expect(await forgetful.undo(id, 'matching { id }')).toEqual({ matching: { id: startId } });
  await forgetful.client.stop();
});

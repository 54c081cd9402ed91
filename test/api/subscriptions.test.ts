import { expect, test } from 'vitest';
import { badInput, failureOf, useApi } from './support/api.js';
import { independentPairs, TWO_CHOICES } from './support/instances.js';

const api = useApi();
const steps = (id: string, afterStep: number) =>
  api.client.subscribe(
    `subscription { switchApplied(explorationId: "${id}", afterStep: ${afterStep}) {
      number switch { id } profile { counts }
    } }`,
  );

test('stored steps come first and live ones follow, in order and once each', async () => {
  const { id, instanceId } = await api.explore(independentPairs(600));
  const { matching } = await api.solve(instanceId, 'seed: 1');
  const { lastStep } = await api.mutate(
    `switchTo(explorationId: "${id}", matchingId: "${matching.id}") { lastStep }`,
  );
  expect(lastStep).toBeGreaterThan(200);

  const subscription = steps(id, 5);
  const live = [];
  const [events] = await Promise.all([
    subscription.take(lastStep - 5 + 20),
    (async () => {
      const selection = 'number switch { id } profile { counts }';
      while (live.length < 20) live.push(await api.undo(id, selection));
    })(),
  ]);
  const received = events.map(({ switchApplied }) => switchApplied);
  expect(received.map(({ number }) => number)).toEqual(received.map((_, index) => index + 6));
  expect(received.slice(-20)).toEqual(live);
  await subscription.close();
});

test.each(['deleteExploration', 'deleteInstance'])('%s ends the stream', async (mutation) => {
  const { id, instanceId, switches } = await api.explore(TWO_CHOICES);
  await api.apply(id, switches[0]);
  const subscription = steps(id, 0);
  await subscription.take(1);
  await api.mutate(`${mutation}(id: "${mutation === 'deleteInstance' ? instanceId : id}")`);
  await expect(subscription.next()).rejects.toThrow('The subscription ended');
});

test.each([
  'switchApplied(explorationId: "nonsense") { number }',
  'roundChanged(seriesId: "\\u0000") { id }',
  'searchProgress(instanceId: "0") { done }',
])('%s is NOT_FOUND', async (field) => {
  const result = await api.client.subscribe(`subscription { ${field} }`).next();
  expect(failureOf(result)).toEqual({ code: 'NOT_FOUND' });
});

test('afterStep cannot be negative', async () => {
  const { id } = await api.explore(TWO_CHOICES);
  expect(failureOf(await steps(id, -1).next())).toEqual(badInput(['afterStep']));
});

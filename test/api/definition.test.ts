import { expect, test } from 'vitest';
import { afterMoves, allocationOf, ASSIGNMENTS, MOVES, useApi } from './support/api.js';
import { allAllocations, lead, marginOf } from './support/definition.js';
import { randomInstance } from './support/instances.js';

const api = useApi();
const SEEDS = Array.from({ length: 30 }, (_, seed) => seed);
const sorted = (items: unknown[]) => items.map((item) => JSON.stringify(item)).sort();

function byDefinition(seed: number) {
  const input = randomInstance(seed);
  const all = allAllocations(input);
  const margins = all.map((allocation) => marginOf(input, allocation, all));
  return { input, all, margins, popular: all.filter((_, index) => margins[index] === 0) };
}

test('the seeds cover instances with no popular matching, and with several', () => {
  const counts = SEEDS.map((seed) => byDefinition(seed).popular.length);
  expect(counts.filter((count) => count === 0).length).toBeGreaterThan(2);
  expect(counts.filter((count) => count > 2).length).toBeGreaterThan(3);
});

test.each(SEEDS)('the answers for instance %i agree with the definition', async (seed) => {
  const { input, all, margins, popular } = byDefinition(seed);
  const id = await api.create(input);
  const found = await api.instance(
    id,
    `popularity { exists count countIsExact obstacle { remedy { post group capacity } } }
     popularMatchings(first: 100) { nodes { ${ASSIGNMENTS} } }
     popularPairs { nodes { applicant post fixed mayBeUnmatched } }
     solve(among: LEAST_UNPOPULAR) { proven matching { audit { margin } ${ASSIGNMENTS} } }`,
  );

  expect(found.popularity).toMatchObject({
    exists: popular.length > 0,
    count: String(popular.length),
    countIsExact: true,
  });
  expect(sorted(found.popularMatchings.nodes.map(allocationOf))).toEqual(sorted(popular));
  const pairs = input.applicants.flatMap(({ name: applicant }) => {
    const outcomes = new Set(popular.map((allocation) => allocation[applicant]));
    const [fixed, mayBeUnmatched] = [outcomes.size === 1, outcomes.delete(null)];
    return [...outcomes].map((post) => ({ applicant, post, fixed, mayBeUnmatched }));
  });
  expect(sorted(found.popularPairs.nodes)).toEqual(sorted(pairs));

  const least = Math.min(...margins);
  expect(found.solve).toMatchObject({ proven: true, matching: { audit: { margin: least } } });
  expect(marginOf(input, allocationOf(found.solve.matching), all)).toBe(least);

  const index = seed % all.length;
  const recorded = await api.record(id, all[index]);
  const { audit } = await api.matching(recorded, `audit { margin rival { ${ASSIGNMENTS} } }`);
  expect(audit.margin).toBe(margins[index]);
  expect(audit.rival ? lead(input, allocationOf(audit.rival), all[index]) : 0).toBe(audit.margin);

  if (popular.length > 0) return;
  const raised = (kind: string) =>
    found.popularity.obstacle.remedy
      .filter((seats) => seats[kind] !== null)
      .map((seats) => ({ name: seats[kind], capacity: seats.capacity }));
  const revised = await api.revise(id, { posts: raised('post'), groups: raised('group') });
  expect((await api.instance(revised, 'popularity { exists }')).popularity.exists).toBe(true);
});

test.each(SEEDS.filter((seed) => byDefinition(seed).popular.length > 1))(
  'an exploration of instance %i stays popular, and its moves add up',
  async (seed) => {
    const { input, popular } = byDefinition(seed);
    const { id, instanceId, switches } = await api.explore(input);
    for (const switchId of switches) {
      await api.apply(id, switchId);
      await api.undo(id);
    }
    for (const target of popular.slice(0, 5)) {
      const matchingId = await api.record(instanceId, target);
      const { current } = await api.mutate(
        `switchTo(explorationId: "${id}", matchingId: "${matchingId}") { current { id } }`,
      );
      expect(current.id).toBe(matchingId);
    }

    const { start, steps } = await api.exploration(
      id,
      `start { ${ASSIGNMENTS} }
       steps { nodes { switch { ${MOVES} } profile { counts unmatched } matching { id ${ASSIGNMENTS} } } }`,
    );
    let allocation = allocationOf(start);
    for (const step of steps.nodes) {
      allocation = afterMoves(allocation, step.switch.moves);
      expect(allocationOf(step.matching)).toEqual(allocation);
      expect(popular).toContainEqual(allocation);
      const stored = await api.matching(
        step.matching.id,
        `profile { counts unmatched } ${ASSIGNMENTS}`,
      );
      expect(allocationOf(stored)).toEqual(allocation);
      expect(stored.profile).toEqual(step.profile);
    }
  },
);

import { describe, expect, test } from 'vitest';
import { sql } from '../support/database.js';
import { allocationOf, ASSIGNMENTS, badInput, MOVES, startApi, useApi } from './support/api.js';
import { independentPairs, instanceOf, SAME_LISTS, TWO_CHOICES } from './support/instances.js';

const api = useApi();

test('a recorded matching has its figures, assignments and audit', async () => {
  const id = await api.create(TWO_CHOICES);
  const recorded = await api.record(id, { dev: 'w', ann: 'x', ben: null });
  expect(
    await api.matching(
      recorded,
      `instance { id } size cost profile { counts unmatched } audit { popular margin }
       switchingGraph { components { totalCount } }
       assignments { nodes { applicant post rank } }
       atW: assignments(post: "w") { totalCount nodes { applicant } }
       unplaced: assignments(unmatched: true) { nodes { applicant } }
       nowhere: assignments(post: "nowhere") { totalCount }
       found: assignments(search: "N") { nodes { applicant } }
       both: assignments(search: "N", post: "x") { nodes { applicant } }
       assignment(applicant: "cho") { post rank } nobody: assignment(applicant: "eve") { post }`,
    ),
  ).toEqual({
    instance: { id },
    size: 2,
    cost: '4',
    profile: { counts: [1, 0, 1], unmatched: 2 },
    audit: { popular: false, margin: 3 },
    switchingGraph: null,
    assignments: {
      nodes: [
        { applicant: 'ann', post: 'x', rank: 1 },
        { applicant: 'ben', post: null, rank: null },
        { applicant: 'cho', post: null, rank: null },
        { applicant: 'dev', post: 'w', rank: 3 },
      ],
    },
    atW: { totalCount: 1, nodes: [{ applicant: 'dev' }] },
    unplaced: { nodes: [{ applicant: 'ben' }, { applicant: 'cho' }] },
    nowhere: { totalCount: 0 },
    found: { nodes: [{ applicant: 'ann' }, { applicant: 'ben' }] },
    both: { nodes: [{ applicant: 'ann' }] },
    assignment: { post: null, rank: null },
    nobody: null,
  });
});

test('recordMatching names each fault', async () => {
  const id = await api.create(TWO_CHOICES);
  const assignments = `[{ applicant: "ann", post: "x" }, { applicant: "ben", post: "x" },
    { applicant: "cho", post: "y" }, { applicant: "eve" }, { applicant: "ann" }]`;
  expect(
    await api.failure(
      `mutation { recordMatching(instanceId: "${id}", assignments: ${assignments}) { id } }`,
    ),
  ).toEqual(
    badInput(
      ['assignments', 1, 'post'],
      ['assignments', 2, 'post'],
      ['assignments', 3, 'applicant'],
      ['assignments', 4, 'applicant'],
    ),
  );
});

test('a matching can be saved under several labels, each deleted on its own', async () => {
  const id = await api.create(TWO_CHOICES);
  const { matching } = await api.solve(id);
  const save = (args: string) => `saveMatching(matchingId: "${matching.id}", ${args}) { id }`;
  const draft = await api.mutate(save('label: "Draft"'));
  const final = await api.mutate(save('label: "Final", note: "Agreed"'));
  expect(await api.failure(`mutation { ${save('label: " ", note: "\\u0000"')} }`)).toEqual(
    badInput(['label'], ['note']),
  );
  expect(await api.matching(matching.id, 'savedAs { id }')).toEqual({ savedAs: [final, draft] });

  await api.mutate(`deleteSavedMatching(id: "${draft.id}")`);
  expect(await api.query(`savedMatching(id: "${draft.id}") { id }`)).toBeNull();
  expect(await api.instance(id, 'savedMatchings { nodes { label note matching { id } } }')).toEqual(
    {
      savedMatchings: { nodes: [{ label: 'Final', note: 'Agreed', matching }] },
    },
  );
});

test('a listed matching is stored only when its id is asked for, as moves, and then resolves elsewhere', async () => {
  const id = await api.create(independentPairs(500));
  const { databaseUrl } = api.client;
  const stored = () => sql(databaseUrl, 'SELECT * FROM "Matching" WHERE "instanceId" = $1', [id]);
  const list = async (selection: string) =>
    (await api.instance(id, `popularMatchings { nodes { ${selection} } }`)).popularMatchings.nodes;

  const allocations = await list(`${ASSIGNMENTS} audit { margin } switchingGraph { __typename }`);
  expect(await stored()).toEqual([]);

  const ids = await list('id');
  const sizes = (await stored()).map(({ data }) => data.length);
  expect(sizes.filter((size) => size < 100).length).toBeGreaterThanOrEqual(9);
  expect(sizes.filter((size) => size >= 100)).toHaveLength(1);

  const other = await startApi({ DATABASE_URL: databaseUrl });
  for (const [index, matching] of ids.entries()) {
    const found = await other.matching(matching.id, ASSIGNMENTS);
    expect(allocationOf(found)).toEqual(allocationOf(allocations[index]));
  }
  await other.client.stop();
});

describe('compare', () => {
  const compare = (from: string, to: string) =>
    api.query(`compare(from: "${from}", to: "${to}") {
      moves { nodes { applicant from to fromRank toRank } } joined joinedCount left leftCount
      profileChange { ranks { rank change } unmatched } vote { preferFrom preferTo indifferent }
      switches { nodes { kind ${MOVES} } }
    }`);

  test('within an instance gives the vote, and the switches between popular matchings', async () => {
    const id = await api.create(TWO_CHOICES);
    const from = await api.record(id, { ann: 'x', ben: 'y', cho: 'u', dev: 't' });
    const to = await api.record(id, { ann: 'x', ben: 'y', cho: 'v', dev: 'u' });
    expect(await compare(from, to)).toMatchObject({
      moves: {
        nodes: [
          { applicant: 'cho', from: 'u', to: 'v', fromRank: 1, toRank: 2 },
          { applicant: 'dev', from: 't', to: 'u', fromRank: 2, toRank: 1 },
        ],
      },
      joined: [],
      profileChange: { ranks: [], unmatched: 0 },
      vote: { preferFrom: 1, preferTo: 1, indifferent: 2 },
      switches: { nodes: [{ kind: 'PATH', moves: { nodes: [{ to: 'u' }, { to: 'v' }] } }] },
    });
    expect(await compare(from, from)).toMatchObject({ switches: { nodes: [] } });
    expect(await compare(from, await api.record(id, {}))).toMatchObject({
      vote: { preferFrom: 4, preferTo: 0, indifferent: 0 },
      switches: null,
    });
  });

  test('across instances goes by name', async () => {
    const from = await api.record(await api.create(SAME_LISTS), { ann: 'x', ben: 'y', cho: 'z' });
    const later = await api.create(instanceOf({ dev: 'x', cho: 'z', ben: 'q y' }));
    expect(await compare(from, await api.record(later, { dev: 'x', cho: 'z' }))).toEqual({
      moves: { nodes: [{ applicant: 'ben', from: 'y', to: null, fromRank: 2, toRank: null }] },
      joined: ['dev'],
      joinedCount: 1,
      left: ['ann'],
      leftCount: 1,
      profileChange: {
        ranks: [
          { rank: 1, change: 1 },
          { rank: 2, change: -1 },
          { rank: 3, change: -1 },
        ],
        unmatched: 1,
      },
      vote: null,
      switches: null,
    });
  });
});

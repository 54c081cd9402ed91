import { beforeAll, expect, test } from 'vitest';
import { MOVES, useApi } from '../api/support/api.js';
import { readCaseFile } from './folder.js';

// The worked example of Eric McDermid's thesis chapter on popular matchings.

const api = useApi();
const example = JSON.parse(readCaseFile('thesis-example.json').toString());
let id: string;
let matchingId: string;

beforeAll(async () => {
  id = await api.create(example.instance);
  const pairs = example.matching.map(({ applicant, post }) => [applicant, post]);
  matchingId = await api.record(id, Object.fromEntries(pairs));
});

test('there are ten popular matchings, and the given one is among them', async () => {
  const found = await api.instance(
    id,
    'popularity { count } popularMatchings(first: 50) { nodes { id } }',
  );
  const ids = new Set(found.popularMatchings.nodes.map((matching) => matching.id));
  expect([found.popularity.count, ids.size, ids.has(matchingId)]).toEqual(['10', 10, true]);
  expect(await api.matching(matchingId, 'audit { margin }')).toEqual({ audit: { margin: 0 } });
});

test('its switching graph has one cycle, two trees and four paths', async () => {
  const { switchingGraph } = await api.matching(
    matchingId,
    `switchingGraph { components { nodes { kind sink } } switches { nodes { kind ${MOVES} } } }`,
  );
  const components = switchingGraph.components.nodes.map(({ kind, sink }) => `${kind} ${sink}`);
  expect(components.sort()).toEqual(['CYCLE null', 'TREE p18', 'TREE p9']);

  const movesOf = (wanted: string) =>
    switchingGraph.switches.nodes
      .filter(({ kind }) => kind === wanted)
      .map(({ moves }) => moves.nodes);
  const cycles = movesOf('CYCLE').map((moves) =>
    moves.map(({ from, to }) => `${from} ${to}`).sort(),
  );
  expect(cycles).toEqual([['p1 p2', 'p2 p4', 'p3 p1', 'p4 p3']]);
  const paths = movesOf('PATH').map(
    (moves) => `${moves[0].from ?? moves[0].applicant} ${moves.at(-1).to}`,
  );
  expect(paths.sort()).toEqual(['a15 p9', 'p12 p9', 'p13 p9', 'p14 p9']);
});

test('a5 to a8 and a16 have fixed pairs', async () => {
  const { popularPairs } = await api.instance(id, 'popularPairs { nodes { applicant fixed } }');
  const fixed = popularPairs.nodes.filter((pair) => pair.fixed).map(({ applicant }) => applicant);
  expect(fixed).toEqual(expect.arrayContaining(['a5', 'a6', 'a7', 'a8', 'a16']));
  expect(fixed).not.toContain('a1');
});

test.each(['RANK_MAXIMAL', 'GREEDY', 'GENEROUS'])(
  'the %s profile is 8, 3, 5',
  async (criterion) => {
    const { matching } = await api.solve(
      id,
      `criterion: ${criterion}`,
      'matching { profile { counts unmatched } }',
    );
    expect(matching.profile).toEqual({ counts: [8, 3, 5], unmatched: 0 });
  },
);

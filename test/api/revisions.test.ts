import { beforeAll, expect, test } from 'vitest';
import { badInput, useApi } from './support/api.js';
import { instanceOf } from './support/instances.js';

const api = useApi();
const CONTENT = `name applicants { nodes { name preferences } } posts { nodes { name capacity group } }
  groups { name capacity }`;
const ORIGINAL = instanceOf(
  { ann: 'x y=z w', ben: 'y x', cho: 'w' },
  {
    posts: [
      { name: 'x', capacity: 2, group: 'g' },
      { name: 'y', capacity: 3, group: 'g' },
      { name: 'z', capacity: 4, group: 'h' },
      { name: 'w', capacity: 5, group: 'h' },
    ],
    groups: [
      { name: 'g', capacity: 2 },
      { name: 'h', capacity: 1 },
    ],
  },
);

let id: string;
beforeAll(async () => {
  id = await api.create(ORIGINAL);
});

test('an empty revision is a copy, with the original as its parent', async () => {
  const copy = await api.revise(id, { name: null, applicants: null });
  expect(await api.instance(copy, CONTENT)).toEqual(await api.instance(id, CONTENT));
  expect(await api.instance(copy, 'parent { id }')).toEqual({ parent: { id } });
});

test('applicants are replaced in place, added at the end, or removed', async () => {
  const revised = await api.revise(id, {
    name: 'Late changes',
    applicants: instanceOf({ dev: 'z', ann: 'w' }).applicants,
    removeApplicants: ['ben'],
  });
  expect(await api.instance(revised, CONTENT)).toMatchObject({
    name: 'Late changes',
    applicants: { nodes: instanceOf({ ann: 'w', cho: 'w', dev: 'z' }).applicants },
  });
  expect((await api.instance(id, CONTENT)).applicants.nodes).toEqual(ORIGINAL.applicants);
});

test('a post keeps what its patch leaves out', async () => {
  const revised = await api.revise(id, {
    posts: [
      { name: 'x', capacity: 0 },
      { name: 'y', group: null },
      { name: 'z', capacity: null, group: 'k' },
      { name: 'new' },
    ],
    groups: [{ name: 'k', capacity: 9 }, { name: 'g' }],
    removeGroups: ['h'],
  });
  const { posts, groups } = await api.instance(revised, CONTENT);
  expect(posts.nodes).toEqual([
    { name: 'x', capacity: 0, group: 'g' },
    { name: 'y', capacity: 3, group: null },
    { name: 'z', capacity: 4, group: 'k' },
    { name: 'w', capacity: 5, group: null },
    { name: 'new', capacity: 1, group: null },
  ]);
  expect(groups).toEqual([
    { name: 'g', capacity: null },
    { name: 'k', capacity: 9 },
  ]);
});

test('a removed post leaves every list, and the ranks close up', async () => {
  const revised = await api.revise(id, { removePosts: ['x', 'z'] });
  expect((await api.instance(revised, CONTENT)).applicants.nodes).toEqual(
    instanceOf({ ann: 'y w', ben: 'y', cho: 'w' }).applicants,
  );
});

test('every fault is named by its place in the revision', async () => {
  const input = {
    name: '',
    applicants: [...instanceOf({ cho: 'x nowhere', ben: 'x' }).applicants, ORIGINAL.applicants[2]],
    posts: [
      { name: 'w', capacity: -1 },
      { name: 'new', group: 'nobody' },
    ],
    removeApplicants: ['ben', 'stranger'],
  };
  const query =
    'mutation ($id: ID!, $input: RevisionInput!) { reviseInstance(id: $id, input: $input) { id } }';
  expect(await api.failure(query, { id, input })).toEqual(
    badInput(
      ['input', 'name'],
      ['input', 'removeApplicants', 1],
      ['input', 'applicants', 1, 'name'],
      ['input', 'applicants', 2, 'name'],
      ['input', 'applicants', 0, 'preferences', 1, 0],
      ['input', 'posts', 0, 'capacity'],
      ['input', 'posts', 1, 'group'],
    ),
  );
});

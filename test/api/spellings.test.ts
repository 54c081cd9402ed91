import { expect, test } from 'vitest';
import { badInput, useApi } from './support/api.js';
import { instanceOf } from './support/instances.js';

const api = useApi();
const REVISE = `mutation ($id: ID!, $input: RevisionInput!) { reviseInstance(id: $id, input: $input) { id } }`;
const CONTENT = `applicants { nodes { name preferences } } posts { nodes { name capacity group } } groups { name capacity }`;
const apart = (name: string) => name.normalize('NFD');

const ORIGINAL = instanceOf(
  { Zoë: 'Robots', 'Ann Lee': 'Café', Léa: '' },
  {
    posts: [{ name: 'Robots' }, { name: 'Café' }, { name: 'Thé' }],
    groups: [{ name: 'Müller' }, { name: 'Noël' }],
  },
);

test('another Unicode form of a name is that name, wherever a revision has it', async () => {
  const id = await api.create(ORIGINAL);
  const revisionIn = (form: (name: string) => string) => ({
    applicants: [{ name: form('Zoë'), preferences: [[form('Café')]] }],
    posts: [{ name: form('Café'), capacity: 2, group: form('Müller') }],
    groups: [{ name: form('Müller'), capacity: 1 }],
    removeApplicants: [form('Léa')],
    removePosts: [form('Thé')],
    removeGroups: [form('Noël')],
  });
  const revised = await api.instance(await api.revise(id, revisionIn(apart)), CONTENT);
  expect(revised).toEqual(await api.instance(await api.revise(id, revisionIn(String)), CONTENT));
  expect(revised.applicants.nodes.map(({ name }) => name)).toEqual(['Zoë', 'Ann Lee']);

  const twice = ['Zoë', apart('Zoë')].map((name) => ({ name, preferences: [] }));
  expect(await api.failure(REVISE, { id, input: { applicants: twice } })).toEqual(
    badInput(['input', 'applicants', 1, 'name']),
  );
});

test.each([
  ['posts', 'robots', 'Robots'],
  ['posts', 'Robots ', 'Robots'],
  ['posts', 'Ｒobots', 'Robots'],
  ['applicants', 'Ann\u00a0 Lee', 'Ann Lee'],
  ['applicants', apart('ZOË'), 'Zoë'],
  ['groups', 'müller', 'Müller'],
])('among the %s, %j is refused as too like %j', async (kind, name, existing) => {
  const change = kind === 'applicants' ? { name, preferences: [] } : { name };
  const variables = { id: await api.create(ORIGINAL), input: { [kind]: [change] } };
  const { errors } = await api.client.request(REVISE, variables);
  expect(errors[0].extensions.problems).toEqual([
    {
      message: expect.stringContaining(`differs from "${existing}" only in`),
      path: ['input', kind, 0, 'name'],
      candidates: [existing],
    },
  ]);
});

test("an import's corrections follow the same rule", async () => {
  const input =
    'preferences: { text: "ann: Robots" }, postChanges: [{ name: "robots", capacity: 2 }]';
  expect(await api.failure(`mutation { importInstance(input: { ${input} }) { layout } }`)).toEqual(
    badInput(['input', 'postChanges', 0, 'name']),
  );
});

test('names that the instance tells apart stay apart, and a removed name may be respelt', async () => {
  const names = ['Zoë', apart('Zoë'), 'zoë', 'Ben'];
  const id = await api.create({
    name: 'Namesakes',
    applicants: names.map((name) => ({ name, preferences: [['x']] })),
  });
  const revision = await api.revise(id, {
    applicants: [apart('Zoë'), 'BEN'].map((name) => ({ name, preferences: [] })),
    removeApplicants: ['zoë', 'Ben'],
  });
  expect((await api.instance(revision, CONTENT)).applicants.nodes).toEqual([
    { name: 'Zoë', preferences: [['x']] },
    { name: apart('Zoë'), preferences: [] },
    { name: 'BEN', preferences: [] },
  ]);
});

import { spawnSync } from 'node:child_process';
import { beforeEach, expect, test, vi } from 'vitest';
import { audit, solve } from '../../src/index.js';
import { PACKAGE_ROOT } from '../../src/package-root.js';

const applicants = ['ann', 'bob'].map((name) => ({ name, preferences: ['X'] }));
const pathsIn = ({ warnings }) => warnings.map(({ path }) => path.join('.'));

beforeEach(
  () =>
    void vi
      .spyOn(console, 'warn')
      .mockImplementation(() => {})
      .mockClear(),
);

test('a misspelt key is named in the result and on standard error, and still ignored', () => {
  const script = `import { solve } from 'popmatch';
    const instance = { applicants: ${JSON.stringify(applicants)}, posts: [{ name: 'X', capcity: 2 }] };
    const { matching, warnings } = await solve(instance);
    console.log(JSON.stringify([matching.profile.unmatched, warnings]));`;
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: PACKAGE_ROOT,
    encoding: 'utf8',
  });
  const message = 'The key "capcity" in instance.posts.0 is ignored. Did you mean "capacity"?';
  expect(JSON.parse(stdout)).toEqual([1, [{ message, path: ['posts', 0, 'capcity'] }]]);
  expect(stderr).toBe(`popmatch: ${message}\n`);
});

test.each([
  'Capacity',
  'CAPACITY',
  'capacity ',
  'capactiy',
  'capasaty',
  'capacities',
  'gruop',
  'groups',
])('%j is a near miss, reported once however many posts have it', async (key) => {
  const posts = ['X', 'Y'].map((name) => ({ name, [key]: 2 }));
  expect(pathsIn(await solve({ applicants, posts }))).toEqual([`posts.0.${key}`]);
});

test.each([
  '{ "capacity": 2, "capcity": 1 }',
  '{ "id": 1, "room": "B2", "city": "x", "names": [] }',
  '{ "__proto__": 1, "constructor": 2 }',
])('the extra keys in %s pass in silence', async (json) => {
  const posts = [{ ...JSON.parse(json), name: 'X' }];
  expect(pathsIn(await solve({ name: 'n', applicants, posts }))).toEqual([]);
  expect(console.warn).not.toHaveBeenCalled();
});

test('the instance itself, groups, assignments, weights and baselines are checked too', async () => {
  const instance = { applicants, post: [], groups: [{ name: 'g', capacty: 1 }] };
  const pairs = [{ applicant: 'ann', Post: 'X', weight: 1 }];
  expect(pathsIn(audit(instance, pairs))).toEqual([
    'post',
    'groups.0.capacty',
    'assignments.0.Post',
  ]);
  const solved = (options: object) => solve({ applicants }, options).then(pathsIn);
  expect(await solved({ criterion: 'MAX_WEIGHT', weights: pairs })).toEqual(['weights.0.Post']);
  expect(await solved({ criterion: 'FEWEST_MOVES', baseline: pairs })).toEqual(['baseline.0.Post']);
});

import { describe, expect, it } from 'vitest';
import { lines, problemsOf, read } from './support.js';

const NAMES = [
  '# ALTERNATIVE NAME 1: Lab 0',
  '# ALTERNATIVE NAME 2: Lab 1',
  '# ALTERNATIVE NAME 3: Lab 2',
];
const file = (...rest: string[]) =>
  lines('# TITLE: Labs: spring', '# NUMBER ALTERNATIVES: 3', ...NAMES, ...rest);

describe('PrefLib', () => {
  it('repeats an order for each voter, and keeps ties and unranked alternatives', async () => {
    const result = await read(file('2: 2, 1', '1: {1,2}', '1:'));
    expect(result).toMatchObject({
      layout: 'PREFLIB',
      title: 'Labs: spring',
      lists: ['1: Lab 1 > Lab 0', '2: Lab 1 > Lab 0', '3: Lab 0 = Lab 1', '4:'],
      capacities: ['Lab 0: 1', 'Lab 1: 1', 'Lab 2: 1'],
    });
  });

  it.each([0, 1])('reads the legacy format, numbered from %i', async (first) => {
    const [a, b, c] = [first, first + 1, first + 2];
    const { lists } = await read(
      lines('3', `${a},x `, `${b},y, z`, `${c},w`, '3,3,2', `2,${c},${a}`, `1,{${a},${b}}`),
    );
    expect(lists).toEqual(['1: w > x', '2: w > x', '3: x = y, z']);
  });

  it('keeps alternatives apart whatever their names', async () => {
    const names = ['a', 'A', 'None', 'b', 'b'].map(
      (name, at) => `# ALTERNATIVE NAME ${at + 1}: ${name}`,
    );
    expect((await read(lines(...names, '1: 1,2,3,4,5'))).lists).toEqual([
      '1: a > A > None > b (4) > b (5)',
    ]);
  });

  it('needs a file name or a layout when there is no header', async () => {
    const content = lines('2: 1,2', '1: 2,1');
    expect(await problemsOf(content)).toMatchObject([{ path: ['layout'] }]);
    expect((await read({ content, filename: 'a.SOI' })).lists).toEqual([
      '1: 1 > 2',
      '2: 1 > 2',
      '3: 2 > 1',
    ]);
    expect((await read(content, { layout: 'LISTS' })).lists).toEqual(['2: 1 > 2', '1: 2 > 1']);
  });

  it('warns of a file that was cut short', async () => {
    expect((await read(file('# NUMBER VOTERS: 5', '2: 1'))).warned).toContain('promises 5 voters');
  });

  it.each([
    ['1: 1,4', 'no alternative 4'],
    ['1: 0,1', 'no alternative 0'],
    ['1: 1,{2', 'Expected a count'],
    ['-1: 1', 'Expected a count'],
  ])('refuses the order %s', async (order, cause) => {
    expect(await problemsOf(file(order))).toEqual([
      { message: expect.stringContaining(cause), path: ['preferences', 6] },
    ]);
  });
});

describe('PrefLib categories', () => {
  const categories = ['Yes', 'Maybe', 'No'].map((name, at) => `# CATEGORY NAME ${at + 1}: ${name}`);
  const bids = file(...categories, '1: {1,2},{},3', '1: {},3,{1,2}', '1: {},{},{1,2,3}');

  it('keeps the acceptable ones, without gaps', async () => {
    expect((await read(bids, { acceptable: ['yes', 'Maybe'] })).lists).toEqual([
      '1: Lab 0 = Lab 1',
      '2: Lab 2',
      '3:',
    ]);
  });

  it('takes their order from the option', async () => {
    expect((await read(bids, { acceptable: ['No', 'Yes'] })).lists[0]).toBe(
      '1: Lab 2 > Lab 0 = Lab 1',
    );
  });

  it.each([undefined, [], ['Yes', 'Perhaps']])(
    'lists them when `acceptable` is %j',
    async (acceptable) => {
      expect(await problemsOf(bids, { acceptable })).toEqual([
        {
          message: expect.stringContaining('"Yes", "Maybe", "No"'),
          path: ['acceptable'],
          candidates: ['Yes', 'Maybe', 'No'],
        },
      ]);
    },
  );

  it('refuses a line with a category missing, which would shift the others', async () => {
    expect(
      await problemsOf(file(...categories, '1: 1,{2,3}'), { acceptable: ['Yes'] }),
    ).toHaveLength(1);
  });
});

describe('PrefLib capacities', () => {
  const preferences = file('1: 1,2,3');

  it('numbers the projects of a .dat file from 0', async () => {
    const { posts, groups } = await read(preferences, {
      posts: lines('Supervisor,Capacity,Projects', 'S0,0,2', 'S1,1,0 1'),
    });
    expect(posts.map(({ group }) => group)).toEqual(['S1', 'S1', 'S0']);
    expect(groups).toEqual([
      { name: 'S0', capacity: 0 },
      { name: 'S1', capacity: 1 },
    ]);
  });

  it('finds the columns of a .dat file by their headers', async () => {
    const { posts } = await read(preferences, {
      posts: lines('Projects,Note,Capacity,Supervisor', '0 2,new,1,S0', '1,,1,S1'),
    });
    expect(posts.map(({ group }) => group)).toEqual(['S0', 'S1', 'S0']);
  });

  it.each([
    ['S0,1,1 2 3', 'numbered from 0 to 2'],
    ['S0,1,0 1\nS1,1,1', 'already belongs'],
  ])('refuses the supervisors %j', async (rows, cause) => {
    const [problem] = await problemsOf(preferences, {
      posts: lines('Supervisor,Capacity,Projects', rows),
    });
    expect(problem.message).toContain(cause);
  });

  it.each([
    '3\n0\n2\n',
    'capacity\n3\n0\n2',
    'lab,places\nLab 0,3\nLab 1,0\nLab 2,2',
    'number,places\n1,3\n2,0\n3,2',
    'number,places\n0,3\n1,0\n2,2',
  ])('reads %j', async (posts) => {
    expect((await read(preferences, { posts })).capacities).toEqual([
      'Lab 0: 3',
      'Lab 1: 0',
      'Lab 2: 2',
    ]);
  });

  it('refuses too few numbers', async () => {
    expect((await problemsOf(preferences, { posts: '3\n1' }))[0].message).toContain(
      '2 capacities for 3 posts',
    );
  });
});

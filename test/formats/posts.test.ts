import { describe, expect, it } from 'vitest';
import { csv, lines, problemsOf, read } from './support.js';

const choosing = (...posts: string[]) =>
  csv([['name', '1st', '2nd'], ...posts.map((post, at) => [`s${at}`, post])]);
const postsOf = async (text, options = {}) =>
  (await read(text, options)).posts.map(({ name }) => name);

describe('the names of posts', () => {
  it.each([
    [['robots', 'Robots', 'ROBOTS'], 'Robots'],
    [['Old  maps', 'Old maps', 'Oldmaps', 'Old\u200b maps'], 'Old maps'],
    [['Cafe\u0301', 'Café'], 'Café'],
    [['STRASSE', 'Straße'], 'Straße'],
  ])('merges %j with a warning, whatever their order', async (spellings, name) => {
    expect(await postsOf(choosing(...spellings))).toEqual([name]);
    expect(await postsOf(choosing(...spellings.toReversed()))).toEqual([name]);
    expect((await read(choosing(...spellings))).warned).toContain(`read as the post "${name}"`);
  });

  it('merges 63 and 63.0, and no other numbers', async () => {
    expect(await postsOf(choosing('63.0', '63', '007', '7', '1.1', '1.10', '1e1', '10'))).toEqual([
      '63',
      '007',
      '7',
      '1.1',
      '1.10',
      '1e1',
      '10',
    ]);
  });

  it('warns of names that differ only in punctuation', async () => {
    const { posts, warned } = await read(
      choosing('E-learning', 'E learning', 'Women’s health', "Women's health"),
    );
    expect(posts).toHaveLength(4);
    expect(warned.match(/differ only in punctuation/g)).toHaveLength(2);
  });

  it('keeps apart what the posts file tells apart', async () => {
    const posts = lines('post,capacity', '63,1', '63.0,1', 'Go,1', 'GO,1');
    const { lists } = await read(choosing('63', '63.0', 'Go', 'GO'), { posts });
    expect(lists).toEqual(['s0: 63', 's1: 63.0', 's2: Go', 's3: GO']);
    expect((await problemsOf(choosing('go'), { posts }))[0].message).toContain('any of "Go", "GO"');
  });

  it('suggests the nearest name for each choice that the posts file lacks', async () => {
    const posts = lines('post,capacity', 'Robots,1', 'Old maps,1');
    expect(
      await problemsOf(choosing('robots', 'Robbots', 'P2: Old maps (Dr B)'), { posts }),
    ).toEqual([
      {
        message: 'Row 3: "Robbots" is not in the posts file. The nearest is "Robots".',
        path: ['preferences', 3],
      },
      { message: expect.stringContaining('The nearest is "Old maps"'), path: ['preferences', 4] },
    ]);
  });

  it('refuses a formula that failed', async () => {
    expect((await problemsOf(choosing('#REF!')))[0].message).toContain('formula');
  });
});

describe('a posts file', () => {
  const preferences = choosing('a', 'b');

  it.each([
    'post,capacity\na,2\nb,0',
    'Proj. Num.;Max_number_of_students\na;2\nb;0',
    'places\tProject\n2\ta\n0\tb',
    'Code,Title,Min students,Max students,Credits\na,Robots,1,2,15\nb,Maps,0,0,30',
    'Number,Title,Seats available\n1,a,2.0\n2,b,0',
    'Topic,Place,Group size\na,Room 1,2\nb,Room 2,0',
    'Workshop,No. of students\na,2\nb,0',
    'Emne,Antall\na,2\nb,0',
    'Supervisor,Capacity\na,2\nb,0',
    'Projects for spring\n\nProject,Capacity\na,2\nb,0\nTotal,2',
    'Course:,CS4\nProject,Capacity\na,2\nb,0',
    'a,2\nb,0',
  ])('is read from %j', async (posts) => {
    expect((await read(preferences, { posts })).capacities).toEqual(['a: 2', 'b: 0']);
  });

  it.each([
    'Project\na\nb\nc',
    'a\nb\nc',
    'Project,Capacity\na,\nb,N/A\nc,',
    'Project,Year\na,1\nb,2\nc,2',
  ])('leaves capacities to the default in %j', async (posts) => {
    const { capacities, warned } = await read(preferences, { posts, defaultCapacity: 5 });
    expect(capacities).toEqual(['a: 5', 'b: 5', 'c: 5']);
    expect(warned).toContain('`defaultCapacity`');
  });

  it('does not take a first post for a header', async () => {
    const posts = lines('Lab,2', 'Space,3');
    expect((await read(choosing('Lab'), { posts })).capacities).toEqual(['Lab: 2', 'Space: 3']);
  });

  it('gives one number a line to numbered posts, or to the columns of a grid', async () => {
    expect((await read('ann: p3 p1', { posts: '5\n6\n7' })).capacities).toEqual([
      'p1: 5',
      'p2: 6',
      'p3: 7',
    ]);
    expect((await read('name,x,y\nann,2,1', { posts: '5\n6' })).capacities).toEqual([
      'x: 5',
      'y: 6',
    ]);
    expect(await problemsOf(preferences, { posts: '5\n6' })).toMatchObject([{ path: ['posts'] }]);
  });

  it('takes a list of numbers for names when they can be nothing else', async () => {
    expect((await read(choosing('64'), { posts: '63\n64' })).capacities).toEqual([
      '63: 1',
      '64: 1',
    ]);
  });

  it('names every bad row', async () => {
    const problems = await problemsOf(preferences, {
      posts: lines('post;capacity', 'a;-1', 'b;1,5', 'c;many', 'd;1.000', 'e;2-3'),
    });
    expect(problems.map(({ path }) => path)).toEqual([2, 3, 4, 5, 6].map((row) => ['posts', row]));
  });

  it.each([
    ['post,capacity\na,1\nb,1\na,2', 'rows 2 and 4'],
    ['post,capacity\na,1\nb,1\n,2', 'is blank'],
    ['post,seats,places\na,1,2\nb,1,2', 'could be the capacity'],
  ])('refuses %j', async (posts, cause) => {
    expect((await problemsOf(preferences, { posts }))[0].message).toContain(cause);
  });
});

describe('groups', () => {
  const preferences = choosing('a', 'b');
  const posts = lines('project,capacity,supervisor', 'a,2,Dr X', 'b,1,dr x', 'c,1,Dr Y', 'd,1,');

  it('limit nothing without a capacity, and say so', async () => {
    const result = await read(preferences, { posts });
    expect(result.posts.map(({ group }) => group)).toEqual(['Dr X', 'Dr X', 'Dr Y', null]);
    expect(result.groups.map(({ capacity }) => capacity)).toEqual([null, null]);
    expect(result.warned).toContain('"Dr X", "Dr Y", so they limit nothing');
  });

  it.each([
    'name,capacity\nDr X,2\nDr Y,0',
    'Supervisor,Max_number_of_projects,Max_number_of_students\nDr X,1,2\nDr Y,1,0',
    'Staff ID,Name,Load\n17,Dr X,2\n18,Dr Y,0',
    'Dr X,2\nDr Y,0',
  ])('take their capacities from %j', async (groups) => {
    expect((await read(preferences, { posts, groups })).groups).toEqual([
      { name: 'Dr X', capacity: 2 },
      { name: 'Dr Y', capacity: 0 },
    ]);
  });

  it('take them from a column of the posts file, if it agrees with itself', async () => {
    const table = (second) =>
      lines('project,places,supervisor,supervisor capacity', 'a,2,X,3', `b,2,X,${second}`);
    const result = await read(preferences, { posts: table('') });
    expect([result.capacities, result.groups]).toEqual([
      ['a: 2', 'b: 2'],
      [{ name: 'X', capacity: 3 }],
    ]);
    expect(await problemsOf(preferences, { posts: table(4) })).toMatchObject([
      { path: ['posts', 3] },
    ]);
  });

  it('warn of a supervisor whom the groups file lacks', async () => {
    const { warned } = await read(preferences, { posts, groups: 'name,capacity\nDr. X,2\nDr Y,1' });
    expect(warned).toContain('"Dr X" is not in the groups file. The nearest is "Dr. X".');
  });

  it('are refused when no post can be in one', async () => {
    expect(await problemsOf(preferences, { groups: 'name,capacity\nX,1' })).toMatchObject([
      { path: ['groups'] },
    ]);
  });
});

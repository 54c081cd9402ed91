import { describe, expect, it } from 'vitest';
import { csv, lines, problemsOf, read } from './support.js';

const POSTS = ['Robots', 'Maps', 'Chess'];
const LISTS = ['ann: Maps > Chess > Robots', 'bob: Robots > Chess'];
const grid = (ann, bob, headings = POSTS) =>
  csv([
    ['Name', ...headings],
    ['ann', ...ann],
    ['bob', ...bob],
  ]);

describe('a column for each post', () => {
  it.each([
    '%',
    'Rank the projects [%]',
    ' [%]',
    'Rank these [1-3], 1st choice first [%]',
    'Rank the projects (1 = first choice) [%]',
    'Please rank the projects - %',
    'Q1. Please rank the projects. - %',
    'Please rank the projects.%',
    'Which do you want? %',
    'Q01_Projects->%',
    'Rank: %',
    'rank_%',
    '% (rank)',
    'Rank for %',
  ])('reads headers like "%s"', async (pattern) => {
    const result = await read(
      grid(
        [3, 1, 2],
        [1, '', 2],
        POSTS.map((post) => pattern.replace('%', post)),
      ),
    );
    expect([result.layout, result.lists]).toEqual(['GRID', LISTS]);
  });

  it.each([
    [['AI - Vision', 'AI - Speech', 'AI - Robots']],
    [['Robots [Dr A]', 'Maps [Dr B]', 'Chess [Dr B]']],
    [['First aid', 'Second language learning', 'Third sector project']],
    [['Name recognition', 'Student housing', 'Email client']],
    [['Project 1', 'Project 2', 'Project 3']],
    [['Project A', 'Project B', 'Project C']],
    [['Group 1', 'Group 2', 'Group 3']],
    [['Choice theory', 'Course design', 'Page rank']],
    [['p1', 'p2', 'p3']],
    [['Robots', 'Gender', 'Chess']],
    [['Social choice - Voting', 'Social choice - Fairness', 'Robots']],
    [['101', '205', '007']],
    [['Is water wet?', 'Session 1.1', 'Session 1.10']],
    [['2025-03-01 10:00', '2025-03-01 11:00', '2025-03-02 10:00']],
  ])('keeps the titles %j whole', async (titles) => {
    const { lists } = await read(grid([3, 1, 2], [1, '', 2], titles));
    expect(lists[0]).toBe(`ann: ${titles[1]} > ${titles[2]} > ${titles[0]}`);
  });

  it.each([
    [
      ['3rd choice', '1st choice', '2nd choice'],
      ['1st choice', '', '2nd choice'],
    ],
    [
      ['Third', 'First', 'Second'],
      ['FIRST', 'N/A', 'second'],
    ],
    [
      ['Choice 3', 'Choice 1', 'Choice 2'],
      ['Choice 1', 'Not interested', 'Choice 2'],
    ],
    [
      ['3 (least preferred)', '1 - most preferred', '2'],
      ['1 - most preferred', '-', '2'],
    ],
    [
      ['3.0', '1.0', '2.0'],
      ['1,0', '', '2,0'],
    ],
    [
      [2, 0, 1],
      [0, '', 1],
    ],
    [
      [9, 1, 5],
      [1, '', 4],
    ],
  ])('reads the ranks %j', async (ann, bob) => {
    expect((await read(grid(ann, bob))).lists).toEqual(LISTS);
  });

  it('ties equal ranks, halves included', async () => {
    const { lists } = await read(lines('name;a;b;c;d', 'ann;2,5;1;2.5;4', 'bob;1;1;3;'));
    expect(lists).toEqual(['ann: b > a = c > d', 'bob: a = b > c']);
  });

  it('keeps a post that nobody ranked, and passes over other columns', async () => {
    const { lists, posts } = await read(
      lines(
        'Timestamp,Student number,Year,Robots,Maps,Chess,Looms,Maths A-level,Do you drive?,Comments',
        '2025-03-01 10:00,20001,2,3,1,2,,71,yes,',
        '2025-03-01 11:00,20002,3,1,,2,,64,no,',
      ),
    );
    expect(lists).toEqual(['20001: Maps > Chess > Robots', '20002: Robots > Chess']);
    expect(posts.map(({ name }) => name)).toEqual([...POSTS, 'Looms']);
  });

  it.each([
    [',a,b\nann,2,1\nbob,1,2', 'ann: b > a'],
    ['Anything,a,b\nann,2,1\nbob,1,2', 'ann: b > a'],
    ['Choices, spring, 2025\nName,a,b\nann,2,1', 'ann: b > a'],
    ['Module:,CS4,Date:,today\nName,a,b\nPlaces,3,4\nann,2,1', 'ann: b > a'],
    ['Key,a,b\n1,2,1\n2,1,2', '1: b > a'],
    ['a,b,c\n2,1,3\n1,3,2', '1: b > a > c'],
    ['Rank [a],Rank [b]\n2nd,1st\n1st,2nd', '1: b > a'],
    ['Title\n\n,,,\n,Student,a,b\n,ann,2,1', 'ann: b > a'],
    ['Student,Projects,,\n,a,b,c\nann,2,1,3\nbob,1,2,3', 'ann: b > a > c'],
  ])('finds the applicants of %j', async (text, list) => {
    expect((await read(text)).lists[0]).toBe(list);
  });

  it('reads named columns, by header or by post', async () => {
    const text = grid(
      [3, 1, 2],
      [1, '', 2],
      POSTS.map((post) => `Rank [${post}]`),
    );
    const { lists } = await read(text, { preferenceColumns: ['Rank [Robots]', 'Maps'] });
    expect(lists).toEqual(['ann: Maps > Robots', 'bob: Robots']);
  });

  it('names each cell that is no rank', async () => {
    expect(await problemsOf(grid([3, 'l', 2], [1, '', -2]))).toEqual([
      { message: 'Row 2: "l" under "Maps" is not a rank.', path: ['preferences', 2] },
      {
        message: 'Row 3: "-2" under "Chess" is negative, which a rank cannot be.',
        path: ['preferences', 3],
      },
    ]);
  });

  it('asks which of two grids is meant, unless only one holds ranks', async () => {
    const header = 'Name,Topics [a],Topics [b],Days [x],Days [y]';
    expect((await problemsOf(lines(header, 'ann,1,2,2,1')))[0].candidates).toHaveLength(4);
    expect((await read(lines(header, 'ann,2,1,Agree,Disagree'))).lists).toEqual(['ann: b > a']);
    expect(
      (await read(lines(header, 'ann,1,2,2,1'), { preferenceColumns: ['Days'] })).lists,
    ).toEqual(['ann: y > x']);
  });

  it('asks about a column of small numbers that spoils every ranking', async () => {
    const rows = ['1,1,2,3', '1,2,1,3', '1,3,2,1', '2,1,2,3', '2,2,3,1', '2,3,1,2'];
    const [problem] = await problemsOf(
      lines('Name,Bench,a,b,c', ...rows.map((row, at) => `s${at},${row}`)),
    );
    expect(problem.message).toContain('All the ties involve "Bench"');
  });

  it('does not take the items of a question for choices', async () => {
    const { lists } = await read(
      lines('Name,Rank them - First aid,Rank them - Second life', 'ann,2,1'),
    );
    expect(lists).toEqual(['ann: Second life > First aid']);
  });

  it('refuses a grid with the posts down the side', async () => {
    const [problem] = await problemsOf(lines('Project,ann,bob', 'Robots,1,2', 'Maps,2,1'));
    expect(problem.message).toContain('seem to be posts');
  });
});

describe('scores', () => {
  const scores = grid([20, 95, 60], [80, '', 35.5]);

  it('puts the highest first', async () => {
    expect((await read(scores, { higherIsBetter: true })).lists).toEqual(LISTS);
  });

  it.each([
    scores,
    grid(
      [1, 3, 2],
      [3, '', 1],
      POSTS.map((post) => `Rate each project [${post}]`),
    ),
    grid(
      [1, 3, 2],
      [3, '', 1],
      POSTS.map((post) => `Rank them (3 = most wanted) [${post}]`),
    ),
    grid(['1 - worst', '3 - best', 2], ['3 - best', '', 2]),
  ])('does not take %j for ranks', async (text) => {
    expect(await problemsOf(text)).toMatchObject([{ path: ['higherIsBetter'] }]);
    expect((await read(text, { higherIsBetter: true })).lists).toEqual(LISTS);
    expect((await read(text, { higherIsBetter: false })).lists[0]).toBe(
      'ann: Robots > Chess > Maps',
    );
  });

  it('does not take "1st" for a low score', async () => {
    const problems = await problemsOf(grid(['1st', '2nd', '3rd'], []), { higherIsBetter: true });
    expect(problems).toMatchObject([{ path: ['higherIsBetter'] }]);
  });

  it('does not take 0 for the best rank where it may mean "not ranked"', async () => {
    const text = grid([0, 1, 0], [2, 0, 1]).concat('cy,0,0,1\n');
    const [problem] = await problemsOf(text);
    expect(problem).toMatchObject({ path: ['acceptable'], candidates: ['1', '2'] });
    expect((await read(text, { acceptable: problem.candidates })).lists).toEqual([
      'ann: Maps',
      'bob: Chess > Robots',
      'cy: Chess',
    ]);
  });
});

describe('words', () => {
  it.each([[POSTS], [POSTS.map((post) => `Would you take [${post}]`)]])(
    'need `acceptable` under %j',
    async (headings) => {
      const text = grid(['No', 'Yes', 'maybe'], ['yes', 'No', 'Yes'], headings);
      expect(await problemsOf(text)).toMatchObject([
        { path: ['acceptable'], candidates: ['No', 'Yes', 'maybe'] },
      ]);
      const { lists, posts, warned } = await read(text, { acceptable: ['Yes', 'Maybe'] });
      expect(lists).toEqual(['ann: Maps > Chess', 'bob: Robots = Chess']);
      expect(posts).toHaveLength(3);
      expect(warned).toContain('"No" were left off');
    },
  );

  it.each([
    ['x', ''],
    ['1', '0'],
  ])('are asked for when %j and %j tick boxes', async (on, off) => {
    const text = grid([on, off, on], [off, on, off]);
    expect(await problemsOf(text)).toMatchObject([{ path: ['acceptable'], candidates: [on] }]);
    expect((await read(text, { acceptable: [on] })).lists).toEqual([
      'ann: Robots = Chess',
      'bob: Maps',
    ]);
  });

  it('can be any words', async () => {
    const text = grid(['meh', 'love', 'love'], ['never ever', 'meh', 'meh']);
    expect(await problemsOf(text)).toMatchObject([{ path: ['acceptable'] }]);
    expect((await read(text, { acceptable: ['love', 'meh'] })).lists).toEqual([
      'ann: Maps = Chess > Robots',
      'bob: Maps = Chess',
    ]);
  });

  it('refuses `acceptable` when no answer has any of its words', async () => {
    const problems = await problemsOf(grid(['No', 'Yes', 'No'], ['Yes', 'No', 'No']), {
      acceptable: ['Ja'],
    });
    expect(problems).toMatchObject([{ path: ['acceptable'], candidates: ['No', 'Yes'] }]);
  });
});

it.each([
  'Name,Priority score [a],Priority score [b]',
  'Name,How interested are you? [a],How interested are you? [b]',
  'Name,a rating,b rating',
  'Project ratings\nName,a,b',
])('asks which way small numbers run under %j', async (header) => {
  const text = lines(header, 'ann,2,1', 'bob,1,2');
  expect((await problemsOf(text))[0].path).toEqual(['higherIsBetter']);
  expect((await read(text, { higherIsBetter: true })).lists).toEqual(['ann: a > b', 'bob: b > a']);
});

it('reads a form whose grid has one post', async () => {
  const { lists } = await read(lines('Name,Please rank your projects [Robots]', 'ann,First'));
  expect(lists).toEqual(['ann: Robots']);
});

it.each([
  ['Project management', 'Social choice'],
  ['Lab', 'Ranking algorithms'],
])('does not take the posts %s and %s for a post and its rank', async (left, right) => {
  const { lists } = await read(lines(`Name,${left},${right}`, 'ann,1,2', 'bob,2,1'));
  expect(lists).toEqual([`ann: ${left} > ${right}`, `bob: ${right} > ${left}`]);
});

it.each(['Rank [a],Rank [b]', 'a,b'])('takes no answer below %s for the header', async (posts) => {
  const text = lines(`Name,${posts}`, 'ann,1st choice,No preference', 'bob,2nd choice,1st choice');
  expect((await read(text)).lists).toEqual(['ann: a', 'bob: b > a']);
});

it('takes no row for the header because an answer reads like one', async () => {
  const text = lines(
    'Name,Role,a,b',
    'ann,Student,1st choice,2nd choice',
    'bob,Staff,2nd choice,1st choice',
  );
  expect((await read(text)).lists).toEqual(['ann: a > b', 'bob: b > a']);
});

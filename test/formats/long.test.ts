import { describe, expect, it } from 'vitest';
import { lines, problemsOf, read } from './support.js';

const LISTS = ['ann: Maps > Robots = Chess', 'bob: Robots'];
const BODY = ['ann,Robots,2', 'bob,Robots,1', 'ann,Maps,1', 'ann,Chess,2'];

describe('a row for each pair', () => {
  it.each([
    'applicant,post,rank',
    'Student ID,Project title,Preference',
    'student,choice,priority',
    'student,project,choice',
    'Name,Course,Rank (1 = best)',
    'reviewer,paper,order',
    'Elev,Emne,Prioritet',
    'who,what,n',
  ])('reads %s', async (header) => {
    const result = await read(lines(header, ...BODY));
    expect([result.layout, result.lists]).toEqual(['LONG', LISTS]);
  });

  it('finds the columns in any order, among others', async () => {
    const { lists } = await read(
      lines(
        'ID,Rank,Mark,Course,Project,Student',
        '1,2,70,CS,7,ann',
        '2,1,70,CS,9,ann',
        '3,1,55,CS,7,bob',
      ),
    );
    expect(lists).toEqual(['ann: 9 > 7', 'bob: 7']);
  });

  it('reads one row each as pairs, not as a grid', async () => {
    expect((await read(lines('student,project,rank', 'ann,2,1', 'bob,1,1'))).lists).toEqual([
      'ann: 2',
      'bob: 1',
    ]);
  });

  it('keeps two people of one name apart by their IDs', async () => {
    const { lists } = await read(
      lines('Name,Student ID,Topic,Rank', 'Ann,1,a,1', 'Ann,1,b,2', 'Ann,2,b,1'),
    );
    expect(lists).toEqual(['1: a > b', '2: b']);
  });

  it('reads named columns', async () => {
    const options = { applicantColumn: 'z', preferenceColumns: ['y', 'x'] };
    expect((await read(lines('x,y,z', '2,a,ann', '1,b,ann'), options)).lists).toEqual([
      'ann: b > a',
    ]);
  });

  it('needs to be told that scores are scores', async () => {
    const text = lines('student,project,score', 'ann,a,1', 'ann,b,2');
    expect(await problemsOf(text)).toMatchObject([{ path: ['higherIsBetter'] }]);
    expect((await read(text, { higherIsBetter: true })).lists).toEqual(['ann: b > a']);
  });

  it('reads words, and keeps someone who accepts nothing', async () => {
    const text = lines(
      'reviewer,paper,bid',
      'ann,7,maybe',
      'ann,8,yes',
      'ann,9,conflict',
      'bob,7,no',
    );
    expect(await problemsOf(text)).toMatchObject([{ path: ['acceptable'] }]);
    const { lists, posts } = await read(text, { acceptable: ['yes', 'maybe'] });
    expect(lists).toEqual(['ann: 8 > 7', 'bob:']);
    expect(posts.map(({ name }) => name)).toEqual(['7', '8', '9']);
  });

  it('takes the order of the rows where there is no rank', async () => {
    const { lists, warned } = await read(lines('student,project', 'ann,b', 'ann,a', 'bob,a'));
    expect(lists).toEqual(['ann: b > a', 'bob: a']);
    expect(warned).toContain('No column holds ranks');
  });

  it('keeps the best rank of a repeated pair, and an applicant with no post', async () => {
    const { lists } = await read(
      lines('student,post,rank', 'ann,a,3', 'ann,b,2', 'ann,a,1', 'bob,,'),
    );
    expect(lists).toEqual(['ann: a > b', 'bob:']);
  });

  it('carries a name down only while the ranks go on rising', async () => {
    const rows = ['student,post,rank', 'ann,a,1', ',b,2', 'bob,b,1', ',a,2'];
    expect((await read(lines(...rows))).lists).toEqual(['ann: a > b', 'bob: b > a']);
    expect(await problemsOf(lines(...rows, ',c,1'))).toMatchObject([{ path: ['preferences', 6] }]);
  });
});

it('keeps apart two people who share a name and have a row each', async () => {
  const text = lines('Email,Name,Project,Rank', 'a@x.org,Ann,p,1', 'b@x.org,Ann,q,1');
  expect((await read(text)).lists).toEqual(['a@x.org: p', 'b@x.org: q']);
});

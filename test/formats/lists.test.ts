import { describe, expect, it } from 'vitest';
import { lines, problemsOf, read } from './support.js';

describe('a line for each applicant', () => {
  it.each([
    [
      ['ann: p1 (p2 p3) p4', 'bob:', 'cy:p2'],
      ['ann: p1 > p2 = p3 > p4', 'bob:', 'cy: p2'],
    ],
    [
      ['p1 (p2 p3)', '', '(p1 p2)(p3 p4)'],
      ['1: p1 > p2 = p3', '2: p1 = p2 > p3 = p4'],
    ],
    [
      ['1 2 3', '3 (1 2)'],
      ['1: 1 > 2 > 3', '2: 3 > 1 = 2'],
    ],
    [
      ['1: 10 20', '2: 20', '3:10'],
      ['1: 10 > 20', '2: 20', '3: 10'],
    ],
    [
      ['1: 1,2', '2: 2,1'],
      ['1: 1 > 2', '2: 2 > 1'],
    ],
    [
      ['# Made up, for a test', 'ann : a\tb', 'bob:\tb  a'],
      ['ann: a > b', 'bob: b > a'],
    ],
    [
      ['ann: a, {b, c}, d', 'bob: a (b, c)'],
      ['ann: a > b = c > d', 'bob: a > b = c'],
    ],
    [
      ['ann: a > b = c', 'bob: c>a=b'],
      ['ann: a > b = c', 'bob: c > a = b'],
    ],
    [
      ['Lee, Ann: a b', 'Roy, Bob: b a'],
      ['Lee, Ann: a > b', 'Roy, Bob: b > a'],
    ],
    [
      ['Ann Lee: Old maps, (Bird song, Chess), Robots (2)'],
      ['Ann Lee: Old maps > Bird song = Chess > Robots (2)'],
    ],
    [['"a: b": "Old maps" ("x (1)" y)'], ['a: b: Old maps > x (1) = y']],
    [
      ['student: project', 'name: choice'],
      ['student: project', 'name: choice'],
    ],
    [['__proto__: constructor toString'], ['__proto__: constructor > toString']],
    [
      ['Project choices 2025', '', 'ann: a b', 'bob: b'],
      ['ann: a > b', 'bob: b'],
    ],
    [
      ['a,(b,c),d', 'b,a'],
      ['1: a > b = c > d', '2: b > a'],
    ],
    [
      ['s1 p1 (p2 p3)', 's2 p2'],
      ['s1: p1 > p2 = p3', 's2: p2'],
    ],
    [
      ['s1:10,20', 's2:20,10'],
      ['s1: 10 > 20', 's2: 20 > 10'],
    ],
    [
      ['ann: a b', 'b a'],
      ['ann: a > b', '2: b > a'],
    ],
  ])('reads %j', async (rows, lists) => {
    const result = await read(lines(...rows));
    expect([result.layout, result.lists]).toEqual(['LISTS', lists]);
  });

  it('keeps the spaces in a name that the posts file has', async () => {
    const posts = lines('post,capacity', 'Old maps,1', 'Chess,1');
    expect((await read('ann: Old maps\nbob: Chess', { posts })).lists).toEqual([
      'ann: Old maps',
      'bob: Chess',
    ]);
  });

  it.each([
    ['ann: a (b c', 'brackets'],
    ['ann: a b) c', 'brackets'],
    ['ann: a ((b c) d)', 'brackets'],
    [': a b', 'is blank'],
    ['bob: b', 'rows 1 and 2'],
  ])('refuses %j', async (line, cause) => {
    expect(await problemsOf(lines('bob: a', line))).toEqual([
      { message: expect.stringContaining(cause), path: ['preferences', 2] },
    ]);
  });

  it('does not read a table parted by spaces as lists', async () => {
    await expect(problemsOf(lines('student choice1 choice2', 'ann a b'))).resolves.toHaveLength(1);
  });
});

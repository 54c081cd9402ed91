import { describe, expect, it } from 'vitest';
import { problemsOf, read } from '../formats/support.js';
import { readCaseFile } from './folder.js';

const load = (name: string) => readCaseFile(`sheets/${name}`);

describe('a Microsoft Forms export with two sets of ranked questions', () => {
  it('lists the candidates, and reads either set when its columns are named', async () => {
    const content = load('ms-forms.xlsx');
    const [{ path, candidates }] = await problemsOf(content);
    expect([path, candidates!.length]).toEqual([['preferenceColumns'], 8]);

    const topics = await read(content, { preferenceColumns: candidates!.slice(0, 5) });
    expect([topics.applicantColumn, topics.applicants.length]).toEqual(['Email', 8]);
    expect(topics.applicants[0].preferences).toHaveLength(5);
    const areas = await read(content, { preferenceColumns: candidates!.slice(5) });
    expect(areas.applicants[0].preferences).toHaveLength(3);
  });
});

describe('a workbook of grids and tables', () => {
  const sheet = (name: string) => ({ content: load('rank-grid.xlsx'), sheet: name });

  it('asks which sheet holds the preferences', async () => {
    expect(await problemsOf(load('rank-grid.xlsx'))).toMatchObject([
      {
        path: ['preferences', 'sheet'],
        candidates: ['Student_preferences', 'Supervisor_preferences'],
      },
    ]);
  });

  it('joins a grid with its projects and supervisors', async () => {
    const { layout, applicants, posts, groups } = await read(sheet('Student_preferences'), {
      posts: sheet('Projects'),
      groups: sheet('Supervisors'),
    });
    const numberOf = ([name]: string[]) => posts.findIndex((post) => post.name === name) + 1;
    expect(layout).toBe('GRID');
    expect(applicants.map(({ preferences }) => preferences.map(numberOf).join(''))).toEqual([
      '123',
      '234',
      '345',
      '451',
      '512',
    ]);
    expect(posts.map(({ capacity }) => capacity)).toEqual([1, 1, 1, 1, 1]);
    expect(groups.map(({ capacity }) => capacity)).toEqual([null]);
  });

  it('reads ranks of 2.5 under a header with no first cell', async () => {
    const { applicants, posts } = await read(sheet('Supervisor_preferences'));
    const only = [[posts[1].name]];
    expect(applicants.map(({ preferences }) => preferences)).toEqual([only, only, only, [], []]);
  });
});

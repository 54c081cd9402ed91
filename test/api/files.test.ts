import { describe, expect, test } from 'vitest';
import { badInput, useApi } from './support/api.js';
import { instanceOf } from './support/instances.js';

const api = useApi();
const IMPORT = `mutation ($input: ImportInput!) {
  importInstance(input: $input) {
    instance { name applicants { nodes { name preferences } } posts { nodes { name capacity group } } }
    layout applicantCount postCount preview { name preferences } posts { name capacity group }
    groups { name capacity } warnings { row } sheets columns applicantColumn preferenceColumns
  }
}`;
const CSV = 'Name,1st,2nd\nZoë,Robots,Maps\nBen,Maps,Maps\n';
const importing = async (input: object) =>
  (await api.client.data(IMPORT, { input })).importInstance;
const instanceCount = async () => (await api.query('instances { totalCount }')).totalCount;

describe('importInstance', () => {
  test('a dry run reports what an import stores, and stores nothing', async () => {
    const input = { name: 'Choices', preferences: { text: CSV }, defaultCapacity: 3 };
    const before = await instanceCount();
    const dry = await importing({ ...input, dryRun: true });
    expect(dry).toEqual({
      instance: null,
      layout: 'CHOICES',
      applicantCount: 2,
      postCount: 2,
      preview: instanceOf({ Zoë: 'Robots Maps', Ben: 'Maps' }).applicants,
      posts: ['Robots', 'Maps'].map((name) => ({ name, capacity: 3, group: null })),
      groups: [],
      warnings: [{ row: 3 }],
      sheets: [],
      columns: ['Name', '1st', '2nd'],
      applicantColumn: 'Name',
      preferenceColumns: ['1st', '2nd'],
    });
    expect(await instanceCount()).toBe(before);
    expect(await importing(input)).toEqual({
      ...dry,
      instance: {
        name: 'Choices',
        applicants: { nodes: dry.preview },
        posts: { nodes: dry.posts },
      },
    });
  });

  test('reads Base64 in lines, takes nulls as left out, and finds a title', async () => {
    const base64 = Buffer.from(CSV, 'latin1').toString('base64').replace(/.{16}/g, '$&\r\n');
    const nulls = { name: null, posts: null, defaultCapacity: null, layout: null, dryRun: null };
    const { instance } = await importing({
      ...nulls,
      preferences: { filename: 'spring.csv', base64, text: null },
    });
    expect(instance.name).toBe('spring');
    expect(instance.applicants.nodes[0].name).toBe('Zoë');
    expect(instance.posts.nodes[0].capacity).toBe(1);
  });

  test('applies corrections before it stores', async () => {
    const { instance, groups } = await importing({
      preferences: { text: CSV },
      postChanges: [{ name: 'Maps', capacity: 4, group: 'Lee' }],
      groupChanges: [{ name: 'Lee', capacity: 2 }],
    });
    expect(instance.posts.nodes[1]).toEqual({ name: 'Maps', capacity: 4, group: 'Lee' });
    expect(groups).toEqual([{ name: 'Lee', capacity: 2 }]);
  });

  test.each([
    [{ preferences: {} }, ['preferences']],
    [{ posts: { text: '', base64: '' } }, ['posts']],
    [{ preferences: { base64: 'Name,1st' } }, ['preferences', 'base64']],
    [{ preferences: { base64: 'QQ==QQ==' } }, ['preferences', 'base64']],
    [{ name: ' ' }, ['name']],
    [{ defaultCapacity: -1 }, ['defaultCapacity']],
    [{ applicantColumn: 'Nobody' }, ['applicantColumn']],
    [{ postChanges: [{ name: 'Maps', capacity: -1 }] }, ['postChanges', 0, 'capacity']],
  ])('refuses %j', async (fault, path) => {
    const before = await instanceCount();
    const input = { preferences: { text: CSV }, ...fault };
    expect(await api.failure(IMPORT, { input })).toEqual(badInput(['input', ...path]));
    expect(await instanceCount()).toBe(before);
  });

  test('refuses a file that claims too many voters', async () => {
    const text = '# DATA TYPE: soi\n# NUMBER ALTERNATIVES: 2\n900000000: 1,2\n';
    expect(await api.failure(IMPORT, { input: { preferences: { text } } })).toEqual({
      code: 'LIMIT_EXCEEDED',
    });
  });
});

describe('downloads', () => {
  async function download(format: string) {
    const id = await api.create(instanceOf({ Zoë: 'x', Ben: 'x' }, { name: '../"Été"\r\n2031' }));
    const matchingId = await api.record(id, { Zoë: 'x' });
    const { downloadUrl } = await api.matching(matchingId, `downloadUrl(format: ${format})`);
    return fetch(new URL(downloadUrl, api.client.url));
  }

  test('CSV is the default, under a harmless name', async () => {
    const response = await download('null');
    expect(response.headers.get('content-type')).toContain('text/csv');
    expect(response.headers.get('content-disposition')).toMatch(
      /^attachment; filename="[^"/]+-2031\.csv"/,
    );
    expect((await response.text()).split(/\r?\n/).slice(1, 3)).toEqual(['Zoë,x,1', 'Ben,,']);
  });

  test('JSON and XLSX are served too', async () => {
    expect(JSON.stringify(await (await download('JSON')).json())).toContain('"applicant":"Zoë"');
    const workbook = await download('XLSX');
    expect(workbook.headers.get('content-type')).toContain('spreadsheetml');
    expect(await workbook.text()).toMatch(/^PK/);
  });

  test.each(['0.csv', '%00.csv', '0.pdf'])('%s is not found', async (file) => {
    expect((await fetch(`${api.client.url}/downloads/${file}`)).status).toBe(404);
  });
});

import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { csv, lines, problemsOf, read } from './support.js';
import { workbook } from './workbook-support.js';

const [CAFE, MAPS, SCOPE] = ['Café “Zürich”', 'Maps, old; new', '12" telescope'];
const LISTS = [`Zoë: ${CAFE} > ${MAPS} > ${SCOPE}`, `Lee, Ann: ${SCOPE} > ${CAFE}`, 'Bob:'];
const SAMPLES = {
  CHOICES: [
    ['Student', '1st choice', '2nd choice', '3rd choice'],
    ['Zoë', CAFE, MAPS, SCOPE],
    ['Lee, Ann', SCOPE, CAFE, null],
    ['Bob', null, null, null],
  ],
  GRID: [
    ['Student', CAFE, MAPS, SCOPE],
    ['Zoë', 1, 2, 3],
    ['Lee, Ann', 2, null, 1],
    ['Bob', null, null, null],
  ],
  LONG: [
    ['Student', 'Project', 'Rank'],
    ['Zoë', CAFE, 1],
    ['Zoë', MAPS, 2],
    ['Zoë', SCOPE, 3],
    ['Lee, Ann', SCOPE, 1],
    ['Lee, Ann', CAFE, 2],
    ['Bob', null, null],
  ],
};

const eachCell = (change) => (rows) => rows.map((row) => row.map((cell) => cell && change(cell)));
const padded = (rows, ...cells) => rows[0].map((_, column) => cells[column] ?? null);
const EDITS = {
  'as it is': (rows) => rows,
  'with a title': (rows) => [['Project choices, spring 2025'], ...rows],
  'with a padded title and a gap': (rows) => [
    padded(rows, 'Student choices'),
    padded(rows),
    ...rows,
  ],
  'with captions': (rows) => [['Course', 'CS4'], ['Date:', '2025-03-01'], [], ...rows],
  'with empty rows': (rows) => rows.flatMap((row) => [[], row, padded(rows)]),
  'with empty columns': (rows) => rows.map((row) => [null, ...row, null, null]),
  'with a footer': (rows) => [...rows, [], ['Total', 3], ['Exported on 1 March']],
  'with the header again': (rows) => rows.toSpliced(2, 0, rows[0]),
  'with the header in capitals': (rows) => rows.with(0, rows[0].with(0, 'STUDENT')),
  'with stray spaces': eachCell((cell) => ` ${cell} `),
  'with no-break spaces': eachCell((cell) => `${cell} `.replaceAll(' ', '\u00a0')),
};

const SAVES = {
  commas: (rows) => csv(rows),
  semicolons: (rows) => csv(rows, ';'),
  tabs: (rows) => csv(rows, '\t'),
  bars: (rows) => csv(rows, '|'),
  'a sep= line': (rows) => `sep=;\r\n${csv(rows, ';')}`,
  'CRLF and a byte-order mark': (rows) =>
    Buffer.from(`\ufeff${csv(rows).replaceAll('\n', '\r\n')}`),
  'CR alone': (rows) => csv(rows).replaceAll('\n', '\r'),
  'mixed line ends, and none at the end': (rows) => csv(rows).replace('\n', '\r\n').slice(0, -1),
  'a bare quote': (rows) => csv(rows, '\t').replace(/"([^\t\n]*)""([^\t\n]*)"/g, '$1"$2'),
  'spaces around the separators': (rows) => csv(rows, '\x01').replaceAll('\x01', ' \t '),
  'Windows-1252': (rows) => iconv.encode(csv(rows, ';'), 'windows-1252'),
  'UTF-16 LE': (rows) => iconv.encode(csv(rows, '\t'), 'utf-16le', { addBOM: true }),
  'UTF-16 BE': (rows) => iconv.encode(csv(rows), 'utf-16be', { addBOM: true }),
  'UTF-16 without a mark': (rows) => iconv.encode(csv(rows), 'utf-16le'),
  XLSX: (rows) => workbook({ Answers: rows }),
};

describe.each(Object.entries(SAMPLES))('%s', (layout, rows) => {
  it.each(Object.entries(EDITS))('reads the same %s, however it is saved', async (_, edit) => {
    for (const [way, save] of Object.entries(SAVES)) {
      const result = await read(await save(edit(rows))).catch((error) => error);
      expect([way, result.layout ?? result.message, result.lists]).toEqual([way, layout, LISTS]);
    }
  });
});

describe('text', () => {
  it('goes by content, not by the name of the file', async () => {
    const content = await workbook({ Answers: SAMPLES.GRID });
    expect((await read({ content, filename: 'a.csv' })).lists).toEqual(LISTS);
    expect((await read({ content: csv(SAMPLES.GRID), filename: 'a.xlsx' })).lists).toEqual(LISTS);
  });

  it('reads rows of two encodings in one file', async () => {
    const bytes = Buffer.concat([
      Buffer.from('name,1st,2nd\nann,Café\n'),
      Buffer.from('bob,Café,', 'latin1'),
      Buffer.from('Öl\n'),
    ]);
    expect((await read(bytes)).lists).toEqual(['ann: Café', 'bob: Café > Öl']);
  });

  it('reads quotes that have spaces around them, or text after them', async () => {
    const { lists } = await read(lines('name,1st,2nd', 'ann, "a, b" , "Big" data', 'bob,="007",c'));
    expect(lists).toEqual(['ann: a, b > "Big" data', 'bob: 007 > c']);
  });

  it('counts rows as a spreadsheet does, across many batches', async () => {
    const rows = Array.from({ length: 9000 }, (_, at) => `s${at},"🙂\n${at}",b`);
    const { warnings, lists } = await read(lines('name,1st,2nd', '', ...rows, 'last,a,a'));
    expect(lists).toHaveLength(9001);
    expect(warnings.at(-1)).toMatchObject({ row: 9003 });
  });

  it.each([
    ['', 'empty'],
    [' \n,,\n', 'empty'],
    ['name,1st,2nd\nann,"a,b\nbob,a,b\n', 'Row 2: A cell starts with a quotation mark'],
    ['name,1st,2nd\nann,"a,b\nbob,"c",d\n', 'Row 2: A cell starts with a quotation mark'],
    ['name,1st,2nd\nann,a\0,b', 'Row 2: There is a NUL'],
    ['name,1st,2nd\nann,\ud800,b', 'not valid Unicode'],
    ['<html><table></table></html>', 'web page'],
    ['{"applicants": []}', 'JSON'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), '.xls'],
    [Buffer.from('%PDF-1.7'), 'PDF'],
    [iconv.encode('name,1st,2nd\nАнна,Роботы,Карты', 'windows-1251'), 'encoding'],
    [iconv.encode('name,1st,2nd\nann,ゲゴサス,b', 'shift_jis'), 'encoding'],
  ])('names the cause for %j', async (content, cause) => {
    expect((await problemsOf(content))[0].message).toContain(cause);
  });
});

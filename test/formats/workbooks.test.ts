import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { problemsOf, rawWorkbook, read, textCells } from './support.js';
import { workbook } from './workbook-support.js';

const HEADER = `<row>${textCells('name', '1st', '2nd', '3rd')}</row>`;
const answering = (cells: string, parts = {}) =>
  rawWorkbook(`${HEADER}<row>${textCells('ann')}${cells}</row>`, parts);

describe('sheets', () => {
  const answers = [
    ['Student', '1st', '2nd'],
    ['ann', 63, 'b'],
  ];
  const sheets = {
    'Read me': [['Fill in the answers'], ['Ask if unsure']],
    Supervisors: [
      ['Supervisor', 'Max students'],
      ['X', 1],
    ],
    Projects: [
      ['Project', 'Places', 'Supervisor'],
      ['63', 2, 'X'],
      ['b', 1, 'X'],
    ],
    Answers: answers,
    Empty: [[]],
  };

  it('are told apart by what they hold', async () => {
    const content = await workbook(sheets);
    const result = await read(content, { posts: content, groups: content });
    expect(result).toMatchObject({
      lists: ['ann: 63 > b'],
      capacities: ['63: 2', 'b: 1'],
      groups: [{ name: 'X', capacity: 1 }],
      sheets: Object.keys(sheets),
    });
    expect(result.warned).toContain('Sheet "Answers" was read');
  });

  it('must be chosen when two hold preferences', async () => {
    const content = await workbook({ ...sheets, Late: [answers[0], ['bob', 'b']] });
    expect(await problemsOf(content)).toMatchObject([
      { path: ['preferences', 'sheet'], candidates: ['Answers', 'Late'] },
    ]);
    expect((await read({ content, sheet: 'late' })).lists).toEqual(['bob: b']);
    expect((await problemsOf({ content, sheet: 'Early' }))[0].candidates).toHaveLength(6);
  });

  it('order two answers by their dates', async () => {
    const content = await workbook({
      Form: [
        ['Timestamp', 'Name', '1st', '2nd'],
        [new Date('2025-04-03T10:00:00Z'), 'ann', 'a'],
        [new Date('2025-03-04T10:00:00Z'), 'ann', 'b'],
      ],
    });
    expect((await read(content)).lists).toEqual(['ann: a']);
  });
});

describe('cells', () => {
  it('join runs of rich text, without phonetic guides', async () => {
    const strings =
      '<x:sst><x:si><x:r><x:t>Old </x:t></x:r><x:r><x:t>maps_x005F_x0041_</x:t></x:r><x:rPh><x:t>no</x:t></x:rPh></x:si></x:sst>';
    const { lists } = await read(
      answering('<x:c t="s"><x:v>0</x:v></x:c>', { 'xl/strings.xml': strings }),
    );
    expect(lists).toEqual(['ann: Old maps_x0041_']);
  });

  it('give the values of formulas, and numbers without binary noise', async () => {
    const cells =
      '<c t="str"><f>X1</f><v>a &amp; b</v></c><c><v>1.1000000000000001</v></c><c><f>1+2</f><v>3.0</v></c>';
    expect((await read(answering(cells))).lists).toEqual(['ann: a & b > 1.1 > 3']);
  });

  it('keep leading zeros, dates and times that a format gives them', async () => {
    const styles =
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="164"/><xf numFmtId="14"/><xf numFmtId="20"/></cellXfs></styleSheet>';
    const cells = '<c s="0"><v>7</v></c><c s="1"><v>45717</v></c><c s="2"><v>0.375</v></c>';
    expect((await read(answering(cells, { 'xl/styles.xml': styles }))).lists).toEqual([
      'ann: 007 > 2025-03-01 > 09:00',
    ]);
  });

  it.each(['<c t="e"><v>#REF!</v></c>', '<c><f>X1</f><v/></c>'])(
    'are refused as %s',
    async (cell) => {
      expect(await problemsOf(answering(cell))).toMatchObject([
        { message: expect.stringContaining('formula'), path: ['preferences', 2] },
      ]);
    },
  );

  it('are found by address, however far apart or hidden', async () => {
    const row =
      '<row r="1048576" hidden="1"><c r="A1048576"><v>1</v></c><c r="C1048576"><v>5</v></c><c r="XFD1048576"/></row>';
    const { lists, warnings } = await read(rawWorkbook(HEADER + row));
    expect(lists).toEqual(['1: 5']);
    expect(warnings).toEqual([{ message: expect.stringContaining('hidden'), row: 1048576 }]);
  });
});

it.each([
  ['cut short', answering('').subarray(0, 300), 'damaged'],
  ['with broken XML', answering('<c>'), 'damaged'],
  ['with a missing text', answering('<c t="s"><v>9</v></c>'), 'missing text'],
  ['from LibreOffice', zipSync({ 'content.xml': strToU8('<a/>') }), 'OpenDocument'],
  ['sent as text', answering('').toString(), 'base64'],
])('refuses a workbook %s', async (_, content, cause) => {
  expect((await problemsOf(content))[0].message).toContain(cause);
});

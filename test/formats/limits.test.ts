import { expect, it } from 'vitest';
import { LimitError } from '../../src/core/errors.js';
import { MAX_APPLICANTS } from '../../src/core/limits.js';
import { MAX_FILE_BYTES, MAX_ROW_BYTES } from '../../src/formats/limits.js';
import { problemsOf, rawWorkbook, read, textCells } from './support.js';

const HEADER = `<row>${textCells('name', '1st', '2nd')}</row>`;

/** Rewrites the size that the zip's directory claims for the sheet. */
function claiming(size: number, zip: Buffer): Buffer {
  const nameAt = zip.lastIndexOf('xl/sheet.xml');
  zip.writeUInt32LE(size, nameAt - 22);
  return zip;
}

it.each([
  ['a file', () => Buffer.alloc(MAX_FILE_BYTES + 1), '256 MiB'],
  ['a count of voters', () => '# NUMBER ALTERNATIVES: 2\n900000000: 1,2', 'applicants'],
  [
    'a count of voters in the legacy format',
    () => '2\n1,a\n2,b\n1,1,1\n900000000,1,2',
    'applicants',
  ],
  [
    'voters times their choices',
    () => `# DATA TYPE: soc\n2000000: ${[...Array(20).keys()]}`,
    'list entries',
  ],
  ['a number of alternatives', () => '# NUMBER ALTERNATIVES: 900000000\n1: 1', 'posts'],
  ['the number of an alternative', () => '# DATA TYPE: soi\n1: 900000000', 'posts'],
  ['lines of lists', () => 'a\n'.repeat(MAX_APPLICANTS + 1), 'applicants'],
  ['columns', () => `name,1st,2nd\nann${','.repeat(20_000)}a`, 'columns'],
  ['a row', () => `name,1st,2nd\nann,"${'a\n'.repeat(MAX_ROW_BYTES)}`, 'longer than'],
  ['an unzipped size', () => claiming(2 ** 31, rawWorkbook(HEADER)), 'unzips to'],
  ['filler in a workbook', () => rawWorkbook(' '.repeat(2 * MAX_ROW_BYTES)), 'unzips to'],
  ['a far column', () => rawWorkbook('<row><c r="ZZZZZZ1"><v>1</v></c></row>'), 'columns'],
  [
    'a sparse sheet',
    () => rawWorkbook(HEADER + '<row><c r="XFD1"><v>1</v></c></row>'.repeat(10_000)),
    'cells',
  ],
])('refuses %s past the limit', async (_, make, limit) => {
  const error = await read(make()).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(LimitError);
  expect(error.message).toContain(limit);
});

it('stops unzipping a part that outgrows the size it claims', async () => {
  const zip = claiming(1000, rawWorkbook(HEADER + ' '.repeat(1_000_000)));
  expect((await problemsOf(zip))[0].message).toContain('damaged');
});

it('names at most fifty faults', async () => {
  const rows = Array.from({ length: 200 }, (_, at) => `s${at},1,${at % 3 ? 2 : 'x'}`);
  expect(await problemsOf(`name,a,b\n${rows.join('\n')}`)).toHaveLength(50);
});

it.each([
  { defaultCapacity: -1 },
  { defaultCapacity: 1.5 },
  { layout: 'WIDE' },
  { acceptable: ['yes', 'Yes'] },
])('refuses the option %j', async (options) => {
  expect(await problemsOf('ann: a', options)).toMatchObject([{ path: Object.keys(options) }]);
});

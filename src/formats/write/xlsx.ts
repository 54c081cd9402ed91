import { Zip, ZipDeflate } from 'fflate';
import { inBatches } from './batches.js';

export type Cell = string | number | null;

export interface SheetToWrite {
  name: string;
  columns: { heading: string; width: number }[];
  rowCount: number;
  rows: Iterable<Cell[]>;
}

/** Excel's limits. */
const MAX_SHEET_ROWS = 1_048_576;
const MAX_CELL_LENGTH = 32_767;

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Names have the text format, so that they stay text even after someone edits the cell. */
const TEXT_STYLE = 1;
const HEADING_STYLE = 2;
const STYLES = `<styleSheet xmlns="${MAIN}">
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="3">
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>
</cellXfs></styleSheet>`;

/** Streams a workbook. Rows that a sheet cannot hold go on in "Name 2", "Name 3" and so on. */
export async function* writeWorkbook(sheets: SheetToWrite[]): AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    output.push(chunk);
  });
  async function* addPart(
    path: string,
    xml: AsyncIterable<string> | string[],
  ): AsyncGenerator<Uint8Array> {
    const part = new ZipDeflate(path, { level: 1 });
    zip.add(part);
    part.push(Buffer.from(DECLARATION));
    for await (const text of xml) {
      part.push(Buffer.from(text));
      yield* output.splice(0);
    }
    part.push(new Uint8Array(), true);
  }

  const pages = sheets.flatMap(pagesOf);
  for (const [path, xml] of packageParts(pages.map(({ name }) => name)))
    yield* addPart(path, [xml]);
  for (const [index, page] of pages.entries()) {
    yield* addPart(`xl/${sheetPath(index)}`, worksheetXml(page));
  }
  zip.end();
  yield* output;
}

function pagesOf(sheet: SheetToWrite): SheetToWrite[] {
  const pageSize = MAX_SHEET_ROWS - 1;
  const rows = sheet.rows[Symbol.iterator]();
  function* nextPage(): Generator<Cell[]> {
    for (let count = 0; count < pageSize; count++) {
      const row = rows.next();
      if (row.done) return;
      yield row.value;
    }
  }
  return Array.from({ length: Math.max(1, Math.ceil(sheet.rowCount / pageSize)) }, (_, page) => ({
    ...sheet,
    name: page === 0 ? sheet.name : `${sheet.name} ${page + 1}`,
    rows: nextPage(),
  }));
}

function sheetPath(index: number): string {
  return `worksheets/sheet${index + 1}.xml`;
}

function packageParts(names: string[]): [path: string, xml: string][] {
  const override = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`;
  const relationships = (targets: [type: string, path: string][]): string => {
    const items = targets.map(
      ([type, path], at) =>
        `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
    );
    return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
  };
  const contentTypes = [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    override('workbook.xml', 'sheet.main'),
    override('styles.xml', 'styles'),
    ...names.map((_, at) => override(sheetPath(at), 'worksheet')),
    '</Types>',
  ];
  const sheets = names.map(
    (name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const worksheets = names.map((_, at): [string, string] => ['worksheet', sheetPath(at)]);
  return [
    ['[Content_Types].xml', contentTypes.join('')],
    ['_rels/.rels', relationships([['officeDocument', 'xl/workbook.xml']])],
    [
      'xl/workbook.xml',
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><sheets>${sheets.join('')}</sheets></workbook>`,
    ],
    ['xl/_rels/workbook.xml.rels', relationships([...worksheets, ['styles', 'styles.xml']])],
    ['xl/styles.xml', STYLES],
  ];
}

async function* worksheetXml({ columns, rows }: SheetToWrite): AsyncGenerator<string> {
  const widths = columns.map(
    ({ width }, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  const frozenHeader = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  yield `<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">${frozenHeader}</sheetView></sheetViews>`;
  yield `<cols>${widths.join('')}</cols><sheetData>`;
  yield rowXml(
    columns.map(({ heading }) => heading),
    1,
    HEADING_STYLE,
  );
  let number = 1;
  for await (const batch of inBatches(rows)) {
    yield batch.map((cells) => rowXml(cells, ++number, TEXT_STYLE)).join('');
  }
  yield '</sheetData></worksheet>';
}

function rowXml(cells: Cell[], number: number, textStyle: number): string {
  const items = cells.map((cell, column) => {
    if (cell === null) return '';
    const address = `${String.fromCharCode(65 + column)}${number}`;
    if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
    const text = `<t xml:space="preserve">${escapeText(cell)}</t>`;
    return `<c r="${address}" s="${textStyle}" t="inlineStr"><is>${text}</is></c>`;
  });
  return `<row r="${number}">${items.join('')}</row>`;
}

/** XML cannot hold control characters, so XLSX spells them _x0007_, and must escape that too. */
function escapeText(text: string): string {
  return text
    .slice(0, MAX_CELL_LENGTH)
    .replace(/_(?=x[0-9a-f]{4}_)|(?![\t\n])[\p{Cc}\ufffe\uffff]/giu, (character) => {
      return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
    })
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

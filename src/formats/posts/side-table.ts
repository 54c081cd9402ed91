import { checkLimit, MAX_POSTS } from '../../core/limits.js';
import { findHeader, type Header, withoutHeader } from '../columns/header.js';
import { headerScore } from '../columns/headings.js';
import { type Column, Table } from '../columns/table.js';
import { chooseSheet, openFile } from '../files/open-file.js';
import { textSheet } from '../files/separator.js';
import { cellAt, type Row, sampleOf, type Sheet } from '../files/sheet.js';
import type { InputFile } from '../options.js';
import type { Report } from '../report.js';
import { countOf, most } from '../tally.js';
import { capacityLikeness, isCapacity } from './capacity.js';

/** A column of names, by row. */
export interface NameColumn {
  label: string;
  cells: string[];
}

/** The most columns that are tried as the one with the names. */
export const MAX_NAME_COLUMNS = 6;

/** A table of posts or of groups. Unlike preferences, the columns in use are held whole. */
export interface SideTable {
  rows: number[];
  cellsOf(column: Column): string[];
  namesIn(column: Column): NameColumn;
}

/** `fitOf` tells the right sheet of a workbook from the others. */
export async function openSideTable(
  file: InputFile,
  fitOf: (table: Table) => number,
  report: Report,
): Promise<Table> {
  const opened = await openFile(file, report);
  const tableOf = (sheet: Sheet, sample: Row[]): Table =>
    new Table(sheet, sample, headerOf(sample));
  const sheet =
    'text' in opened
      ? await textSheet(opened.text, report)
      : await chooseSheet(
          opened.worksheets,
          file.sheet,
          (...found) => fitOf(tableOf(...found)),
          report,
        );
  const sample = await sampleOf(sheet);
  if (sample.length === 0) throw report.refusal('The sheet is empty.');
  return tableOf(sheet, sample);
}

/** Here a first row is data unless it has a known heading, or text above a column of numbers. */
function headerOf(sample: Row[]): Header {
  const header = findHeader(sample, { named: [], isPost: () => false });
  const { cells } = sample[header.start];
  const body = sample.slice(header.start + 1);
  const isOverNumbers = (cell: string, column: number): boolean =>
    cell !== '' &&
    !/^[-+]?\d/.test(cell) &&
    !isCapacity(cell) &&
    most(body, (row) => isCapacity(cellAt(row, column)));
  const hasNumbers = cells.some(isCapacity) && countOf(cells, Boolean) <= 3;
  const isHeader =
    cells.some(isOverNumbers) ||
    (!hasNumbers &&
      (headerScore(cells) > 0 ||
        cells.some((cell) => capacityLikeness(cell) > 2 && cells.length > 1)));
  if (!isHeader) return withoutHeader(sample);
  return header.headings ? header : { ...header, headings: cells, bodyStart: header.start + 1 };
}

export async function loadColumns(
  table: Table,
  columns: Column[],
  report: Report,
): Promise<SideTable> {
  const rows: number[] = [];
  const cells = new Map(columns.map((column): [Column, string[]] => [column, []]));
  await table.forEachRow(columns, report, (row) => {
    checkLimit(rows.push(row.number), MAX_POSTS, 'posts');
    for (const [{ index }, list] of cells) list.push(cellAt(row, index));
  });
  const cellsOf = (column: Column): string[] => cells.get(column) ?? [];
  return { rows, cellsOf, namesIn: (column) => ({ label: column.label, cells: cellsOf(column) }) };
}

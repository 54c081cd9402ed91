import { Readable } from 'node:stream';
import { stringify } from 'csv-stringify/sync';
import type { Matching } from '../core/instance.js';
import type { NamedInstance } from '../core/named/named-instance.js';
import { type Assignment, assignmentsOf } from '../core/named/views.js';
import { inBatches } from './write/batches.js';
import { matchingSheets, type Summary } from './write/matching-sheets.js';
import { writeWorkbook } from './write/xlsx.js';

export type FileFormat = 'CSV' | 'XLSX' | 'JSON';

export const FILE_TYPES: Record<FileFormat, { extension: string; mediaType: string }> = {
  CSV: { extension: 'csv', mediaType: 'text/csv; charset=utf-8' },
  XLSX: {
    extension: 'xlsx',
    mediaType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  },
  JSON: { extension: 'json', mediaType: 'application/json; charset=utf-8' },
};

/** A matching as a file, made as it is read. Every applicant is in it, in input order. */
export function writeMatching(
  named: NamedInstance,
  matching: Matching,
  format: FileFormat,
  summary: Summary,
): Readable {
  const writers = {
    CSV: () => writeCsv(assignmentsOf(named, matching)),
    JSON: () => writeJson(assignmentsOf(named, matching)),
    XLSX: () => writeWorkbook(matchingSheets(named, matching, summary)),
  };
  return Readable.from(writers[format](), { objectMode: false });
}

async function* writeCsv(assignments: Iterable<Assignment>): AsyncGenerator<string> {
  // Without the byte-order mark, Excel takes the file for the local code page.
  yield '\ufeffapplicant,post,rank\r\n';
  for await (const batch of inBatches(assignments)) {
    yield stringify(
      batch.map(({ applicant, post, rank }) => [applicant, post, rank]),
      {
        record_delimiter: 'windows',
        escape_formulas: true,
        // Where a spreadsheet splits at semicolons or tabs, "a;=1+1" must not start a cell.
        quoted_match: /[\r\n;\t]/,
      },
    );
  }
}

async function* writeJson(assignments: Iterable<Assignment>): AsyncGenerator<string> {
  let separator = '\n  ';
  yield '[';
  for await (const batch of inBatches(assignments)) {
    yield separator + batch.map((assignment) => JSON.stringify(assignment)).join(',\n  ');
    separator = ',\n  ';
  }
  yield '\n]\n';
}

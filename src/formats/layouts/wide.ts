/** The layouts with a row for each applicant: CHOICES and GRID. */
import { quote } from '../../core/errors.js';
import type { Ballots } from '../ballots.js';
import type { ChoicesPlan, Evidence, GridPlan } from '../columns/plan.js';
import { sampledCells } from '../columns/table.js';
import { cellAt, type Row } from '../files/sheet.js';
import { parseRanking } from './ranking-syntax.js';
import { scaleFor } from './scale.js';

/** Turns rows into ballots. */
export interface RowReader {
  read(row: Row): void;
  finish?(): void;
}

export function choicesReader(plan: ChoicesPlan, ballots: Ballots, evidence: Evidence): RowReader {
  const { options, table, report } = evidence;
  if (options.higherIsBetter || options.acceptable) {
    const option = options.acceptable ? 'acceptable' : 'higherIsBetter';
    report.warn(`The cells name posts, so \`${option}\` was ignored.`);
  }
  const indices = plan.columns.map(({ index }) => index);
  const { separator } = plan;
  // With no header to say where the choices end, a row past the sample may be the longest yet.
  const openEnded = !table.hasHeader && !options.preferenceColumns?.length;

  const addCell = (cell: string, row: Row, tier: number): void => {
    if (cell === '') return;
    if (separator === undefined || evidence.posts?.has(cell)) {
      return ballots.add(ballots.spellingOf(cell), tier);
    }
    const tiers = parseRanking(cell, separator);
    if (tiers) ballots.addTiers(tiers);
    else report.fault(`The brackets in ${quote(cell)} do not pair up.`, row.number);
  };
  return {
    read(row) {
      ballots.begin(row.number);
      for (const index of indices) addCell(cellAt(row, index), row, index);
      for (let index = table.columns.length; openEnded && index < row.cells.length; index++) {
        addCell(row.cells[index], row, index);
      }
    },
  };
}

export function gridReader(plan: GridPlan, ballots: Ballots, evidence: Evidence): RowReader {
  const { options, table, report } = evidence;
  const { columns, question } = plan;
  const answers = sampledCells(table, columns);
  const scale = scaleFor({ answers, question, postCount: columns.length }, options, report);
  const spellings = plan.posts.map((post) => ballots.spellingOf(post));
  return {
    read(row) {
      const entries = [];
      for (let at = 0; at < columns.length; at++) {
        const cell = cellAt(row, columns[at].index);
        const value = cell === '' ? null : scale.valueOf(cell, row.number, columns[at].label);
        if (value !== null) entries.push({ spelling: spellings[at], value });
      }
      ballots.begin(row.number);
      ballots.addByValue(entries);
    },
    finish: () => scale.finish(),
  };
}

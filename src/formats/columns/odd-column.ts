import { quote } from '../../core/errors.js';
import { fold } from '../names/spelling.js';
import { most } from '../tally.js';
import { isYesOrNo, numberIn } from './cells.js';
import type { Evidence } from './plan.js';
import { type Column, labelsOf } from './table.js';

/** With fewer values than this, a real choice column may share none with the others by chance. */
const MIN_TELLING_VALUES = 5;

/** Without a header, names, marks or remarks beside the choices would pass for more choices. */
export function checkForOddColumn(columns: Column[], { posts, report }: Evidence): void {
  // With a posts file this check is not needed, since unknown posts are refused later.
  if (posts || columns.length < 2) return;
  const [mixed, apart] = splitByMixing(columns);
  const usual = (mixed.length > 0 ? mixed : columns.slice(0, 1)).flatMap(({ values }) => values);
  const usualKinds = new Set(usual.map(kindOf));
  const isOdd = ({ values }: Column): boolean =>
    values.every((value) => !usualKinds.has(kindOf(value))) ||
    (mixed.length > 0 && new Set(values).size >= MIN_TELLING_VALUES && !most(values, hasDigit));
  const odd = apart.find(isOdd);
  const suspect = odd ?? (mixed.length > 0 ? apart.at(0) : undefined);
  if (!suspect) return;

  const doubt =
    `Nothing in ${suspect.label}, such as ${quote(suspect.values[0])}, is a choice in another ` +
    'column, so it may hold names or remarks. List the choices in `preferenceColumns`, or set ' +
    '`applicantColumn`.';
  if (odd)
    throw report.question('preferenceColumns', `There is no header. ${doubt}`, labelsOf(columns));
  report.warn(`${suspect.label} was read as a choice. ${doubt}`);
}

/** The columns that share a value with another, and those that share none. */
function splitByMixing(columns: Column[]): [mixed: Column[], apart: Column[]] {
  const columnCounts = new Map<string, number>();
  for (const { values } of columns) {
    for (const value of new Set(values.map(fold))) {
      columnCounts.set(value, (columnCounts.get(value) ?? 0) + 1);
    }
  }
  const isMixed = ({ values }: Column): boolean =>
    values.some((value) => columnCounts.get(fold(value)) !== 1);
  return [columns.filter(isMixed), columns.filter((column) => !isMixed(column))];
}

function kindOf(value: string): 'answer' | 'number' | 'text' {
  if (isYesOrNo(value)) return 'answer';
  return numberIn(value) === null ? 'text' : 'number';
}

function hasDigit(value: string): boolean {
  return /\d/.test(value);
}

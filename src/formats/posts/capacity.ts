import { quote } from '../../core/errors.js';
import { MAX_CAPACITY } from '../../core/limits.js';
import { numberIn } from '../columns/cells.js';
import {
  anyWord,
  BACKGROUND_HEADING,
  onlyWords,
  PERSON_WORD,
  POST_HEADING,
  POST_WORD,
  wordsOf,
} from '../columns/headings.js';
import type { Column } from '../columns/table.js';
import { isPlaceholder } from '../names/spelling.js';
import { quoteAll, type Report } from '../report.js';
import { bestOf, most } from '../tally.js';

const CAPACITY_WORD = anyWord(
  'capacity|capacities|cap|quota|place|seat|space|spot|slot|vacancy|vacancies|opening|position|' +
    'kapazitat|platze|capacite|capacidad|plaza|cupo|posti|vaga|plaatsen|capaciteit',
);
const LIMIT_WORD = anyWord('max|maximum|maximal|limit|upper|ub|size|load|workload|maxstudent');
const COUNT_WORD = anyWord('number|num|no|nr|n|count|many|per|total|available|anzahl');
const NOT_A_CAPACITY = anyWord(
  'min|minimum|lower|least|taken|filled|used|enrolled|allocated|assigned|left|remaining|' +
    'mark|grade|gpa|age|credit|hour|budget|cost',
);
const BARE_COUNT = onlyWords('students|people|participants|count|n|qty|quantity|available');
const NO_LIMIT = /^(?:unlimited|no limit|no max(?:imum)?|any|inf|infinite|infinity|∞)$/i;

/** 2 or more for a heading that limits applicants, 1 for one that limits posts, and 0 for neither. */
export function capacityLikeness(heading: string): number {
  const words = wordsOf(heading);
  if (NOT_A_CAPACITY.test(words)) return 0;
  const countsPeople = PERSON_WORD.test(words) || /\bpeople\b/.test(words);
  if (/\b(?:of|max|maximum) (?:projects|topics|courses|posts|groups|teams)\b/.test(words)) return 1;
  if (CAPACITY_WORD.test(words)) return LIMIT_WORD.test(words) || /\bcapacit/.test(words) ? 5 : 4;
  if (LIMIT_WORD.test(words)) return countsPeople ? 5 : 3;
  const isCount = COUNT_WORD.test(words) || heading.includes('#');
  return BARE_COUNT.test(words) || (countsPeople && isCount && !POST_WORD.test(words)) ? 2 : 0;
}

/** The one column that gives capacities. "Slot" or "Place" over text is no such column. */
export function findCapacityColumn(columns: Column[], report: Report): Column | undefined {
  const candidates = columns.filter(({ heading, values }) => {
    const likeness = capacityLikeness(heading);
    const isVague = /^(?:place|slot|space|position)$/.test(wordsOf(heading));
    return likeness > 1 && (!isVague || most(values, isCapacity));
  });
  const filled = bestOf(candidates, ({ values }) => Number(values.length > 0));
  const best = bestOf(filled, ({ heading }) => capacityLikeness(heading));
  if (best.length > 1) {
    const labels = quoteAll(best.map(({ label }) => label));
    throw report.refusal(`Each of ${labels} could be the capacity. Remove or rename all but one.`);
  }
  return best.at(0);
}

/** Beside the names, a single column of numbers under an unknown heading. */
export function guessCapacityColumn(columns: Column[], report: Report): Column | undefined {
  const [, second] = columns;
  if (columns.length !== 2 || !most(second.values, isCapacity)) return undefined;
  const words = wordsOf(second.heading);
  const isKnown = [BACKGROUND_HEADING, POST_HEADING, NOT_A_CAPACITY].some((known) =>
    known.test(words),
  );
  if (isKnown || capacityLikeness(second.heading) === 1) return undefined;
  if (second.heading !== '') report.warn(`${quote(second.label)} was read as the capacity.`);
  return second;
}

export function isCapacity(cell: string): boolean {
  return numberIn(cell) !== null || NO_LIMIT.test(cell);
}

/** Null where the cell gives none, or after reporting a fault. */
export function parseCapacity(cell: string, row: number, report: Report): number | null {
  if (/^\d{1,9}$/.test(cell)) return Number(cell);
  if (NO_LIMIT.test(cell)) return MAX_CAPACITY;
  // "None" might mean no seats or no limit.
  if (isPlaceholder(cell) && !/^n(?:one|il)$/i.test(cell)) return null;

  const digits = cell.replace(/ (?:students?|places?|seats?|people|persons?)$/i, '');
  const grouped = /^[1-9]\d{0,2}(?:[ ,'’]\d{3})+$/.test(digits);
  const capacity = grouped ? Number(digits.replace(/\D/g, '')) : numberIn(digits);
  let fault: string | undefined;
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(digits)) fault = 'could be thousands or a fraction';
  else if (capacity === null || !Number.isInteger(capacity)) fault = 'is not a whole number';
  else if (capacity < 0) fault = 'is negative';
  else if (capacity > MAX_CAPACITY) fault = `is over ${MAX_CAPACITY}`;
  else return capacity;
  report.fault(`The capacity ${quote(cell)} ${fault}.`, row);
  return null;
}

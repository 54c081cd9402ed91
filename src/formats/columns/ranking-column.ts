import { quote } from '../../core/errors.js';
import { fold } from '../names/spelling.js';
import { quoteAll } from '../report.js';
import { bestOf, most } from '../tally.js';
import { isDate, isEmail, isRank, isYesOrNo, numberIn } from './cells.js';
import { isRemarkHeading } from './choice-heading.js';
import {
  anyWord,
  BACKGROUND_HEADING,
  CHOOSING_WORD,
  identityKindOf,
  isTimeHeading,
  POST_HEADING,
  POST_WORD,
  wordsOf,
} from './headings.js';
import { type ChoicesPlan, type Evidence, isListedPost } from './plan.js';
import { type Column, labelsOf } from './table.js';

const RANKING_WORD = anyWord('rank|ranking|ranked|order|priorities|preferences|choices|drag|sort');

/** The columns that may hold a whole ranking in each cell, as "A;B;C;" from Microsoft Forms. */
export function findRankingColumns(evidence: Evidence): ChoicesPlan[] {
  const plans = evidence.columns
    .filter(mayNamePosts)
    .map((column) => planOneColumn(column, evidence))
    .filter(({ separator }) => separator !== undefined);
  return bestOf(plans, ({ columns: [column] }) => headingLikeness(column));
}

/** Tried last: one column with each applicant's only choice or, if `layout` says so, all the rest. */
export function findUnnumberedChoices(evidence: Evidence): ChoicesPlan[] {
  const columns = evidence.columns
    .filter(mayNamePosts)
    .filter(({ heading }) => !isTimeHeading(heading));
  const headed = bestOf(columns.filter(namesAChoice), ({ heading }) =>
    Number(CHOOSING_WORD.test(wordsOf(heading))),
  );
  const chosen = new Set(headed.flatMap(({ values }) => values.map(fold)));
  const alike = columns.filter(
    (column) => headed.includes(column) || column.values.some((value) => chosen.has(fold(value))),
  );
  if (evidence.options.layout !== 'CHOICES' || evidence.table.headerIsAssumed) {
    return alike.map((column) => ({ layout: 'CHOICES', columns: [column] }));
  }
  const rest = columns.filter(
    ({ heading }) => heading !== '' && !BACKGROUND_HEADING.test(wordsOf(heading)),
  );
  const all = alike.length > 0 ? alike : rest;
  return all.length > 0 ? [{ layout: 'CHOICES', columns: all }] : [];
}

function namesAChoice({ heading, values }: Column): boolean {
  const words = wordsOf(heading);
  if (/^rank(?:ing)?$/.test(words)) return values.length > 0 && !values.some(isRank);
  return (
    CHOOSING_WORD.test(words) ||
    /^(?:1st|first)$/.test(words) ||
    (POST_HEADING.test(words) && POST_WORD.test(words) && !/\d/.test(words))
  );
}

export function asksForRanking({ columns: [column] }: ChoicesPlan): boolean {
  return headingLikeness(column) > 0;
}

export function planOneColumn(column: Column, evidence: Evidence): ChoicesPlan {
  return { layout: 'CHOICES', columns: [column], separator: separatorOf(column, evidence) };
}

/** Says what was assumed. Tick boxes export as rankings do, but in the order of the form. */
export function checkRanking({ columns, separator }: ChoicesPlan, { report }: Evidence): void {
  const labels = quoteAll(labelsOf(columns));
  if (columns.length > 1) {
    report.warn(`The columns ${labels} were read as choices, best first.`);
  } else if (separator === undefined) {
    report.warn(`${labels} was read as each applicant's only choice.`);
  } else if (!RANKING_WORD.test(wordsOf(columns[0].heading)) || ', '.includes(separator)) {
    report.warn(
      `Each cell of ${labels} was split at ${quote(separator)} and read as a ranking, best first.`,
    );
  }
}

function headingLikeness({ heading }: Column): number {
  const words = wordsOf(heading);
  return Number(RANKING_WORD.test(words)) + Number(CHOOSING_WORD.test(words));
}

function mayNamePosts({ heading, values }: Column): boolean {
  return (
    (identityKindOf(heading) === null || RANKING_WORD.test(wordsOf(heading))) &&
    !isRemarkHeading(heading) &&
    !/^(?:Points|Feedback) - /.test(heading) &&
    !most(values, (value) => isYesOrNo(value) || isEmail(value) || isDate(value))
  );
}

function separatorOf(column: Column, evidence: Evidence): string | undefined {
  const values = column.values.filter((value) => !isListedPost(evidence, value));
  const asked = RANKING_WORD.test(wordsOf(column.heading));
  const marked = [';', '\n', '>', '|'].find((mark) => {
    const hasMark = (value: string): boolean => value.includes(mark);
    if (asked) return values.some(hasMark);
    const isChoice = CHOOSING_WORD.test(wordsOf(column.heading));
    return (
      mark !== '\n' && (most(values, hasMark) || (isChoice && mark === ';' && values.some(hasMark)))
    );
  });
  if (marked) return marked;
  if (asked && values.some((value) => value.includes(','))) return ',';
  const texts = values.filter((value) => asked || numberIn(value) === null);
  // Split at spaces only under a heading about choices: names and sentences share words too.
  const marks =
    CHOOSING_WORD.test(wordsOf(column.heading)) || column.heading === '' ? [',', ' '] : [','];
  return marks.find((mark) => partsChangePlaces(texts, mark, evidence));
}

/** "a, b" and "b, a" are rankings; "Robots, advanced" is one title. */
function partsChangePlaces(values: string[], mark: string, evidence: Evidence): boolean {
  const lists = values
    .map((value) => value.split(mark).map(fold))
    .filter((list) => list.length > 1);
  if (evidence.posts)
    return most(lists, (list) => list.every((part) => isListedPost(evidence, part)));
  const later = new Set(lists.flatMap((list) => list.slice(1)));
  return most(lists, (list) => later.has(list[0]));
}

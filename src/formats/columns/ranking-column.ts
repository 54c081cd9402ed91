import { quote } from '../../core/errors.js';
import { fold } from '../names/spelling.js';
import { bestOf, most } from '../tally.js';
import { isDate, isEmail, isYesOrNo, numberIn } from './cells.js';
import { isRemarkHeading } from './choice-heading.js';
import {
  anyWord,
  CHOOSING_WORD,
  identityKindOf,
  POST_HEADING,
  POST_WORD,
  wordsOf,
} from './headings.js';
import { type ChoicesPlan, type Evidence, isListedPost } from './plan.js';
import type { Column } from './table.js';

const RANKING_WORD = anyWord('rank|ranking|ranked|order|priorities|preferences|choices|drag|sort');

/** The columns that may hold a whole ranking in each cell, as "A;B;C;" from Microsoft Forms. */
export function findRankingColumns(evidence: Evidence): ChoicesPlan[] {
  const plans = evidence.columns
    .filter(mayNamePosts)
    .map((column) => planOneColumn(column, evidence))
    .filter(({ separator }) => separator !== undefined);
  return bestOf(plans, ({ columns: [column] }) => headingLikeness(column));
}

/** The columns that may hold each applicant's only choice. */
export function findSingleChoices(evidence: Evidence): ChoicesPlan[] {
  const columns = evidence.columns.filter((column) => {
    const words = wordsOf(column.heading);
    const namesAChoice =
      CHOOSING_WORD.test(words) ||
      /^(?:1st|first)$/.test(words) ||
      (POST_HEADING.test(words) && POST_WORD.test(words) && !/\d/.test(words));
    return namesAChoice && !/^rank(?:ing)?$/.test(words) && mayNamePosts(column);
  });
  return bestOf(columns, headingLikeness).map((column) => ({
    layout: 'CHOICES',
    columns: [column],
  }));
}

export function asksForRanking({ columns: [column] }: ChoicesPlan): boolean {
  return headingLikeness(column) > 0;
}

export function planOneColumn(column: Column, evidence: Evidence): ChoicesPlan {
  return { layout: 'CHOICES', columns: [column], separator: separatorOf(column, evidence) };
}

/** Tick boxes export as rankings do, but always in the order of the form. */
export function checkRanking(
  { columns: [column], separator }: ChoicesPlan,
  evidence: Evidence,
): void {
  if (separator === undefined) {
    evidence.report.warn(`${quote(column.label)} was read as each applicant's only choice.`);
  } else if (
    !RANKING_WORD.test(wordsOf(column.heading)) ||
    separator === ',' ||
    separator === ' '
  ) {
    evidence.report.warn(
      `Each cell of ${quote(column.label)} was split at ${quote(separator)} and read as a ranking, best first.`,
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
    return asked ? values.some(hasMark) : mark !== '\n' && most(values, hasMark);
  });
  if (marked) return marked;
  if (asked && values.some((value) => value.includes(','))) return ',';
  const words = values.filter((value) => numberIn(value) === null || asked);
  return [',', ' '].find((mark) => partsChangePlaces(words, mark, evidence));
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

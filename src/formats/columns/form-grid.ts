import { NameIndex } from '../names/name-index.js';
import { fold } from '../names/spelling.js';
import { groupBy, hasRepeats, most, shareOf } from '../tally.js';
import { isRank } from './cells.js';
import { parseNumberedHeading } from './choice-heading.js';
import { splitGridHeading } from './grid-heading.js';
import { anyWord, isRankGridHeading, onlyWords, wordsOf } from './headings.js';
import { type Evidence, type GridPlan, isListedPost } from './plan.js';
import type { Column } from './table.js';

const ASKING_WORD = anyWord(
  'rank|ranking|rate|choose|select|prioriti[sz]e|please|you|your|drag|in order|order of|order the',
);
const BARE_QUESTION = onlyWords(
  'preference|pref|choice|order|priority|score|rating|interest|bid|project|topic|for|of',
);
/** What the quizzes of Microsoft and Google add to each question. */
const QUIZ_HEADING = /^(?:Points|Feedback) - |\[(?:Score|Feedback)\]$/;

/** Each set of columns that repeat one question: "Rank the projects [Robots]". */
export function findFormGrids(columns: Column[], evidence: Evidence): GridPlan[] {
  const splits = columns
    .filter(({ heading }) => !QUIZ_HEADING.test(heading))
    .flatMap((column) => splitGridHeading(column.heading).map((split) => ({ ...split, column })));
  const questions = groupBy(splits, ({ question, bracketed }) => `${bracketed} ${fold(question)}`)
    .filter((group) => group.length > 1 && !hasRepeats(group.map(({ column }) => column)))
    .filter((group) => !group.every(({ item }) => parseNumberedHeading(item)?.certain))
    .filter((group) => group[0].bracketed || isQuestion(group[0].question))
    .filter((group) => !most(group, ({ column }) => isListedPost(evidence, column.heading)));

  // Of the ways to split the same headings: brackets, most columns, then the longest question.
  questions.sort(
    (left, right) =>
      Number(right[0].bracketed) - Number(left[0].bracketed) ||
      right.length - left.length ||
      listedShare(right, evidence) - listedShare(left, evidence) ||
      endsCleanly(right[0].item) - endsCleanly(left[0].item),
  );
  const taken = new Set<Column>();
  const grids: GridPlan[] = [];
  for (const group of questions) {
    if (group.some(({ column }) => taken.has(column))) continue;
    for (const { column } of group) taken.add(column);
    grids.push({
      layout: 'GRID',
      columns: group.map(({ column }) => column),
      posts: group.map(({ item }) => item),
      question: group[0].question,
    });
  }
  return grids.sort((left, right) => left.columns[0].index - right.columns[0].index);
}

/** A form's grid of one post, where no second heading repeats the question. */
export function findLoneFormGrid({ columns }: Evidence): GridPlan | null {
  const [column, ...others] = columns.filter(({ values }) => most(values, isRank));
  if (!column || others.length > 0 || !isRankGridHeading(column.heading)) return null;
  const split = splitGridHeading(column.heading).find(({ bracketed }) => bracketed);
  if (!split) return null;
  return { layout: 'GRID', columns: [column], posts: [split.item], question: split.question };
}

/** "Social choice - Voting" and "Social choice - Fairness" are two posts, not one question. */
function isQuestion(text: string): boolean {
  const words = wordsOf(text);
  return (
    ASKING_WORD.test(words) ||
    text.endsWith('?') ||
    /^q \d+ /.test(words) ||
    (BARE_QUESTION.test(words) && !/^(?:project|topic)s?$/.test(words))
  );
}

function listedShare(group: { item: string }[], evidence: Evidence): number {
  return shareOf(group, ({ item }) => isListedPost(evidence, item));
}

/** An item that still holds the rest of the question, as after the dot in "Q1. Rank - Robots". */
function endsCleanly(item: string): number {
  return isQuestion(item) || /^[-–.:>]/.test(item) ? 0 : 1;
}

export function holdsRanks({ columns }: GridPlan): boolean {
  const values = columns.flatMap((column) => column.values);
  // A scale may have one word beside its numbers, such as "Not interested".
  const words = new Set(values.filter((value) => !isRank(value)).map(fold));
  return most(values, isRank) || (words.size === 1 && values.some(isRank));
}

export function holdsAcceptable(columns: Column[], evidence: Evidence): boolean {
  const acceptable = new NameIndex(evidence.options.acceptable ?? []);
  return columns.some(({ values }) => values.some((value) => acceptable.has(value)));
}

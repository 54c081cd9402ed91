import { quote } from '../../core/errors.js';
import { NameIndex } from '../names/name-index.js';
import { fold } from '../names/spelling.js';
import { bestOf, greatest, groupBy, hasRepeats, most, shareOf } from '../tally.js';
import { isDate, isEmail, isRank, isScaleWord, numberIn, rankIn } from './cells.js';
import { splitGridHeading } from './grid-heading.js';
import {
  BACKGROUND_HEADING,
  CHOOSING_WORD,
  identityKindOf,
  isPlainIdentity,
  isTimeHeading,
  POST_HEADING,
  SCORING_WORD,
  withoutAsides,
  wordsOf,
} from './headings.js';
import { type Evidence, type GridPlan, isListedPost } from './plan.js';
import { type Column, sampledCells } from './table.js';

/** The most words that a scale such as "yes, maybe, no" is taken to have. */
const MAX_SCALE_WORDS = 7;

/** Each set of columns that repeat one question: "Rank the projects [Robots]". */
export function findFormGrids(columns: Column[], evidence: Evidence): GridPlan[] {
  const splits = columns.flatMap((column) =>
    splitGridHeading(column.heading).map((split) => ({ ...split, column })),
  );
  const questions = groupBy(splits, ({ question, bracketed }) => `${bracketed} ${fold(question)}`)
    .filter((group) => group.length > 1 && !hasRepeats(group.map(({ column }) => column)))
    .filter((group) => group[0].bracketed || isQuestion(group[0].question))
    .filter((group) => !most(group, ({ column }) => isListedPost(evidence, column.heading)))
    .filter(([{ question }]) => !/^(?:Points|Feedback)\b(?: - |$)/.test(question));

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

/** "AI - Vision" and "AI - Speech" are two posts, not a question with two items. */
function isQuestion(text: string): boolean {
  const words = wordsOf(text);
  return (
    CHOOSING_WORD.test(words) ||
    SCORING_WORD.test(words) ||
    text.endsWith('?') ||
    /^q \d+ |\b(?:please|you|your)\b/.test(words)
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

/** A grid whose headings are just the posts: the columns of ranks, or of a few words. */
export function findPlainGrid(evidence: Evidence): GridPlan | null {
  const { table, options } = evidence;
  const candidates = evidence.columns.filter((column) => mayBePost(column, evidence));
  const filled = candidates.filter(({ values }) => values.length > 0);
  const ranked = options.acceptable ? [] : withoutOutliers(filled.filter(isRankColumn), evidence);
  const answered = new Set(ranked.length > 0 ? ranked : wordColumns(filled, evidence));
  const columns = candidates.filter((column) => answered.has(column) || column.values.length === 0);

  const certain =
    options.layout === 'GRID' || most(columns, ({ heading }) => isListedPost(evidence, heading));
  if (columns.length === 0 || (answered.size === 0 && !certain)) return null;
  if (
    !certain &&
    (isTableOfPosts(evidence) || (columns.length < 2 && table.usedColumns.length > 2))
  ) {
    return null;
  }
  return { layout: 'GRID', columns, posts: columns.map(({ heading }) => heading), question: '' };
}

/** A list of posts, or a grid with a row for each post and a column for each applicant. */
export function isTableOfPosts(evidence: Evidence): boolean {
  const first = evidence.table.usedColumns.at(0);
  if (!first || evidence.applicant) return false;
  const headedAsPosts =
    identityKindOf(first.heading) === null && POST_HEADING.test(wordsOf(first.heading));
  const listsPosts = most(first.values, (value) => !isRank(value) && isListedPost(evidence, value));
  const namesApplicants = evidence.columns.slice(1).some(({ heading }) => isPlainIdentity(heading));
  const isCode = /^(?:code|number|num)$/.test(wordsOf(first.heading));
  return (
    listsPosts || (headedAsPosts && !isCode && !namesApplicants && !most(first.values, isRank))
  );
}

function mayBePost(column: Column, evidence: Evidence): boolean {
  const { heading, values } = column;
  if (heading === '') return false;
  if (isListedPost(evidence, heading)) return true;
  if (isPlainIdentity(heading) || identityKindOf(heading) === 'serial') return false;
  if (isTimeHeading(heading) || most(values, (value) => isDate(value) || isEmail(value))) {
    return false;
  }
  if (BACKGROUND_HEADING.test(wordsOf(withoutAsides(heading))) || asksAQuestion(heading))
    return false;
  if (identityKindOf(heading) !== null && most(values, (value) => /\d{4}/.test(value)))
    return false;
  return column !== evidence.table.usedColumns[0] || firstColumnIsPost(column, evidence);
}

/** Titles can be questions too, but they do not address the reader. */
function asksAQuestion(heading: string): boolean {
  return (
    /\b(?:you|your|please)\b|^i (?:agree|consent|confirm)\b|^(?:consent|agreed?|comments?)\b/.test(
      wordsOf(heading),
    ) &&
    (heading.includes('?') || wordsOf(heading).split(' ').length > 3)
  );
}

/** The first column names the applicants, even by numbers, unless it is like the others. */
function firstColumnIsPost(column: Column, evidence: Evidence): boolean {
  const { table, columns, applicant } = evidence;
  if (applicant || columns.some(({ heading }) => isPlainIdentity(heading))) return true;
  if (!column.values.every((value) => isRank(value) || isScaleWord(value))) return false;
  if (column.values.length < table.sample.length || hasRepeats(column.values)) return true;
  const isPermutation = (cells: string[]): boolean =>
    !hasRepeats(cells) && cells.every((cell) => (rankIn(cell) ?? Infinity) <= cells.length);
  return sampledCells(table, columns).every(isPermutation);
}

/** A mistyped cell must not hide a column: it is reported when its row is read. */
function isRankColumn({ values }: Column): boolean {
  return (
    shareOf(values, isRank) >= 0.5 ||
    (values.some(isRank) && new Set(values).size <= MAX_SCALE_WORDS)
  );
}

/** Marks out of 100 beside ranks from 1 to 5 are not a post that everyone dislikes. */
function withoutOutliers(columns: Column[], evidence: Evidence): Column[] {
  const numbersOf = ({ values }: Column): number[] => values.map((value) => numberIn(value) ?? 0);
  const highests = columns.map((column) => greatest(numbersOf(column))).sort((a, b) => a - b);
  const ceiling =
    2 * Math.max(highests[Math.floor((columns.length - 1) / 2)], evidence.columns.length);
  if (evidence.options.higherIsBetter) return columns;
  return columns.filter((column) => {
    if (isListedPost(evidence, column.heading)) return true;
    if (!most(numbersOf(column), (number) => number > ceiling)) return true;
    evidence.report.warn(`The numbers in ${quote(column.label)} are too large to be ranks.`);
    return false;
  });
}

/** The columns that answer with the words of one small scale. */
function wordColumns(columns: Column[], evidence: Evidence): Column[] {
  const { options, table } = evidence;
  const few = columns.filter(({ values }) => new Set(values.map(fold)).size <= 2 * MAX_SCALE_WORDS);
  const seeds = few.filter((column) =>
    options.acceptable
      ? holdsAcceptable([column], evidence)
      : most(column.values, isScaleWord) || isListedPost(evidence, column.heading),
  );
  const scale = new Set(seeds.flatMap(({ values }) => values.map(fold)));
  const isOnScale = (value: string): boolean => scale.has(fold(value)) || isScaleWord(value);
  if (seeds.length > (options.acceptable ? 0 : 1)) {
    return columns.filter(
      (column) => holdsAcceptable([column], evidence) || most(column.values, isOnScale),
    );
  }
  // Unknown words are a scale when people use them more than once, which choices never are.
  const repeats = (cells: string[]): boolean => hasRepeats(cells.filter(Boolean));
  const isScale = options.layout === 'GRID' || most(sampledCells(table, few), repeats);
  return isScale ? few : [];
}

/** Of several grids in one form, those that can be the preferences. */
export function likeliestGrids(grids: GridPlan[], evidence: Evidence): GridPlan[] {
  return bestOf(grids, (grid) => {
    if (evidence.options.acceptable) return holdsAcceptable(grid.columns, evidence) ? 1 : 0;
    return holdsRanks(grid) ? 1 : 0;
  });
}

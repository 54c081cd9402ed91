import { quote } from '../../core/errors.js';
import { bestOf, groupBy, hasRepeats, most } from '../tally.js';
import { isRank, isScaleWord, rankIn } from './cells.js';
import {
  anyWord,
  CHOOSING_WORD,
  identityKindOf,
  isTimeHeading,
  onlyWords,
  POST_HEADING,
  POST_WORD,
  SCORING_WORD,
  withoutAsides,
  wordsOf,
} from './headings.js';
import { type Evidence, isListedPost, type LongPlan } from './plan.js';
import { type Column, labelsOf, sampledCells } from './table.js';

const ANSWER_WORD = anyWord('position|value|answer|response|interest|rang|platz');
const PLAIN_RANK = onlyWords(
  'rank|ranking|preference|pref|choice|priority|order|position|score|rating|point|bid|value|' +
    'student|project|your|number|no|given|of|for|the|this',
);

/** The post and rank columns of a table with a row for each pair. */
export function findLongColumns(evidence: Evidence): LongPlan | null {
  const { table, options } = evidence;
  const applicant = applicantOf(evidence);
  const columns = evidence.columns.filter(
    (column) =>
      column !== applicant &&
      !isTimeHeading(column.heading) &&
      (identityKindOf(column.heading) === null || isRankHeading(column)),
  );
  const repeats = applicant !== undefined && hasRepeats(applicant.values);
  if (!applicant || (!repeats && options.layout !== 'LONG' && columns.length > 2)) return null;

  const ranks = columns.filter((column) => isRankHeading(column) && holdsAnswers(column, evidence));
  const rank = onlyOne(
    bestOf(ranks, (column) => rankLikeness(column, applicant, evidence)),
    evidence,
  );
  const posts = columns.filter((column) => column !== rank && mentionsPost(column));
  const post = bestOf(posts, (column) => postLikeness(column, applicant, evidence)).at(0);
  const manyRepeats = new Set(applicant.values).size <= 0.75 * table.sample.length;
  const isForm = evidence.columns.some(({ heading }) => isTimeHeading(heading));
  if (rank && post) {
    if ((isForm || !manyRepeats) && options.layout !== 'LONG' && mayBeTwoPosts(post, rank))
      return null;
    if (posts.length > 1) {
      evidence.report.warn(`The posts were read from ${quote(post.label)}.`);
    }
    return { layout: 'LONG', columns: [post, rank] };
  }

  if (options.layout !== 'LONG' && !manyRepeats) return null;
  if (columns.length === 2) return planPair(columns, applicant, evidence);
  const onlyPost = columns.length === 1 ? columns[0] : undefined;
  const single = options.layout === 'LONG' ? (post ?? onlyPost) : onlyPost;
  if (!single || (options.layout !== 'LONG' && (isForm || !isPlainPost(single)))) return null;
  return { layout: 'LONG', columns: [single] };
}

/** "Project management" and "Social choice", both over ranks, are columns of a grid. */
function mayBeTwoPosts(post: Column, rank: Column): boolean {
  return most(post.values, isRank) && !PLAIN_RANK.test(wordsIn(rank));
}

function applicantOf({ applicant, columns }: Evidence): Column | undefined {
  const isPerson = ({ heading }: Column): boolean =>
    (identityKindOf(heading) ?? 'serial') !== 'serial';
  return (
    applicant ??
    bestOf(columns.filter(isPerson), ({ values }) => Number(hasRepeats(values))).at(0) ??
    columns.find((column) => !isTimeHeading(column.heading) && !mentionsPost(column))
  );
}

/** Two columns beside the applicant, whose headings do not say which is the rank. */
export function planPair(pair: Column[], applicant: Column, evidence: Evidence): LongPlan | null {
  const forced = evidence.options.layout === 'LONG';
  const ranks = pair.filter((column) => holdsAnswers(column, evidence));
  const rank = bestOf(ranks, (column) => rankLikeness(column, applicant, evidence)).at(-1);
  const post = pair.find((column) => column !== rank);
  if (!rank || !post) return forced ? { layout: 'LONG', columns: [pair[0], pair[1]] } : null;
  if (ranks.length === 2) {
    // Two columns of numbers are also what a grid of two posts has, with someone listed twice.
    const isForm = evidence.columns.some(({ heading }) => isTimeHeading(heading));
    if (!forced && (isForm || !countsUpwards(rank, applicant, evidence))) return null;
    evidence.report.warn(
      `${quote(post.label)} was read as the post and ${quote(rank.label)} as its rank. ` +
        '`preferenceColumns` can name them, in that order.',
    );
  }
  return { layout: 'LONG', columns: [post, rank] };
}

function wordsIn({ heading }: Column): string {
  return wordsOf(withoutAsides(heading));
}

export function isRankHeading(column: Column): boolean {
  const words = wordsIn(column);
  return CHOOSING_WORD.test(words) || SCORING_WORD.test(words) || ANSWER_WORD.test(words);
}

function mentionsPost(column: Column): boolean {
  const words = wordsIn(column);
  return POST_WORD.test(words) || CHOOSING_WORD.test(words) || /^(?:title|code)$/.test(words);
}

function isPlainPost(column: Column): boolean {
  const words = wordsIn(column);
  const isRanking = column.values.some((value) => /[;>]/.test(value));
  return (POST_HEADING.test(words) || words === 'choice' || words === '') && !isRanking;
}

function holdsAnswers({ heading, values }: Column, { options }: Evidence): boolean {
  const words = new Set(options.acceptable?.map((word) => word.toLowerCase()));
  return (
    values.length === 0 ||
    SCORING_WORD.test(wordsOf(heading)) ||
    most(values, (value) => isRank(value) || isScaleWord(value)) ||
    values.some((value) => words.has(value.toLowerCase()))
  );
}

function cellsByApplicant(column: Column, applicant: Column, { table }: Evidence): string[][] {
  return groupBy(sampledCells(table, [applicant, column]), ([name]) => name).map((rows) =>
    rows.map(([, cell]) => cell),
  );
}

function countsUpwards(column: Column, applicant: Column, evidence: Evidence): boolean {
  return most(cellsByApplicant(column, applicant, evidence), (cells) =>
    cells.every((cell) => (rankIn(cell) ?? Infinity) <= cells.length),
  );
}

/** A column that holds one value for each applicant, such as a mark, ranks nothing. */
function varies(column: Column, applicant: Column, evidence: Evidence): boolean {
  return cellsByApplicant(column, applicant, evidence).some((cells) => new Set(cells).size > 1);
}

function rankLikeness(column: Column, applicant: Column, evidence: Evidence): number {
  const words = wordsIn(column);
  return (
    8 * Number(varies(column, applicant, evidence)) +
    4 * Number(!POST_HEADING.test(words)) +
    2 * Number(/\b(?:rank|priority|order)/.test(words) || SCORING_WORD.test(words)) +
    Number(countsUpwards(column, applicant, evidence))
  );
}

function postLikeness(column: Column, applicant: Column, evidence: Evidence): number {
  return (
    4 * Number(most(column.values, (value) => isListedPost(evidence, value))) +
    2 * Number(varies(column, applicant, evidence)) +
    Number(POST_HEADING.test(wordsIn(column)))
  );
}

function onlyOne(ranks: Column[], evidence: Evidence): Column | undefined {
  if (ranks.length < 2 || !evidence.columns.some((column) => POST_HEADING.test(wordsIn(column)))) {
    return ranks.length === 1 ? ranks[0] : undefined;
  }
  throw evidence.report.question(
    'preferenceColumns',
    `Both ${quote(ranks[0].label)} and ${quote(ranks[1].label)} could rank the posts. Name the ` +
      'post column and the rank column, in that order, in `preferenceColumns`.',
    labelsOf(evidence.columns),
  );
}

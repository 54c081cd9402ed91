import { quote } from '../../core/errors.js';
import { fold } from '../names/spelling.js';
import { greatest, hasRepeats, most, shareOf } from '../tally.js';
import { isDate, isEmail, isRank, isScaleWord, numberIn, rankIn } from './cells.js';
import { holdsAcceptable } from './form-grid.js';
import {
  BACKGROUND_HEADING,
  identityKindOf,
  isPlainIdentity,
  isTimeHeading,
  POST_HEADING,
  withoutAsides,
  wordsOf,
} from './headings.js';
import { type Evidence, type GridPlan, isListedPost } from './plan.js';
import { type Column, labelsOf, sampledCells } from './table.js';

/** The most words that a scale such as "yes, maybe, no" is taken to have. */
const MAX_SCALE_WORDS = 7;
/** In fewer rows, a column may tie with the others by chance. */
const MIN_TELLING_ROWS = 5;
/** The numbers under such a heading are posts, not ranks. */
const PLAIN_CHOICE =
  /^(?:1st|first|(?:(?:1st|first) )?(?:choice|preference)(?: 1)?|project|topic|post)$/;
const MARK_HEADING =
  /\b(?:marks?|grades?|gpa|average|year|semester|age)(?: \d+)?$|^(?:exam|test|quiz) \d+$/;

/** A grid whose headings are just the posts: the columns of ranks, or of a few words. */
export function findPlainGrid(evidence: Evidence): GridPlan | null {
  const { table, options } = evidence;
  const candidates = new Set(evidence.columns.filter((column) => mayBePost(column, evidence)));
  const filled = [...candidates].filter(({ values }) => values.length > 0);
  const ranked = options.acceptable ? [] : rankColumns(filled, evidence);
  const answered = new Set(ranked.length > 0 ? ranked : wordColumns(filled, evidence));
  const columns = evidence.columns.filter(
    (column) => answered.has(column) || (candidates.has(column) && column.values.length === 0),
  );

  const certain =
    options.layout === 'GRID' || most(columns, ({ heading }) => isListedPost(evidence, heading));
  const awaitsAnswers = table.sample.length === 0 && !table.headerIsAssumed && columns.length > 1;
  const isSlight = columns.length < 2 && table.usedColumns.length > 2;
  if (columns.length === 0) return null;
  if (!certain && ((answered.size === 0 && !awaitsAnswers) || isSlight || isTableOfPosts(evidence)))
    return null;
  checkForIntruder(ranked, evidence);
  const posts = columns.map(({ heading }) => heading);
  return { layout: 'GRID', columns, posts, question: titleAboutScale(evidence) };
}

/** Above bare posts, only a title such as "Project ratings" can say what the numbers are. */
function titleAboutScale({ table }: Evidence): string {
  const title = table.titles.flatMap(({ cells }) => cells).join(' ');
  return /\b(?:score|rating)s?\b/.test(wordsOf(title)) ? title : '';
}

function rankColumns(candidates: Column[], evidence: Evidence): Column[] {
  const numeric = candidates.filter(isRankColumn);
  if (numeric.length === 0) return [];
  // Keep a column whose only value is a typo, so that the typo is reported with its row.
  const isSlip = ({ heading, values }: Column): boolean =>
    isListedPost(evidence, heading) || (values.length === 1 && /^[^yn]$/i.test(values[0]));
  const ranked = withoutOutliers(
    candidates.filter((column) => isRankColumn(column) || isSlip(column)),
    evidence,
  );
  const rows = ranksByRow(ranked, evidence);
  const known = new Set(candidates);
  const overlooked = evidence.columns
    .slice(1)
    .filter((column) => !known.has(column) && column.heading !== '' && !evidence.posts)
    .filter((column) => fillsGaps(column, rows, evidence));
  return [...ranked, ...overlooked];
}

function ranksByRow(columns: Column[], { table }: Evidence): number[][] {
  return sampledCells(table, columns).map((cells) => cells.flatMap((cell) => rankIn(cell) ?? []));
}

/** "Gender" and "Mobile" are topics after all if they hold just the ranks that the rows lack. */
function fillsGaps(column: Column, rows: number[][], evidence: Evidence): boolean {
  const own = ranksByRow([column], evidence);
  const fits = (rank: number, others: number[]): boolean =>
    rank >= 1 && rank <= others.length + 2 && !others.includes(rank);
  return (
    column.values.every(isRank) &&
    own.every(([rank], row) => rank === undefined || fits(rank, rows[row])) &&
    own.some(([rank], row) => rank < greatest(rows[row]))
  );
}

/** Finds a numeric column that is no post, such as a lab group: without it, no row has a tie. */
function checkForIntruder(ranked: Column[], evidence: Evidence): void {
  const { options, table, posts, report } = evidence;
  if (posts || options.higherIsBetter !== undefined || ranked.length < 3) return;
  const tiedRows = sampledCells(table, ranked).filter((cells) => hasRepeats(cells.filter(isRank)));
  if (tiedRows.length < Math.max(MIN_TELLING_ROWS, table.sample.length / 2)) return;
  let suspects = [...ranked.keys()];
  for (const cells of tiedRows) {
    const ranks = cells.filter(isRank);
    if (new Set(ranks).size < ranks.length - 1) return;
    suspects = suspects.filter((at) => ranks.indexOf(cells[at]) !== ranks.lastIndexOf(cells[at]));
  }
  if (suspects.length !== 1) return;
  throw report.question(
    'preferenceColumns',
    `All the ties involve ${quote(ranked[suspects[0]].label)}, which may not be a post. Name the posts in \`preferenceColumns\`.`,
    labelsOf(ranked),
  );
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
  if (PLAIN_CHOICE.test(wordsOf(heading))) return false;
  if (isPlainIdentity(heading) || identityKindOf(heading) === 'serial') return false;
  if (isTimeHeading(heading) || most(values, (value) => isDate(value) || isEmail(value))) {
    return false;
  }
  const words = wordsOf(withoutAsides(heading));
  if (BACKGROUND_HEADING.test(words) || MARK_HEADING.test(words) || asksAQuestion(heading))
    return false;
  if (identityKindOf(heading) !== null && most(values, (value) => /\d{4}/.test(value)))
    return false;
  return column !== evidence.table.usedColumns[0] || firstColumnIsPost(column, evidence);
}

/** Tells a form's question from a post whose title is a question: only the first says "you". */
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
  // Unknown words are a scale if one row repeats them, since a list of choices has no repeats.
  const repeats = (cells: string[]): boolean => hasRepeats(cells.filter(Boolean));
  const isTick =
    few.length > 1 && new Set(few.flatMap(({ values }) => values.map(fold))).size === 1;
  const isScale = options.layout === 'GRID' || isTick || most(sampledCells(table, few), repeats);
  return isScale ? few : [];
}

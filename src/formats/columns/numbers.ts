import { isPlaceholder } from '../names/spelling.js';
import { quoteAll } from '../report.js';
import { greatest, hasRepeats, most, shareOf } from '../tally.js';
import { numberIn } from './cells.js';
import { parseLetteredHeading } from './choice-heading.js';
import { CHOOSING_WORD, POST_WORD } from './headings.js';
import { type Evidence, type GridPlan, isListedPost } from './plan.js';
import { type Column, labelsOf, sampledCells } from './table.js';

/** Heading words that fit choices and grids alike: "1, 2, 3", "Q1, Q2, Q3", "Option 1, Option 2". */
const NEUTRAL_STEM = /^(?:|c|ch|q|q \d+|option)$/;

const READ_AS_RANKS =
  'The numbers were read as ranks, with a column for each post. If they name posts, set `layout` to CHOICES.';

/** "Choice_A" may ask for the rank of post A, or for a first choice. */
export function checkLetteredGrid({ columns, posts }: GridPlan, evidence: Evidence): void {
  if (evidence.options.layout || most(posts, (post) => isListedPost(evidence, post))) return;
  const isDoubtful = ({ heading, values }: Column): boolean =>
    parseLetteredHeading(heading) !== null && values.every((value) => numberIn(value) !== null);
  if (columns.every(isDoubtful)) evidence.report.warn(READ_AS_RANKS);
}

/**
 * Whether numbers under numbered headings name posts (CHOICES) or rank them (GRID).
 * "2, 3, 1" means something else in each, so where nothing tells, the user must.
 */
export function numbersAreChoices(columns: Column[], stem: string, evidence: Evidence): boolean {
  const { options, table, report } = evidence;
  if (options.layout) return options.layout === 'CHOICES';
  const values = columns.flatMap((column) => column.values);
  if (options.higherIsBetter || options.acceptable) return false;
  if (most(values, (value) => numberIn(value) === null)) return false;

  const isPost = (text: string): boolean => isListedPost(evidence, text);
  const headingsArePosts = most(columns, ({ heading }) => isPost(heading));
  if (headingsArePosts !== most(values, isPost)) return !headingsArePosts;

  const isNeutral = NEUTRAL_STEM.test(stem) || parseLetteredHeading(columns[0].heading) !== null;
  const namesPosts = POST_WORD.test(stem) && !isNeutral;
  if (!namesPosts && !isNeutral) return CHOOSING_WORD.test(stem);

  const rows = sampledCells(table, columns);
  const fitRanks = greatest(values.map((value) => numberIn(value) ?? 0)) <= columns.length;
  if (shareOf(rows, hasGapOrTie) > 0.25 || (fitRanks && namesPosts)) {
    report.warn(READ_AS_RANKS);
    return false;
  }
  if (!fitRanks && !namesPosts) return true;
  throw report.question(
    'layout',
    `The numbers in ${quoteAll(labelsOf(columns))} could name posts, best first (CHOICES), or ` +
      'rank one post in each column (GRID). Say which with `layout`.',
    ['CHOICES', 'GRID'],
  );
}

/** Choices are filled in from the left, each once. */
function hasGapOrTie(cells: string[]): boolean {
  const filled = cells.filter((cell) => !isPlaceholder(cell));
  return hasRepeats(filled) || cells.slice(0, filled.length).some(isPlaceholder);
}

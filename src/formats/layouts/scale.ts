import { quote } from '../../core/errors.js';
import { isRank, rankIn, spelledRankIn } from '../columns/cells.js';
import { SCORING_WORD, wordsOf } from '../columns/headings.js';
import { NameIndex } from '../names/name-index.js';
import { fold, isFormulaError, isPlaceholder } from '../names/spelling.js';
import type { ReadOptions } from '../options.js';
import { quoteAll, type Report } from '../report.js';
import { countOf, groupBy, hasRepeats, most } from '../tally.js';

/** Turns the cells of a GRID or LONG table into values, of which the lowest is the best. */
export interface Scale {
  /** Null for a post that is not on the list. */
  valueOf(cell: string, row: number, label: string): number | null;
  /** Reports what only the whole table can show. */
  finish(): void;
}

/** What the first rows show of the scale. */
export interface ScaleSample {
  /** By applicant: their cells. */
  answers: string[][];
  /** The heading or question above the cells. */
  question: string;
  /** The highest rank that could be meant. */
  postCount: number;
}

const MAX_REMEMBERED = 10_000;
const MAX_WORDS = 50;
const REFUSAL = /^(?:no|not interested|not acceptable|unacceptable|conflict|never)$/i;
const LOW_IS_BEST = /\b(?:rank|order)|\b1 (?:is |being )?(?:the )?(?:most|best|high|top)/;
const ASKS_HOW_MUCH = /\bscor(?:ing|ed)\b|\bhow (?:much|interest|keen|happy|strongly|likely)/;
const HIGH_IS_BEST =
  /\b(?:[2-9]|10+) (?:is |being |means |for |as )?(?:the |your )?(?:most|best|high|top|favou?rite|very|love)/;

export function scaleFor(sample: ScaleSample, options: ReadOptions, report: Report): Scale {
  if (options.acceptable) return wordScale(options.acceptable, report);
  const cells = sample.answers.flat().filter((cell) => !isPlaceholder(cell));
  const rankCount = countOf(cells, isRank);
  const wordCount = countOf(cells, (cell) => !isRank(cell) && !REFUSAL.test(cell));
  if (wordCount > rankCount || (rankCount === 0 && cells.length > 0)) {
    const candidates = groupBy(cells, fold)
      .map(([cell]) => cell)
      .slice(0, MAX_WORDS);
    throw report.question(
      'acceptable',
      `The answers are words, not ranks: ${quoteAll(candidates)}. List those that an applicant ` +
        'may be given, best first, in `acceptable`.',
      candidates,
    );
  }

  if (options.higherIsBetter) checkScores(cells, report);
  else checkRanks(sample, cells, options.higherIsBetter === false, report);
  return numberScale(options.higherIsBetter ?? false, report);
}

function checkScores(cells: string[], report: Report): void {
  const spelled = cells.find((cell) => spelledRankIn(cell) !== null);
  if (spelled) {
    const message = `${quote(spelled)} is a rank, not a score, so \`higherIsBetter\` cannot apply.`;
    throw report.question('higherIsBetter', message);
  }
  if (cells.some((cell) => (rankIn(cell) ?? 1) <= 0)) {
    report.warn(
      'A score of 0 or less counts as a last choice. Only a blank leaves a post off a list.',
    );
  }
}

/** Scores read as ranks would give everyone what they want least. */
function checkRanks(
  sample: ScaleSample,
  cells: string[],
  confirmed: boolean,
  report: Report,
): void {
  const lists = sample.answers
    .map((answer) => answer.flatMap((cell) => rankIn(cell) ?? []))
    .filter((list) => list.length > 0);
  const question = wordsOf(sample.question);
  const asksForScores = SCORING_WORD.test(question) || ASKS_HOW_MUCH.test(question);
  // A priority is a rank, but a priority score is not.
  const saysRanks = LOW_IS_BEST.test(question) || (/\bpriorit/.test(question) && !asksForScores);
  const tooHigh = lists.some((list) => list.some((value) => value > sample.postCount));
  const lackFirst = most(lists, (list) => !list.includes(1));

  if (!confirmed && !cells.some((cell) => spelledRankIn(cell) !== null)) {
    const saysScores =
      [sample.question, ...new Set(cells)].some((text) => HIGH_IS_BEST.test(wordsOf(text))) ||
      (!saysRanks && (asksForScores || (tooHigh && lackFirst)));
    if (saysScores) {
      throw report.question(
        'higherIsBetter',
        'The numbers look like scores, not ranks. Set `higherIsBetter` to true if larger is ' +
          'better, or to false if smaller is.',
      );
    }
    if (!saysRanks && (tooHigh || lackFirst || most(lists, hasRepeats))) {
      report.warn(
        'The numbers were read as ranks, smallest best. If they are scores, set `higherIsBetter`.',
      );
    }
  }
  if (lists.some((list) => list.includes(0))) checkZeros(sample, lists, confirmed, report);
}

/** Some count ranks from 0; others write 0 for a post that they did not rank. */
function checkZeros(
  sample: ScaleSample,
  lists: number[][],
  confirmed: boolean,
  report: Report,
): void {
  const severalZeros = (list: number[]): boolean => list.indexOf(0) !== list.lastIndexOf(0);
  const blanksMeanUnranked = sample.answers.some(
    (cells) => cells.some(Boolean) && countOf(cells, Boolean) < sample.postCount,
  );
  const startFromZero = lists.every((list) => list.includes(0))
    ? blanksMeanUnranked || !lists.some(severalZeros)
    : !lists.some(severalZeros) && most(lists, (list) => list.includes(0));
  if (confirmed || startFromZero) return report.warn('The ranks start from 0, so 0 is the best.');
  const others = [...new Set(lists.flat())].filter((value) => value !== 0).sort((a, b) => a - b);
  throw report.question(
    'acceptable',
    'A 0 could be the best rank, the lowest score, or no answer. Set `higherIsBetter` to false ' +
      'for the first or true for the second, or list the numbers that count, best first, in `acceptable`.',
    others.slice(0, MAX_WORDS).map(String),
  );
}

function numberScale(higherIsBetter: boolean, report: Report): Scale {
  const known = new Map<string, number | null>();
  return {
    valueOf(cell, row, label) {
      const remembered = known.get(cell);
      if (remembered !== undefined) return remembered;
      const number = rankIn(cell);
      const fault = numberFault(cell, number, higherIsBetter);
      if (fault) {
        report.fault(`${quote(cell)} under ${quote(label)} ${fault}.`, row);
        return null;
      }
      if (number === null && known.size < MAX_WORDS) {
        report.warn(
          `${quote(cell)} leaves a post off the list, here and wherever else it stands.`,
          row,
        );
      }
      const value = number !== null && higherIsBetter ? -number : number;
      if (known.size < MAX_REMEMBERED) known.set(cell, value);
      return value;
    },
    finish() {},
  };
}

function numberFault(cell: string, number: number | null, higherIsBetter: boolean): string | null {
  if (number === null) {
    if (isPlaceholder(cell) || REFUSAL.test(cell)) return null;
    if (isFormulaError(cell)) return 'is a formula that gave no value';
    return `is not a ${higherIsBetter ? 'score' : 'rank'}`;
  }
  if (number < 0 && !higherIsBetter) return 'is negative, which a rank cannot be';
  if (higherIsBetter && /^[1-9]\d{0,2},\d{3}$/.test(cell)) {
    return 'could be thousands or a fraction; write it without the comma';
  }
  return null;
}

function wordScale(acceptable: string[], report: Report): Scale {
  const index = new NameIndex(acceptable);
  const known = new Map<string, number | null>();
  const used = new Set<number>();
  return {
    valueOf(cell) {
      const remembered = known.get(cell);
      if (remembered !== undefined) return remembered;
      const value = index.find(cell).at(0) ?? null;
      if (value !== null) used.add(value);
      if (known.size < MAX_REMEMBERED) known.set(cell, value);
      return value;
    },
    finish() {
      const dropped = [...known.keys()].filter((cell) => known.get(cell) === null);
      if (used.size === 0 && dropped.length > 0) {
        const message = `No answer is one of \`acceptable\`; the answers are ${quoteAll(dropped)}.`;
        throw report.question('acceptable', message, dropped.slice(0, MAX_WORDS));
      }
      const unused = acceptable.filter((_, value) => !used.has(value));
      if (unused.length > 0) report.warn(`Nobody answered ${quoteAll(unused)}.`);
      if (dropped.length > 0)
        report.warn(`Posts marked ${quoteAll(dropped)} were left off the lists.`);
    },
  };
}

import { quote } from '../../core/errors.js';
import { fold } from '../names/spelling.js';
import { quoteAll } from '../report.js';
import { bestOf, groupBy, hasRepeats, most } from '../tally.js';
import { isDate, isEmail, isRank, isScaleWord, isYesOrNo } from './cells.js';
import {
  isDetailHeading,
  isRemarkHeading,
  type NumberedHeading,
  parseLetteredHeading,
  parseNumberedHeading,
} from './choice-heading.js';
import {
  CHOICE_WORD,
  CHOOSING_WORD,
  identityKindOf,
  PLAIN_CHOICE_HEADING,
  POST_WORD,
  wordsOf,
} from './headings.js';
import { numbersAreChoices } from './numbers.js';
import { type Evidence, isListedPost } from './plan.js';
import { type Column, labelsOf } from './table.js';

interface NumberedColumn extends NumberedHeading {
  column: Column;
}

/** Columns that make up one ranking. */
export type ChoiceSet = NumberedColumn[];

/** With more distinct wordings than this, a program wrote the headings, so none is a rewording. */
const MAX_WORDINGS = 200;
const FIRST_WISH =
  /\b(?:1st|first|main|primary|top|preferred|favou?rite|most (?:like|want|prefer))\b/;
const NEXT_WISH =
  /\b(?:reserve|back ?up|fallback|alternate|alternative|2nd|second)(?: (?:choice|pref|option|project|topic)|$)/;
const ORDINAL_CHOICE = /\b(?:\d+(?:st|nd|rd|th)|first|second|third|fourth|fifth) (?:choice|pref)/;

/** Each set of columns whose headings say that they are choices: "1st", "Choice 2", "preference3". */
export function findChoiceSets(evidence: Evidence): ChoiceSet[] {
  const members = numberedColumns(evidence).filter(({ certain }) => certain);
  const found = joinRewordings(splitByStem(members))
    .map((set) => withUnnumberedFirst(set, evidence))
    .filter((set) => set.length > 1);
  return bestOf(found, (set) =>
    Number(!most(set, ({ column }) => isDetailHeading(column.heading))),
  );
}

/** Each set of columns whose headings only count up, like "Project 1", and whose cells are posts. */
export function findNumberedSets(evidence: Evidence): ChoiceSet[] {
  const members = numberedColumns(evidence).filter(({ certain }) => !certain);
  return [...splitByStem(members), ...sameHeadings(evidence), ...firstAndNext(evidence)]
    .map((set) => withUnnumberedFirst(set, evidence))
    .filter((set) => countsUp(set) && !isRemarkHeading(set[0].column.heading))
    .filter((set) => holdsChoices(set, evidence));
}

function numberedColumns(evidence: Evidence): NumberedColumn[] {
  return evidence.columns.flatMap((column) => {
    const numbered = parseNumberedHeading(column.heading) ?? parseLetteredHeading(column.heading);
    return numbered && mayHoldChoices(column) ? [{ ...numbered, column }] : [];
  });
}

export function columnsOf(set: ChoiceSet): Column[] {
  return set.toSorted((left, right) => left.position - right.position).map(({ column }) => column);
}

/** A missing number hints at a column with an odd heading, which would shift every rank. */
export function checkChoiceSet(set: ChoiceSet, evidence: Evidence): void {
  const { report } = evidence;
  const labels = labelsOf(columnsOf(set));
  if (!set[0].certain) {
    report.warn(`The columns ${quoteAll(labels)} were read as choices, best first.`);
  }
  const taken = new Set(columnsOf(set));
  const stray = evidence.columns.find(
    (column) => !taken.has(column) && !isRemarkHeading(column.heading) && isStray(column, set),
  );
  if (stray) {
    throw report.question(
      'preferenceColumns',
      `Besides ${quoteAll(labels)}, the column ${quote(stray.label)} seems to hold a choice, but ` +
        'its place among them is unclear. List the choices, best first, in `preferenceColumns`.',
      labelsOf(evidence.columns.filter((column) => column === stray || taken.has(column))),
    );
  }
  if (!countsUp(set)) {
    report.warn(`The numbers of the choices ${quoteAll(labels)} have a gap. Is a column missing?`);
  }
}

/** "Reserve choice" or "Preferred project", holding the same posts as the numbered columns. */
function isStray(column: Column, set: ChoiceSet): boolean {
  const words = wordsOf(column.heading);
  const fillsGap = !countsUp(set) && !column.values.every(isRank);
  const isReserve =
    /\b(?:reserve|back ?up|fallback|alternate|last|final|other) (?:choice|pref|option|project|$)/;
  return (fillsGap || isReserve.test(`${words} `)) && most(column.values, occursIn(set));
}

function mayHoldChoices({ values }: Column): boolean {
  return values.length === 0 || !values.every((value) => isYesOrNo(value) || isEmail(value));
}

/** One set for each stem, and a new one wherever a number comes again. */
function splitByStem(members: NumberedColumn[]): ChoiceSet[] {
  const all = groupBy(members, ({ stem }) => stem).flatMap((group) => {
    const runs: ChoiceSet[] = [];
    const timesSeen = new Map<number, number>();
    for (const member of group) {
      const run = timesSeen.get(member.position) ?? 0;
      timesSeen.set(member.position, run + 1);
      (runs[run] ??= []).push(member);
    }
    return runs;
  });
  return all.sort((left, right) => left[0].column.index - right[0].column.index);
}

/** People word the questions of one ranking a little differently each time. */
function joinRewordings(parts: ChoiceSet[]): ChoiceSet[] {
  if (parts.length > MAX_WORDINGS) return parts;
  const joined: ChoiceSet[] = [];
  for (const part of parts) {
    const open = joined.filter(
      (set) =>
        !hasRepeats([...set, ...part].map(({ position }) => position)) && belongTogether(set, part),
    );
    const closest = bestOf(open, (set) => likeness(set[0].stem, part[0].stem)).at(-1);
    if (closest) closest.push(...part);
    else joined.push([...part]);
  }
  return joined;
}

function belongTogether(set: ChoiceSet, part: ChoiceSet): boolean {
  const pair = [set[0], part[0]];
  const isAsked = ({ stem, column }: NumberedColumn): boolean =>
    stem === '' || PLAIN_CHOICE_HEADING.test(stem) || ORDINAL_CHOICE.test(wordsOf(column.heading));
  const [left, right] = pair.map(({ column }) => isDetailHeading(column.heading));
  if (left !== right) return false;
  if (pair.every(isAsked)) return true;
  // Shared values prove nothing if they are ranks, which recur across the columns of any grid.
  const values = part.flatMap(({ column }) => column.values);
  if (most(values, isRank) && !pair.every(({ stem }) => CHOICE_WORD.test(stem))) return false;
  const last = set[set.length - 1];
  const comesNext =
    part[0].column.index === last.column.index + 1 && part[0].position === last.position + 1;
  return comesNext || likeness(set[0].stem, part[0].stem) >= 0.5 || values.some(occursIn(set));
}

/** The share of their words that two stems have in common. */
function likeness(left: string, right: string): number {
  const [leftWords, rightWords] = [new Set(left.split(' ')), new Set(right.split(' '))];
  const shared = [...leftWords].filter((word) => rightWords.has(word)).length;
  return shared / (leftWords.size + rightWords.size - shared);
}

function occursIn(set: ChoiceSet): (value: string) => boolean {
  const values = new Set(set.flatMap(({ column }) => column.values.map(fold)));
  return (value) => values.has(fold(value));
}

/** Programs tell equal headings apart as "Choice", "Choice2", or as "Choice", "Choice.1". */
function withUnnumberedFirst(set: ChoiceSet, evidence: Evidence): ChoiceSet {
  const [first] = set;
  const before: Column | undefined = evidence.table.columns[first.column.index - 1];
  if (before === undefined || before === evidence.applicant) return set;
  const isTwin =
    first.stem !== '' &&
    wordsOf(before.heading) === first.stem &&
    (first.position === 2 || /\.1$/.test(first.column.heading));
  // "Main project", then "Second project" and "Third project".
  const isUnnumbered =
    first.position === 2 &&
    set.length > 1 &&
    !countsUp(set) &&
    isFirstWish(before) &&
    parseNumberedHeading(before.heading) === null;
  const fits = isTwin || isUnnumbered;
  return fits ? [{ ...first, column: before, position: first.position - 1 }, ...set] : set;
}

/** "Choice, Choice, Choice", or "Choices" merged across columns that have no heading. */
function sameHeadings(evidence: Evidence): ChoiceSet[] {
  let stem = '';
  const members = evidence.columns.map((column) => {
    if (column.heading !== '') stem = wordsOf(column.heading);
    return { column, stem, certain: false };
  });
  return groupBy(members, (member) => member.stem)
    .filter(([first]) => CHOOSING_WORD.test(first.stem) || POST_WORD.test(first.stem))
    .filter(([first]) => parseNumberedHeading(first.column.heading) === null)
    .filter((group) => CHOOSING_WORD.test(group[0].stem) || !group[0].column.values.every(isRank))
    .map((group) => group.map((member, index) => ({ ...member, position: index + 1 })));
}

/** "Preferred project" with "Backup project" beside it. */
function firstAndNext({ columns }: Evidence): ChoiceSet[] {
  return columns.slice(1).flatMap((next, before) => {
    const first = columns[before];
    if (!isFirstWish(first) || !isWish(next, NEXT_WISH)) return [];
    // "1st project" and "2nd project" are a set already.
    if ([first, next].every(({ heading }) => parseNumberedHeading(heading))) return [];
    return [
      [first, next].map((column, at) => ({
        column,
        position: at + 1,
        stem: 'choice',
        certain: false,
      })),
    ];
  });
}

function isWish(column: Column, pattern: RegExp): boolean {
  const { heading } = column;
  return pattern.test(wordsOf(heading)) && mayHoldChoices(column) && !isDetailHeading(heading);
}

function isFirstWish(column: Column): boolean {
  const words = wordsOf(column.heading);
  return (
    isWish(column, FIRST_WISH) &&
    identityKindOf(column.heading) === null &&
    (POST_WORD.test(words) || CHOICE_WORD.test(words))
  );
}

function countsUp(set: ChoiceSet): boolean {
  const positions = set.map(({ position }) => position).sort((left, right) => left - right);
  return (
    set.length > 1 &&
    positions[0] <= 1 &&
    positions.every((position, index) => position === positions[0] + index)
  );
}

/** For headings such as "Project 1" or "3", only the cells can tell choices from a grid. */
function holdsChoices(set: ChoiceSet, evidence: Evidence): boolean {
  const { stem } = set[0];
  const columns = columnsOf(set);
  const values = columns.flatMap((column) => column.values);
  if (evidence.options.layout === 'CHOICES' && values.length > 0) return true;
  if (evidence.options.acceptable || most(values, isScaleWord) || most(values, isDate))
    return false;
  if (most(values, isRank)) return numbersAreChoices(columns, stem, evidence);
  if (most(labelsOf(columns), (label) => isListedPost(evidence, label))) {
    return most(values, (value) => isListedPost(evidence, value));
  }
  if ((stem.length <= 2 && stem !== 'q') || POST_WORD.test(stem) || CHOOSING_WORD.test(stem))
    return values.length > 0;
  const sharesValues = (member: NumberedColumn): boolean =>
    member.column.values.some(occursIn(set.filter((other) => other !== member)));
  return set.slice(0, 2).every(sharesValues);
}

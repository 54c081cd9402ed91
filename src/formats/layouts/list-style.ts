import { quote } from '../../core/errors.js';
import { headerScore } from '../columns/headings.js';
import { firstOf, type Line, linesOf } from '../files/lines.js';
import type { NameIndex } from '../names/name-index.js';
import type { Report } from '../report.js';
import { countOf, hasRepeats, most } from '../tally.js';
import { parseRanking, splitItems, unquote } from './ranking-syntax.js';

const SAMPLE_LINES = 1000;
const QUOTED_TEXT = '"[^"]*(?:""[^"]*)*"';
const CELL_TEXT = '[^,;\\t|:"]+';
const SURNAME_FIRST = `${CELL_TEXT}, ${CELL_TEXT}(?=:[^:,;]*$)`;
const REST_OF_A_TIME = '(?<=(?:^|[ T])\\d\\d?:)\\d\\d(?:[:,;\\t]| [AP]M)';
/** A name and a colon, but not a time of day or a web address. */
const NAMED_LINE = new RegExp(
  `^(?:${QUOTED_TEXT}\\s*|${CELL_TEXT}\\t*|${SURNAME_FIRST}):(?!//|${REST_OF_A_TIME})`,
);
/** `a,(b,c),d`, which as a table would have the cells `(b` and `c)`. */
const TIE_AMONG_COMMAS = /^(?:[^"]*, ?)?[({][^(){}",]+,[^(){}"]+[)}](?:,[^"]*)?$/;
const MAX_TITLE_LINES = 30;
const NAME_AND_LIST = new RegExp(`^(${QUOTED_TEXT}\\s*|[^:"]*(?:"[^:"]*"[^:"]*)?):(.*)$`, 's');
const QUOTED = new RegExp(QUOTED_TEXT, 'g');

interface NamedList {
  name: string | undefined;
  list: string;
}

/** How the lines of one file are written, as its first lines show. */
export interface ListStyle {
  titleCount: number;
  names: 'beforeColon' | 'firstWord' | 'onSomeLines' | 'none';
  separator: string;
}

export function* listLinesOf(text: string): Generator<Line> {
  for (const line of linesOf(text)) {
    const isComment = /^(?:#(?:\s|#|[^:]*$)|\/\/)/.test(line.text);
    if (!isComment) yield line;
  }
}

/** Whether text has a list on each line, rather than the rows of a table. */
export function looksLikeLists(text: string): boolean {
  const lines = firstOf(listLinesOf(text), SAMPLE_LINES).map((line) => line.text);
  const unnamed = lines.filter((line) => !NAMED_LINE.test(line));
  const rows = unnamed.filter((line) => (splitItems(line, ',;\t|', false)?.length ?? 2) > 1);
  const scoreOf = (line: string): number => headerScore(line.split(/[,;\t|]/));
  const top = rows.slice(0, MAX_TITLE_LINES);
  const hasHeader = top.some((line) => scoreOf(line) > (line === lines[0] ? 0 : 1));
  if (lines.length === 0 || hasHeader) return false;
  if (rows.some((line) => TIE_AMONG_COMMAS.test(line))) return true;
  if (unnamed.length < lines.length) return rows.length * 2 <= lines.length;
  return rows.length === 0 && (scoreOf(lines[0]) === 0 || isSpacedHeader(lines[0]));
}

export function styleOf(text: string, posts: NameIndex | null, report: Report): ListStyle {
  const lines = firstOf(listLinesOf(text), SAMPLE_LINES).map((line) => splitLine(line.text));
  const titleCount = countTitles(lines);
  const sample = lines.slice(titleCount);
  const first = sample.at(0);
  if (first && first.name === undefined && isSpacedHeader(first.list)) {
    throw report.refusal(
      `${quote(first.list)} looks like a header, but no comma, semicolon or tab parts the columns.`,
    );
  }
  const lists = sample.map(({ list }) => list.replace(QUOTED, 'quoted'));
  return { titleCount, names: namingOf(sample), separator: separatorOf(lists, posts, report) };
}

function namingOf(sample: NamedList[]): ListStyle['names'] {
  const isNamed = ({ name }: NamedList): boolean => name !== undefined;
  if (most(sample, isNamed)) return 'beforeColon';
  if (sample.some(isNamed)) return 'onSomeLines';
  return startWithNames(sample) ? 'firstWord' : 'none';
}

export function splitLine(text: string): NamedList {
  const parts = NAME_AND_LIST.exec(text);
  return parts
    ? { name: unquote(parts[1].trim()), list: parts[2].trim() }
    : { name: undefined, list: text };
}

/** A table with spaces between its columns would have its header and names read as posts. */
function isSpacedHeader(line: string): boolean {
  return headerScore(line.split(/\s+/)) > 2 && /\d|\brank\b/i.test(line);
}

/** In `ann p1 p2` the colon is missing: the posts are numbered alike, and the first words are not. */
function startWithNames(sample: NamedList[]): boolean {
  if (sample.length < 2) return false;
  const lines = sample.map(({ list }) => list.split(/[\s()]+/));
  const shapeOf = (word: string): string => word.replace(/\d+/, '0');
  const firsts = lines.map(([first]) => first);
  const posts = lines.flatMap((words) => words.slice(1).filter(Boolean));
  const [shape, otherShape] = new Set(posts.map(shapeOf));
  const postsAreNumbered = shape?.includes('0') && otherShape === undefined;
  return (
    postsAreNumbered &&
    !hasRepeats(firsts) &&
    firsts.every((first) => first !== '' && shapeOf(first) !== shape)
  );
}

/** Lines without a name, above named lines only, that mention none of their posts. */
function countTitles(sample: NamedList[]): number {
  const firstNamed = sample.findIndex(({ name }) => name !== undefined);
  const below = sample.slice(firstNamed);
  if (firstNamed <= 0 || below.some(({ name }) => name === undefined)) return 0;
  const wordsIn = ({ list }: NamedList): string[] => list.split(/[\s,;>(){}]+/).filter(Boolean);
  const posts = new Set(below.flatMap(wordsIn));
  const words = sample.slice(0, firstNamed).flatMap(wordsIn);
  const isProse = words.some((word) => /^\p{L}{4,}$/u.test(word));
  return isProse && !most(words, (word) => posts.has(word)) ? firstNamed : 0;
}

/** Spaces separate the names, unless the lists use another mark and their names hold spaces. */
function separatorOf(lists: string[], posts: NameIndex | null, report: Report): string {
  const itemsAt = (mark: string): string[][] =>
    lists.map((list) => splitItems(list, mark, false) ?? []);
  const mark = [';', '>', ','].find((candidate) =>
    itemsAt(candidate).some((items) => items.length > 1),
  );
  const names = lists.flatMap((list) => parseRanking(list, mark ?? ';')?.flat() ?? []);
  const spaced = names.filter((name) => /\s/.test(name));
  if (posts && most(spaced, (name) => posts.has(name))) return mark ?? ';';
  if (mark === undefined || spaced.length === 0) return ' ';

  const words = new Set(names);
  const isWord = (word: string): boolean => words.has(word) || (posts?.has(word) ?? false);
  const runsOfNames = countOf(
    spaced,
    (name) => parseRanking(name, ' ')?.flat().every(isWord) ?? false,
  );
  if (runsOfNames === spaced.length) return ' ';
  if (!posts)
    report.warn(`Posts are parted by ${quote(mark)}, so ${quote(spaced[0])} is one post.`);
  return mark;
}

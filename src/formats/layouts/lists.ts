import { quote } from '../../core/errors.js';
import { nameFault } from '../../core/named/name-fault.js';
import { Ballots, type Preferences } from '../ballots.js';
import { headerScore } from '../columns/headings.js';
import { firstOf, type Line, linesOf } from '../files/lines.js';
import { findAlike } from '../names/find-alike.js';
import type { NameIndex } from '../names/name-index.js';
import type { Report } from '../report.js';
import { countOf, hasRepeats, most } from '../tally.js';
import { parseRanking, splitItems, unquote } from './ranking-syntax.js';

const SAMPLE_LINES = 1000;
/** A name and a colon, but not a time of day or a web address. */
const NAMED_LINE =
  /^(?:"[^"]*(?:""[^"]*)*"\s*|[^,;\t|:"]+\t*|[^,;\t|:"]+, [^,;\t|:"]+(?=:[^:,;]*$)):(?!\/\/|(?<=(?:^|[ T])\d\d?:)\d\d(?:[:,;\t]| [AP]M))/;
const TIE_AMONG_COMMAS = /^(?:[^"]*, ?)?[({][^(){}",]+,[^(){}"]+[)}](?:,[^"]*)?$/;
const MAX_TITLE_LINES = 30;
const NAME_AND_LIST = /^("[^"]*(?:""[^"]*)*"\s*|[^:"]*(?:"[^:"]*"[^:"]*)?):(.*)$/s;
const QUOTED = /"[^"]*(?:""[^"]*)*"/g;

interface NamedList {
  name: string | undefined;
  list: string;
}

function* listLinesOf(text: string): Generator<Line> {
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
  if (lines.length === 0 || top.some((line) => scoreOf(line) > (line === lines[0] ? 0 : 1)))
    return false;
  if (rows.some((line) => TIE_AMONG_COMMAS.test(line))) return true;
  if (unnamed.length < lines.length) return rows.length * 2 <= lines.length;
  return rows.length === 0 && (scoreOf(lines[0]) === 0 || isSpacedHeader(lines[0]));
}

/** Reads `ann: p1 (p2 p3) p4`, the name optional. */
export function readLists(text: string, posts: NameIndex | null, report: Report): Preferences {
  const sample = firstOf(listLinesOf(text), SAMPLE_LINES).map((line) => splitLine(line.text));
  const titleCount = countTitles(sample);
  sample.splice(0, titleCount);
  const first = sample.at(0);
  if (first && first.name === undefined && isSpacedHeader(first.list)) {
    throw report.refusal(
      `${quote(first.list)} looks like a header, but no comma, semicolon or tab parts the columns.`,
    );
  }
  const bareNames = startWithNames(sample);
  if (bareNames) report.warn('The first word of each line was read as the applicant.');
  const separator = separatorOf(
    sample.map(({ list }) => list.replace(QUOTED, 'quoted')),
    posts,
    report,
  );
  const mostlyNamed = most(sample, ({ name }) => name !== undefined);

  const ballots = new Ballots();
  const applicants: string[] = [];
  let position = 0;
  for (const line of listLinesOf(text)) {
    if (position++ < titleCount) {
      report.warn(`${quote(line.text)} was skipped as a title.`, line.number);
      continue;
    }
    const { name, list } = splitLine(bareNames ? line.text.replace(/\s|$/, ':') : line.text);
    if (name === undefined && mostlyNamed) {
      const warning = `${quote(line.text)} has no name and colon, so it is applicant ${ballots.count + 1}'s list.`;
      report.warnOften('lines without a name', () => warning, line.number);
    }
    const fault = name === undefined ? null : nameFault(name);
    if (fault) report.fault(`The name before the colon ${fault}.`, line.number);
    const tiers = parseRanking(list, separator);
    if (!tiers) report.fault(`The brackets in ${quote(list)} do not pair up.`, line.number);
    ballots.begin(line.number);
    ballots.addTiers(tiers ?? []);
    applicants.push(name ?? String(ballots.count));
  }

  const rows = ballots.row.view();
  for (const [first, second] of findAlike(applicants, (name) => name)) {
    const fault = `${quote(applicants[first])} has two lists, in rows ${rows[first]} and ${rows[second]}.`;
    report.fault(fault, rows[second]);
  }
  if (!bareNames && sample.every(({ name }) => name === undefined)) {
    report.warn('No line starts with a name and a colon, so the applicants are numbered from 1.');
  }
  return { layout: 'LISTS', ballots, applicants };
}

function splitLine(text: string): NamedList {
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
  if (sample.length < 2 || sample.some(({ name }) => name !== undefined)) return false;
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

/** Spaces part the names, unless the lists use another mark and their names hold spaces. */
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

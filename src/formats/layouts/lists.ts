import { quote } from '../../core/errors.js';
import { nameFault } from '../../core/named/name-fault.js';
import { Ballots, type Preferences } from '../ballots.js';
import { headerScore } from '../columns/headings.js';
import { firstOf, type Line, linesOf } from '../files/lines.js';
import { findAlike } from '../names/find-alike.js';
import type { NameIndex } from '../names/name-index.js';
import type { Report } from '../report.js';
import { countOf, most, shareOf } from '../tally.js';
import { parseRanking, splitItems } from './ranking-syntax.js';

const SAMPLE_LINES = 1000;
/** A name and a colon, but not a time of day or a web address. */
const NAMED_LINE =
  /^(?:"[^"]*"\s*|[^,;\t|:"]+\t*|[^,;\t|:"]+, [^,;\t|:"]+(?=:[^:,;]*$)):(?!\/\/|\d\d(?:[:,;\t]| [AP]M))/;
const NAME_AND_LIST = /^("(?:[^"]|"")*"\s*|[^:]*):(.*)$/s;

function* listLinesOf(text: string): Generator<Line> {
  for (const line of linesOf(text)) {
    const isComment = /^(?:#(?:\s|#|[^:]*$)|\/\/)/.test(line.text);
    if (!isComment) yield line;
  }
}

/** Whether text has a list on each line, rather than the rows of a table. */
export function looksLikeLists(text: string): boolean {
  const lines = firstOf(listLinesOf(text), SAMPLE_LINES).map((line) => line.text);
  const isRow = (line: string): boolean =>
    !NAMED_LINE.test(line) && (splitItems(line, ',;\t|', false)?.length ?? 2) > 1;
  if (lines.length === 0) return false;
  if (lines.some((line) => NAMED_LINE.test(line))) {
    const hasHeader = lines.some(
      (line) => headerScore(line.split(/[,;\t|]/)) > 1 && !NAMED_LINE.test(line),
    );
    return (
      !hasHeader &&
      (!isRow(lines[0]) || headerScore(lines[0].split(/[,;\t|]/)) === 0) &&
      shareOf(lines, isRow) <= 0.5
    );
  }
  return !lines.some(isRow) && headerScore([lines[0]]) === 0;
}

/** Reads `ann: p1 (p2 p3) p4`, the name optional. */
export function readLists(text: string, posts: NameIndex | null, report: Report): Preferences {
  const sample = firstOf(listLinesOf(text), SAMPLE_LINES).map(splitLine);
  checkNotATable(sample, report);
  const separator = separatorOf(
    sample.map(({ list }) => list),
    posts,
    report,
  );
  const mostlyNamed = most(sample, ({ name }) => name !== undefined);

  const ballots = new Ballots();
  const applicants: string[] = [];
  for (const line of listLinesOf(text)) {
    const { name, list } = splitLine(line);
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
  if (sample.every(({ name }) => name === undefined)) {
    report.warn('No line starts with a name and a colon, so the applicants are numbered from 1.');
  }
  return { layout: 'LISTS', ballots, applicants };
}

function splitLine({ text }: Line): { name: string | undefined; list: string } {
  const named = text.includes(':') && !/^"[^"]*:[^"]*"(?!\s*:)/.test(text);
  const parts = named ? NAME_AND_LIST.exec(text) : null;
  if (!parts) return { name: undefined, list: text };
  const name = parts[1].trim();
  const unquoted = /^".*"$/.test(name) ? name.slice(1, -1).replaceAll('""', '"') : name;
  return { name: unquoted, list: parts[2].trim() };
}

/** A table with spaces between its columns would have its header and names read as posts. */
function checkNotATable(sample: ReturnType<typeof splitLine>[], report: Report): void {
  const first = sample.at(0);
  if (first && first.name === undefined && headerScore(first.list.split(/\s+/)) > 2) {
    throw report.refusal(
      `${quote(first.list)} looks like a header, but no comma, semicolon or tab parts the columns.`,
    );
  }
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

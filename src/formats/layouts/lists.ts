import { quote } from '../../core/errors.js';
import { nameFault } from '../../core/named/name-fault.js';
import { Ballots, type Preferences } from '../ballots.js';
import { findAlike } from '../names/find-alike.js';
import type { NameIndex } from '../names/name-index.js';
import type { Report } from '../report.js';
import { listLinesOf, splitLine, styleOf } from './list-style.js';
import { parseRanking } from './ranking-syntax.js';

/** Reads `ann: p1 (p2 p3) p4`, the name optional. */
export function readLists(text: string, posts: NameIndex | null, report: Report): Preferences {
  const { titleCount, names, separator } = styleOf(text, posts, report);
  if (names === 'firstWord') report.warn('The first word of each line was read as the applicant.');
  if (names === 'none') {
    report.warn('No line starts with a name and a colon, so the applicants are numbered from 1.');
  }

  const ballots = new Ballots();
  const applicants: string[] = [];
  let position = 0;
  for (const line of listLinesOf(text)) {
    if (position++ < titleCount) {
      report.warn(`${quote(line.text)} was skipped as a title.`, line.number);
      continue;
    }
    const { name, list } = splitLine(
      names === 'firstWord' ? line.text.replace(/\s|$/, ':') : line.text,
    );
    if (name === undefined && names === 'beforeColon') {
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
  return { layout: 'LISTS', ballots, applicants };
}

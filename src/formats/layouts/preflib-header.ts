import { quote } from '../../core/errors.js';
import { checkLimit, MAX_APPLICANTS, MAX_POSTS } from '../../core/limits.js';
import { firstOf, type Line, linesOf } from '../files/lines.js';
import type { Report } from '../report.js';

export interface PrefLibHeader {
  title: string | undefined;
  dataType: string | undefined;
  /** As the header claims them. */
  alternativeCount: number | undefined;
  voterCount: number | undefined;
  categoryCount: number | undefined;
  /** By the number that the orders use. */
  alternativeNames: Map<number, string>;
  categoryNames: Map<number, string>;
  /** The legacy format has a comma after the count of each order, not a colon. */
  legacy: boolean;
  /** The line after which the orders start. */
  lastLine: number;
}

const HEADER_FIELD = /^#\s*(?:NUMBER (?:ALTERNATIVES|VOTERS)|ALTERNATIVE NAME \d+|DATA TYPE)\s*:/im;
const LEGACY_TOTALS = /^(\d+)\s*,\s*(\d+)\s*,\s*\d+$/;
const SNIFFED_LENGTH = 2 ** 16;

export function hasPrefLibHeader(text: string): boolean {
  return (
    HEADER_FIELD.test(text.slice(0, SNIFFED_LENGTH).replace(/^[ \t]+/gm, '')) || isLegacy(text)
  );
}

/** The number of alternatives, then a line for each, numbered from 0 or 1. */
function isLegacy(text: string): boolean {
  const [count, first, second] = firstOf(linesOf(text), 3).map((line) => line.text);
  const number = /^([01])\s*,/.exec(first ?? '')?.[1];
  if (!/^\d+$/.test(count ?? '') || number === undefined || second === undefined) return false;
  return count === '1' ? LEGACY_TOTALS.test(second) : parseInt(second, 10) === Number(number) + 1;
}

export function readPrefLibHeader(text: string, report: Report): PrefLibHeader {
  const header: PrefLibHeader = {
    title: undefined,
    dataType: undefined,
    alternativeCount: undefined,
    voterCount: undefined,
    categoryCount: undefined,
    alternativeNames: new Map(),
    categoryNames: new Map(),
    legacy: isLegacy(text),
    lastLine: 0,
  };
  if (header.legacy) {
    readLegacyLines(text, header, report);
  } else {
    for (const line of linesOf(text))
      if (line.text.startsWith('#')) readField(line, header, report);
  }
  checkLimit(header.alternativeCount ?? 0, MAX_POSTS, 'posts');
  checkLimit(header.voterCount ?? 0, MAX_APPLICANTS, 'applicants');
  return header;
}

function readField(line: Line, header: PrefLibHeader, report: Report): void {
  const colon = line.text.indexOf(':');
  if (colon === -1) return;
  const key = line.text.slice(1, colon).trim().toUpperCase().replace(/\s+/g, ' ');
  const value = line.text.slice(colon + 1).trim();
  const count = (): number => {
    if (/^\d+$/.test(value)) return Number(value);
    throw report.refusal(`${key} must be a whole number, not ${quote(value)}.`, line.number);
  };
  const [, kind, number] = /^(ALTERNATIVE|CATEGORY) NAME (\d+)$/.exec(key) ?? [];
  if (kind) {
    const names = kind === 'CATEGORY' ? header.categoryNames : header.alternativeNames;
    addName(names, Number(number), value, line, report);
  } else if (key === 'TITLE') header.title = value || undefined;
  else if (key === 'DATA TYPE') header.dataType = value.toLowerCase() || undefined;
  else if (key === 'NUMBER ALTERNATIVES') header.alternativeCount = count();
  else if (key === 'NUMBER VOTERS') header.voterCount = count();
  else if (key === 'NUMBER CATEGORIES') header.categoryCount = count();
}

function readLegacyLines(text: string, header: PrefLibHeader, report: Report): void {
  for (const line of linesOf(text)) {
    if (header.alternativeCount === undefined) {
      header.alternativeCount = Number(line.text);
      checkLimit(header.alternativeCount, MAX_POSTS, 'posts');
    } else if (header.alternativeNames.size < header.alternativeCount) {
      const [, number, name] = /^(\d+)\s*,(.*)$/s.exec(line.text) ?? [];
      if (!number)
        throw report.refusal('Expected the number and name of an alternative.', line.number);
      addName(header.alternativeNames, Number(number), name.trim(), line, report);
    } else {
      const totals = LEGACY_TOTALS.exec(line.text);
      if (!totals)
        throw report.refusal(
          'Expected the three totals that follow the alternatives.',
          line.number,
        );
      header.voterCount = Number(totals[2]);
      header.lastLine = line.number;
      return;
    }
  }
  throw report.refusal(
    `The file ends before its ${header.alternativeCount} alternatives and their totals do.`,
  );
}

function addName(
  names: Map<number, string>,
  number: number,
  name: string,
  line: Line,
  report: Report,
): void {
  if (names.has(number)) throw report.refusal(`Number ${number} is named twice.`, line.number);
  checkLimit(names.size + 1, MAX_POSTS, 'posts');
  names.set(number, name);
}

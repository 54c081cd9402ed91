/** What the text of a cell says about its column. */
import { CHOICE_WORD, onlyWords, withoutAsides, wordsOf } from './headings.js';
import { cardinalOf, ordinalOf } from './ordinals.js';

const NUMBER = /^[-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[-+]?\d{1,2})?$/i;
/** "1 - most preferred", "5 (best)", "3 stars" and "#2". */
const LABELLED_NUMBER = /^#? ?(\d+(?:[.,]\d+)?) ?(?:[-–:=.]? ?\(?(\p{L}[\p{L} ]*)\)?|%)?$/u;
const SCALE_LABEL =
  /\b(?:most|least|best|worst|high|low|top|last|prefer|favou?rite|interest|star|point|choice)/i;
const RANK_FILLER = onlyWords(
  'my|the|most|least|best|highest|lowest|top|last|place|option|preferred|favou?rite|no',
);
const MAX_RANK_LENGTH = 60;

export function numberIn(cell: string): number | null {
  if (cell.length > MAX_RANK_LENGTH) return null;
  if (/^\d+$/.test(cell)) return Number(cell);
  const plain = cell.normalize('NFKC');
  return NUMBER.test(plain) ? Number(plain.replace(',', '.')) : null;
}

/** The rank or score in a cell: 2, 2.5, 2,5, "2nd choice", "Second", "Rank 2", "2 - high". */
export function rankIn(cell: string): number | null {
  if (cell.length > MAX_RANK_LENGTH) return null;
  return numberIn(cell) ?? spelledRankIn(cell) ?? labelledNumberIn(cell);
}

/** A rank that says it is one, so that it cannot be a score. */
export function spelledRankIn(cell: string): number | null {
  const words = wordsOf(withoutAsides(cell)).split(' ');
  const rest = words.filter((word) => !CHOICE_WORD.test(word) && !RANK_FILLER.test(word));
  if (rest.length !== 1) return null;
  const namesAChoice = words.some((word) => CHOICE_WORD.test(word));
  return ordinalOf(rest[0]) ?? (namesAChoice ? cardinalOf(rest[0]) : null);
}

function labelledNumberIn(cell: string): number | null {
  const [, digits, label] = LABELLED_NUMBER.exec(cell) ?? [];
  if (digits === undefined || (label !== undefined && !SCALE_LABEL.test(label))) return null;
  return numberIn(digits);
}

export function isRank(cell: string): boolean {
  return rankIn(cell) !== null;
}

export function isYesOrNo(cell: string): boolean {
  return /^(?:yes|no|true|false|ja|nein|oui|non)$/i.test(cell);
}

/** A word of the kind that answers "would you take this post?". */
export function isScaleWord(cell: string): boolean {
  return (
    isYesOrNo(cell) ||
    /^(?:maybe|ok|okay|conflict|high|medium|low|neutral|eager|willing|if need be|✓|✔)$/i.test(
      cell,
    ) ||
    /^(?:not |very |somewhat |un)?(?:interested|preferred|acceptable|available)$/i.test(cell)
  );
}

export function isEmail(cell: string): boolean {
  return /^[^\s@]+@[^\s@]+$/.test(cell);
}

export function isDate(cell: string): boolean {
  return /^(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d\d|\d{4}))(?:[ T,]|$)/.test(cell);
}

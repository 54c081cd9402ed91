import { count } from '../ui/words.js';

const NAMES_SHOWN = 3;
const LIST = new Intl.ListFormat('en-GB');

/** "Ann, Bo, Cy and 4 others". */
export function whoMoves(moves: { totalCount: number; nodes: { applicant: string }[] }): string {
  const names = moves.nodes.slice(0, NAMES_SHOWN).map(({ applicant }) => applicant);
  const others = moves.totalCount - names.length;
  return LIST.format(others > 0 ? [...names, count(others, 'other')] : names);
}

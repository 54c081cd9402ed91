import { distance } from 'fastest-levenshtein';
import { quote } from '../../core/errors.js';

/** Bounds on the work for one suggestion, since a file may need fifty. */
const MAX_NAMES_COMPARED = 50_000;
const MAX_LENGTH_COMPARED = 100;

/** A sentence that offers the nearest of the names, with a space before it; empty if none. */
export function suggest(text: string, names: readonly string[]): string {
  const wanted = comparable(text);
  let nearest: string | undefined;
  let least = Infinity;
  for (const name of names.slice(0, MAX_NAMES_COMPARED)) {
    const gap = gapBetween(wanted, comparable(name));
    if (gap >= least) continue;
    least = gap;
    nearest = name;
  }
  return nearest === undefined ? '' : ` The nearest is ${quote(nearest)}.`;
}

function comparable(text: string): string {
  return text.slice(0, MAX_LENGTH_COMPARED).toLowerCase();
}

/** The share of characters that differ. A form's "P7: Robots" is near to a list's "Robots". */
function gapBetween(left: string, right: string): number {
  const [shorter, longer] = left.length < right.length ? [left, right] : [right, left];
  const share = distance(left, right) / longer.length;
  return shorter.length > 1 && longer.includes(shorter) ? share / 2 : share;
}

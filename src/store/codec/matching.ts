import type { Matching } from '../../core/instance.js';
import { movesBetween } from '../../core/moves.js';
import { type Bytes, ColumnReader, encodeColumns } from './columns.js';

const FORMAT = 1;

export function encodeMatching(matching: Matching): Bytes {
  return encodeColumns(FORMAT, [matching]);
}

export function decodeMatching(data: Uint8Array): Matching {
  return new ColumnReader(data, FORMAT).integers();
}

/** Only the applicants whom `matching` places otherwise than `base`. */
export function encodeVariant(matching: Matching, base: Matching): Bytes {
  const moves = movesBetween(base, matching);
  return encodeColumns(FORMAT, [moves.applicant, moves.to]);
}

export function decodeVariant(data: Uint8Array, base: Matching): Matching {
  const reader = new ColumnReader(data, FORMAT);
  const applicants = reader.integers();
  const posts = reader.integers();
  const matching = base.slice();
  applicants.forEach((applicant, move) => (matching[applicant] = posts[move]));
  return matching;
}

import type { Matching } from '../../core/instance.js';
import { movesBetween } from '../../core/moves.js';
import { type Bytes, ColumnReader, encodeColumns } from './columns.js';

export function encodeMatching(matching: Matching): Bytes {
  return encodeColumns([matching]);
}

export function decodeMatching(data: Uint8Array): Matching {
  return new ColumnReader(data).integers();
}

/** Only the applicants whom `matching` places otherwise than `base`. */
export function encodeVariant(matching: Matching, base: Matching): Bytes {
  const moves = movesBetween(base, matching);
  return encodeColumns([moves.applicant, moves.to]);
}

export function decodeVariant(data: Uint8Array, base: Matching): Matching {
  const reader = new ColumnReader(data);
  const applicants = reader.integers();
  const posts = reader.integers();
  const matching = base.slice();
  applicants.forEach((applicant, move) => (matching[applicant] = posts[move]));
  return matching;
}

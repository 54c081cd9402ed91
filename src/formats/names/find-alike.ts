import { hashName } from '../../core/named/roster.js';
import { groupBy } from '../tally.js';

// A 30-bit hash and a 23-bit position share one exact float, which sorts natively.
const HASH_SHIFT = 2;
const POSITION_RANGE = 2 ** 23;

/**
 * The groups of two or more positions whose texts have the same key, in order of position.
 * Among millions of texts, sorting hashes takes a fraction of the time and memory of a Map.
 */
export function findAlike(texts: readonly string[], keyOf: (text: string) => string): number[][] {
  const sorted = new Float64Array(texts.length);
  for (let position = 0; position < texts.length; position++) {
    sorted[position] =
      (hashName(keyOf(texts[position])) >>> HASH_SHIFT) * POSITION_RANGE + position;
  }
  sorted.sort();

  const groups: number[][] = [];
  const hashAt = (index: number): number => Math.floor(sorted[index] / POSITION_RANGE);
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (end < sorted.length && hashAt(end) === hashAt(start)) end++;
    if (end - start === 1) continue;
    const positions = Array.from(sorted.subarray(start, end), (key) => key % POSITION_RANGE);
    for (const group of groupBy(positions, (position) => keyOf(texts[position]))) {
      if (group.length > 1) groups.push(group);
    }
  }
  return groups.sort((left, right) => left[0] - right[0]);
}

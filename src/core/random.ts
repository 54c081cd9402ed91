import { identity } from './arrays.js';

/** Scrambles 32 bits, one to one (the finaliser of MurmurHash3). */
export function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** Draws a whole number from 0 to bound − 1, each as likely as any other. */
export type Random = (bound: number) => number;

const RANGE = 2 ** 32;
const GOLDEN_RATIO_STEP = 0x9e3779b9;

export function seededRandom(seed: number): Random {
  const stream = mix(seed ^ GOLDEN_RATIO_STEP);
  let counter = 0;
  return (bound) => {
    // Draws in the last, incomplete block of `bound` values would favour small results.
    const fairRange = RANGE - (RANGE % bound);
    for (;;) {
      counter = (counter + GOLDEN_RATIO_STEP) | 0;
      const draw = mix(mix(counter) ^ stream);
      if (draw < fairRange) return draw % bound;
    }
  };
}

export function randomPermutation(length: number, random: Random): Int32Array {
  const order = identity(length);
  for (let last = length - 1; last > 0; last--) {
    const other = random(last + 1);
    const displaced = order[last];
    order[last] = order[other];
    order[other] = displaced;
  }
  return order;
}

import { NONE } from '../instance.js';

/** A set of small integers as a tree of 32-bit words. Every operation takes O(log₃₂ size). */
export class LevelSet {
  /** A heap with 32 children to a word: bit b of word w says that word 32w + 1 + b is not 0. */
  private readonly words: Int32Array;
  private readonly firstLeaf: number;

  constructor(size: number) {
    let firstLeaf = 0;
    for (let reach = 32; reach < size; reach *= 32) firstLeaf = 32 * firstLeaf + 1;
    this.firstLeaf = firstLeaf;
    this.words = new Int32Array(firstLeaf + (size >> 5) + 1);
  }

  add(member: number): void {
    const { words } = this;
    // One less than the member's place in the heap, were it a word itself.
    for (let place = 32 * this.firstLeaf + member; place >= 0; place = (place >> 5) - 1) {
      const before = words[place >> 5];
      words[place >> 5] = before | (1 << (place & 31));
      if (before !== 0) return;
    }
  }

  delete(member: number): void {
    const { words } = this;
    for (let place = 32 * this.firstLeaf + member; place >= 0; place = (place >> 5) - 1) {
      if ((words[place >> 5] &= ~(1 << (place & 31))) !== 0) return;
    }
  }

  /** The smallest member, or NONE. */
  first(): number {
    const { words, firstLeaf } = this;
    if (words[0] === 0) return NONE;
    let word = 0;
    while (word < firstLeaf) word = 32 * word + 1 + lowestBit(words[word]);
    return 32 * (word - firstLeaf) + lowestBit(words[word]);
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

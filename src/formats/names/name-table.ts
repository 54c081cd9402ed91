import { NONE } from '../../core/instance.js';
import { hashName } from '../../core/named/roster.js';

/**
 * Numbers distinct texts in order of arrival. Every cell of a file passes through here, and with
 * millions of texts open addressing takes half the time of a Map, for fewer cache misses.
 */
export class NameTable {
  readonly names: string[] = [];
  /** Pairs of a hash and an index, at most half of them in use. */
  private slots = new Int32Array(64).fill(NONE);

  indexOf(name: string): number {
    return this.slots[this.slotOf(name, hashName(name) | 0) + 1];
  }

  /** The index of the name, which is added if it is new. */
  add(name: string): number {
    const hash = hashName(name) | 0;
    const slot = this.slotOf(name, hash);
    if (this.slots[slot + 1] !== NONE) return this.slots[slot + 1];
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.names.length;
    this.names.push(name);
    if (this.names.length * 4 > this.slots.length) this.grow();
    return this.names.length - 1;
  }

  /** The slot that holds the name, or the free one where it belongs. */
  private slotOf(name: string, hash: number): number {
    const { slots, names } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== NONE && (slots[slot] !== hash || names[slots[slot + 1]] !== name)) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2).fill(NONE);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === NONE) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== NONE) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}

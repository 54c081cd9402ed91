/** A binary heap of integers, each with a key. An integer may be in it several times. */
export class MinHeap {
  private readonly keys: number[] = [];
  private readonly items: number[] = [];
  size = 0;

  get leastKey(): number {
    return this.keys[0];
  }

  push(item: number, key: number): void {
    const { keys, items } = this;
    let at = this.size++;
    for (let above = (at - 1) >> 1; at > 0 && keys[above] > key; above = (at - 1) >> 1) {
      keys[at] = keys[above];
      items[at] = items[above];
      at = above;
    }
    keys[at] = key;
    items[at] = item;
  }

  /** Removes an item with the least key. The heap must not be empty. */
  pop(): number {
    const { keys, items } = this;
    const least = items[0];
    const last = --this.size;
    let at = 0;
    for (let below = 1; below < last; below = 2 * at + 1) {
      if (below + 1 < last && keys[below + 1] < keys[below]) below++;
      if (keys[below] >= keys[last]) break;
      keys[at] = keys[below];
      items[at] = items[below];
      at = below;
    }
    keys[at] = keys[last];
    items[at] = items[last];
    return least;
  }
}

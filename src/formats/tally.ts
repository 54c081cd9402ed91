export function countOf<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.reduce((count, item) => count + (test(item) ? 1 : 0), 0);
}

/** From 0 to 1; 0 when there are no items. */
export function shareOf<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.length === 0 ? 0 : countOf(items, test) / items.length;
}

export function most<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  return shareOf(items, test) > 0.5;
}

export function hasRepeats<T>(items: readonly T[]): boolean {
  return new Set(items).size < items.length;
}

/** The greatest of some numbers, however many; 0 when none is greater. */
export function greatest(numbers: readonly number[]): number {
  return numbers.reduce((left, right) => Math.max(left, right), 0);
}

/** The items that share the highest score, in their order. */
export function bestOf<T>(items: readonly T[], scoreOf: (item: T) => number): T[] {
  const scores = items.map(scoreOf);
  const best = scores.reduce((left, right) => Math.max(left, right), -Infinity);
  return items.filter((_, index) => scores[index] === best);
}

/** Groups in the order of their first items. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): T[][] {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

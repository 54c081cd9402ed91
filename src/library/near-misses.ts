import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { type Path, quote } from '../core/errors.js';

export interface Warning {
  message: string;
  /** The first place where it applies. */
  path: Path;
}

/** Finds keys that are ignored, but look like a key that their object lacks. Each is named once. */
export function nearMisses(
  schema: unknown,
  value: unknown,
  what: string,
  path: Path = [],
): Warning[] {
  if (value == null) return [];
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable) {
    return nearMisses(schema.unwrap(), value, what, path);
  }
  if (schema instanceof z.ZodArray && schema.element instanceof z.ZodObject) {
    return missesIn(value as object[], schema.element, what, (index) => [...path, index]);
  }
  if (!(schema instanceof z.ZodObject)) return [];
  const inner = Object.entries(schema.shape).flatMap(([key, part]) =>
    nearMisses(part, Reflect.get(value, key), what, [...path, key]),
  );
  return [...missesIn([value], schema, what, () => path), ...inner];
}

/** There may be millions of items, so each distinct key is compared only once. */
function missesIn(
  items: object[],
  { shape }: z.ZodObject,
  what: string,
  pathOf: (index: number) => Path,
): Warning[] {
  const known = Object.keys(shape);
  const lookalikes = new Map(known.map((key): [string, string[]] => [key, []]));
  const warnings: Warning[] = [];
  items.forEach((item, index) => {
    for (const key of Object.keys(item)) {
      if (!lookalikes.has(key))
        lookalikes.set(
          key,
          known.filter((other) => isNear(key, other)),
        );
      const meant = lookalikes.get(key)?.find((other) => !(other in item));
      if (meant === undefined) continue;
      lookalikes.set(key, []);
      const place = [what, ...pathOf(index)].join('.');
      const message = `The key ${quote(key)} in ${place} is ignored. Did you mean ${quote(meant)}?`;
      warnings.push({ message, path: [...pathOf(index), key] });
    }
  });
  return warnings;
}

/** One slip, or two in a long word. Two swapped letters would count as two, so they are tested apart. */
function isNear(key: string, known: string): boolean {
  const [given, meant] = [key.trim().toLowerCase(), known.toLowerCase()];
  const slips = distance(given, meant);
  const isSwap = slips === 2 && [...given].sort().join() === [...meant].sort().join();
  return slips <= (meant.length > 6 ? 2 : 1) || isSwap || given === meant.replace(/y$/, 'ies');
}

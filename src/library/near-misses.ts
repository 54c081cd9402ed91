import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { type Path, quote } from '../core/errors.js';

export interface Warning {
  message: string;
  /** The first place where it applies. */
  path: Path;
}

/** Finds keys that are ignored, but look like a key that their object lacks. Each is named once. */
export function nearMisses(schema: z.ZodType, value: unknown, what: string): Warning[] {
  const warnings = new Map<string, Warning>();
  function visit(schema: unknown, value: unknown, path: Path): void {
    if (typeof value !== 'object' || value === null) return;
    if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable) {
      visit(schema.unwrap(), value, path);
    } else if (schema instanceof z.ZodArray && Array.isArray(value)) {
      if (!(schema.element instanceof z.ZodObject)) return;
      value.forEach((item, index) => visit(schema.element, item, [...path, index]));
    } else if (schema instanceof z.ZodObject) {
      for (const [key, part] of Object.entries(value)) {
        if (Object.hasOwn(schema.shape, key)) visit(schema.shape[key], part, [...path, key]);
        else
          noteExtra(
            key,
            Object.keys(schema.shape).filter((known) => !(known in value)),
            path,
          );
      }
    }
  }
  function noteExtra(key: string, missing: string[], parent: Path): void {
    const meant = missing.find((known) => isNear(key, known));
    const id = `${parent[0]} ${key}`;
    if (meant === undefined || warnings.has(id)) return;
    const place = [what, ...parent].join('.');
    const message = `The key ${quote(key)} in ${place} is ignored. Did you mean ${quote(meant)}?`;
    warnings.set(id, { message, path: [...parent, key] });
  }
  visit(schema, value, []);
  return [...warnings.values()];
}

/** One slip, or two in a long word. Two swapped letters would count as two, so they are tested apart. */
function isNear(key: string, known: string): boolean {
  const [given, meant] = [key.trim().toLowerCase(), known.toLowerCase()];
  const slips = distance(given, meant);
  const isSwap = slips === 2 && [...given].sort().join() === [...meant].sort().join();
  return slips <= (meant.length > 6 ? 2 : 1) || isSwap || given === meant.replace(/y$/, 'ies');
}

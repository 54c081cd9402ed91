import type { z } from 'zod';
import { Problems } from '../core/errors.js';
import { nearMisses, type Warning } from './near-misses.js';

/** Types do not bind callers in JavaScript, so each argument is checked as it comes in. */
export function checkShape<T>(
  schema: z.ZodType<T>,
  value: unknown,
  what: string,
  warnings: Warning[] = [],
): T {
  const result = schema.safeParse(value);
  const problems = new Problems();
  for (const issue of result.error?.issues ?? []) {
    const path = issue.path.map((key) => (typeof key === 'number' ? key : String(key)));
    problems.add(`${[what, ...path].join('.')}: ${issue.message}.`, path);
  }
  problems.throwIfAny();
  for (const warning of nearMisses(schema, value, what)) {
    warnings.push(warning);
    console.warn(`popmatch: ${warning.message}`);
  }
  return result.data as T;
}

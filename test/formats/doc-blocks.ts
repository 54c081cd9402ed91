import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/package-root.js';

/** The fenced blocks of a page in docs/, with what follows the language on the opening line. */
export function blocksOf(page: string, ...languages: string[]) {
  const text = readFileSync(join(PACKAGE_ROOT, 'docs', page), 'utf8');
  const blocks = [...text.matchAll(/^```(\w+)(.*)\n([^]*?)^```$/gm)]
    .map(([, language, info, code]) => ({ language, info, code }))
    .filter(({ language }) => languages.includes(language));
  if (blocks.length === 0) throw new Error(`${page} has no block of ${languages}.`);
  return blocks;
}

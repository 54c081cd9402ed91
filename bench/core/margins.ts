import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { audit } from '../../src/core/audit.js';
import { searchLeastUnpopular } from '../../src/core/margin/search.js';
import { type InputFile, readInstance, type ReadOptions } from '../../src/formats/read-instance.js';
import { checkEqual, duration, notice, printTable } from '../report.js';

const TIME_LIMIT = 10;

interface PublicCase {
  name: string;
  import: Omit<ReadOptions, 'preferences' | 'posts' | 'groups'> & {
    preferences: string;
    posts?: string;
    groups?: string;
  };
  expect: { leastMargin?: number; bestKnownMargin?: number };
}

/** The public cases that have no popular matching, within the default time limit. */
export async function benchMargins(): Promise<void> {
  const folder = process.env.POPMATCH_CASES;
  if (!folder) return notice('the least margins need POPMATCH_CASES, the folder of cases.json.');
  const fileAt = (path: string): InputFile => ({
    filename: path,
    content: readFileSync(join(folder, path)),
  });
  const cases: PublicCase[] = JSON.parse(readFileSync(join(folder, 'cases.json'), 'utf8'));
  const rows = [];
  for (const { name, import: options, expect } of cases) {
    const known = expect.leastMargin ?? expect.bestKnownMargin;
    if (known === undefined) continue;
    const { named } = await readInstance({
      ...options,
      preferences: fileAt(options.preferences),
      posts: options.posts ? fileAt(options.posts) : undefined,
      groups: options.groups ? fileAt(options.groups) : undefined,
    });
    const started = performance.now();
    const heard: { margin: number; ms: number }[] = [];
    const { matching, margin, lowerBound } = await searchLeastUnpopular(
      named.instance,
      { criterion: 'GENEROUS' },
      {
        timeLimit: TIME_LIMIT,
        onProgress: (state) =>
          heard.push({ margin: state.margin, ms: performance.now() - started }),
      },
    );
    const ms = performance.now() - started;
    checkEqual(`The margin of ${name}`, margin, audit(named.instance, matching).margin);
    checkEqual(`The bound of ${name} is sound`, lowerBound <= known, true);
    rows.push([
      name,
      heard[0].margin,
      `${margin}${margin > known ? ' MISSED' : ''}`,
      known,
      duration(heard.find((state) => state.margin === margin)?.ms),
      margin === lowerBound ? 'yes' : `no: at least ${lowerBound}`,
      duration(ms),
    ]);
  }
  printTable(
    'Least margins of the public cases',
    ['case', 'fallback', 'found', 'known', 'found after', 'proven', 'whole search'],
    rows,
  );
}

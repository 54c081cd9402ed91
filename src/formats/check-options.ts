import { Problems, quote } from '../core/errors.js';
import { MAX_CAPACITY } from '../core/limits.js';
import { fold } from './names/spelling.js';
import { type InputFile, LAYOUTS, type ReadOptions, settingsIn } from './options.js';
import { groupBy } from './tally.js';

/** The options, checked, with null and empty values counted as left out. */
export function checkOptions(given: ReadOptions): ReadOptions {
  const options: ReadOptions = {
    preferences: tidyFile(given.preferences),
    posts: given.posts ? tidyFile(given.posts) : undefined,
    groups: given.groups ? tidyFile(given.groups) : undefined,
    ...settingsIn(given),
  };

  const problems = new Problems();
  const { defaultCapacity = 1, layout, acceptable = [] } = options;
  if (!Number.isInteger(defaultCapacity) || defaultCapacity < 0 || defaultCapacity > MAX_CAPACITY) {
    const message = `\`defaultCapacity\` must be a whole number from 0 to ${MAX_CAPACITY}, not ${defaultCapacity}.`;
    problems.add(message, ['defaultCapacity']);
  }
  if (layout !== undefined && !LAYOUTS.includes(layout)) {
    problems.add(`\`layout\` must be one of ${LAYOUTS.join(', ')}.`, ['layout'], [...LAYOUTS]);
  }
  for (const [word, again] of groupBy(acceptable, fold)) {
    if (again !== undefined)
      problems.add(`\`acceptable\` lists ${quote(word)} twice.`, ['acceptable']);
  }
  problems.throwIfAny();
  return options;
}

function tidyFile({ content, filename, sheet }: InputFile): InputFile {
  return { content, filename: filename || undefined, sheet: sheet || undefined };
}

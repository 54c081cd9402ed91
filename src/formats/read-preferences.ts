import type { Preferences } from './ballots.js';
import { chooseSheet, openFile } from './files/open-file.js';
import { hasSeparatorLine, textSheet } from './files/separator.js';
import { looksLikeLists } from './layouts/list-style.js';
import { readLists } from './layouts/lists.js';
import { looksLikePrefLib, readPrefLib } from './layouts/preflib.js';
import type { Layout } from './options.js';
import { type Context, fitOfPreferences, readTable } from './read-table.js';

const TABLE_LAYOUTS = ['CHOICES', 'GRID', 'LONG'];

/** Opens the file of preferences and hands it to the reader for its layout. */
export async function readPreferences(
  context: Context,
): Promise<Preferences & { sheets: string[] }> {
  const { options, posts, report } = context;
  const opened = await openFile(options.preferences, report);
  if ('text' in opened) return { ...(await readText(opened.text, context)), sheets: [] };

  if (options.layout && !TABLE_LAYOUTS.includes(options.layout)) {
    const message = `A workbook holds tables, so \`layout\` cannot be ${options.layout}.`;
    throw report.question('layout', message, TABLE_LAYOUTS);
  }
  const sheet = await chooseSheet(
    opened.worksheets,
    options.preferences.sheet,
    (candidate, sample) => fitOfPreferences(candidate, sample, options, posts),
    report,
  );
  return {
    ...(await readTable(sheet, context)),
    sheets: opened.worksheets.map(({ name }) => name),
  };
}

async function readText(text: string, context: Context): Promise<Preferences> {
  const { options, posts, report } = context;
  const layout = options.layout ?? layoutOfLines(text, context);
  if (layout !== 'PREFLIB' && layout !== 'LISTS')
    return readTable(await textSheet(text, report), context);

  const idle = (['applicantColumn', 'preferenceColumns', 'higherIsBetter'] as const).filter(
    (option) => options[option],
  );
  for (const option of layout === 'LISTS' && options.acceptable ? [...idle, 'acceptable'] : idle) {
    report.warn(`The file is not a table, so \`${option}\` was ignored.`);
  }
  return layout === 'LISTS' ? readLists(text, posts, report) : readPrefLib(text, options, report);
}

/** Undefined for a table, whose layout depends on its columns. */
function layoutOfLines(text: string, { options, report }: Context): Layout | undefined {
  if (looksLikePrefLib(text, options.preferences.filename, report)) return 'PREFLIB';
  if (options.applicantColumn || options.preferenceColumns || hasSeparatorLine(text))
    return undefined;
  return looksLikeLists(text) ? 'LISTS' : undefined;
}

import { z } from 'zod';
import {
  type InputFile,
  type Layout,
  LAYOUTS,
  type ReadSettings,
  SETTINGS,
} from '../formats/options.js';
import { readInstance } from '../formats/read-instance.js';
import type { ImportWarning } from '../formats/report.js';
import { checkShape } from './check-shape.js';
import { type Instance, unpackInstance } from './instance.js';
import { loadFile } from './load-file.js';

/** A file on disk, or its content. */
export type FileSource = { path: string; sheet?: string } | InputFile;

export interface ReadOptions extends ReadSettings {
  preferences: FileSource;
  /** Post capacities and groups: a table, a PrefLib .dat file, or one number a line. */
  posts?: FileSource;
  /** Group capacities: a table. */
  groups?: FileSource;
}

export interface ReadResult {
  instance: Instance;
  layout: Layout;
  /** Everything that was dropped, merged or assumed. */
  warnings: ImportWarning[];
}

const sheet = z.string().optional();
const content = z.union([z.string(), z.instanceof(Uint8Array)]);
const sourceSchema = z.union(
  [
    z.strictObject({ path: z.string(), sheet }),
    z.strictObject({ content, filename: z.string().optional(), sheet }),
  ],
  { error: 'Expected { path } or { content }' },
);
const SCHEMA_BY_TYPE = {
  count: z.number(),
  layout: z.enum(LAYOUTS),
  text: z.string(),
  texts: z.array(z.string()),
  flag: z.boolean(),
};
const optionsSchema = z.strictObject({
  preferences: sourceSchema,
  posts: sourceSchema.optional(),
  groups: sourceSchema.optional(),
  ...Object.fromEntries(
    SETTINGS.map(([name, { type }]) => [name, SCHEMA_BY_TYPE[type].optional()]),
  ),
});

/** Reads an instance from a form's export, a spreadsheet, lists or a PrefLib file. */
export async function read(options: ReadOptions): Promise<ReadResult> {
  const { preferences, posts, groups, ...rest } = checkShape(optionsSchema, options, 'options');
  const { named, layout, warnings } = await readInstance({
    ...rest,
    preferences: await load(preferences),
    posts: posts && (await load(posts)),
    groups: groups && (await load(groups)),
  });
  return { instance: unpackInstance(named), layout, warnings };
}

async function load(source: FileSource): Promise<InputFile> {
  return 'path' in source ? loadFile(source.path, source.sheet) : source;
}

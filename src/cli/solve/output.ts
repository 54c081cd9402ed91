import { randomUUID } from 'node:crypto';
import { constants, createWriteStream, rmSync } from 'node:fs';
import { access, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { FILE_TYPES, type FileFormat } from '../../formats/write-matching.js';
import { EXIT, Failure, type Flags, FORMATS, onFile } from './flags.js';
import { printLines } from './terminal.js';

export interface Output {
  format: FileFormat;
  /** Null for standard output. */
  path: string | null;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Where the allocation is to go. It is checked first, so that no search is wasted. */
export async function planOutput({ out, format }: Flags, inputs: string[]): Promise<Output | null> {
  if (out === undefined && format === undefined) return null;
  if (out === undefined || out === '-') {
    if (format === 'XLSX' && process.stdout.isTTY) {
      throw new Failure('XLSX cannot be shown in a terminal. Give --out a file.', EXIT.badUsage);
    }
    return { format: format ?? 'CSV', path: null };
  }

  const implied = FORMATS.find(
    (known) => `.${FILE_TYPES[known].extension}` === extname(out).toLowerCase(),
  );
  const chosen = format ?? implied;
  if (!chosen) {
    throw new Failure(
      `${out} does not end in .csv, .xlsx or .json, so give --format.`,
      EXIT.badUsage,
    );
  }
  if (implied && implied !== chosen) {
    throw new Failure(
      `The name ${out} does not go with --format ${chosen.toLowerCase()}.`,
      EXIT.badUsage,
    );
  }
  const target = await resolveLinks(out);
  if ((await Promise.all(inputs.map(resolveLinks))).includes(target)) {
    throw new Failure(`${out} is an input, and would be overwritten.`, EXIT.badUsage);
  }
  const existing = await stat(out).catch(() => null);
  if (existing?.isDirectory())
    throw new Failure(`Cannot write ${out}: it is a folder.`, EXIT.badFile);
  await onFile('write', out, () => access(existing ? out : dirname(out), constants.W_OK));
  return { format: chosen, path: out };
}

export async function writeOutput({ path }: Output, content: Readable): Promise<void> {
  if (path !== null) return onFile('write', path, () => replaceFile(path, content));
  if (process.stdout.isTTY) {
    return printLines(process.stdout, (await text(content)).trimEnd().split(/\r?\n/));
  }
  return onFile('write', 'the output', async () => {
    try {
      await pipeline(content, process.stdout, { end: false });
    } catch (error) {
      // A reader such as `head` may leave early.
      if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
    }
  });
}

async function resolveLinks(path: string): Promise<string> {
  return realpath(path).catch(() => path);
}

/** Writes beside the file and then renames, so that it is either the old one or the whole new one. */
async function replaceFile(path: string, content: Readable): Promise<void> {
  const existing = await stat(path).catch(() => null);
  if (existing && !existing.isFile()) return pipeline(content, createWriteStream(path));

  const target = await resolveLinks(path);
  const draft = join(dirname(target), `.popmatch-${randomUUID()}.tmp`);
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, abandon);
  try {
    await pipeline(
      content,
      createWriteStream(draft, { flags: 'wx', mode: existing?.mode, flush: true }),
    );
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
    for (const signal of SIGNALS) process.off(signal, abandon);
  }
}

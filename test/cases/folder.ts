import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A file of the public cases, which belong to others and are kept outside the project. */
export function readCaseFile(path: string): Buffer {
  const folder = process.env.POPMATCH_CASES;
  if (!folder) throw new Error('Set POPMATCH_CASES to the folder that holds cases.json.');
  return readFileSync(join(folder, path));
}

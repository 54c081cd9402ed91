import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'popmatch-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

/** A path that is gone when the run ends. */
export function scratchPath(name: string): string {
  return join(folder, name);
}

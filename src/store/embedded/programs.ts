import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Account } from './account.js';

/** PostgreSQL's programs, and whom they run as. */
export interface Programs {
  binFolder: string;
  account: Account | undefined;
}

/** Runs one of PostgreSQL's programs on the cluster in `folder`. Rejects unless it succeeds. */
export async function runProgram(
  { binFolder, account }: Programs,
  program: 'initdb' | 'pg_ctl',
  folder: string,
  args: string[],
): Promise<void> {
  // The child enters the folder before it gives up root. Naming the folder through /proc then
  // spares it the way down, which may lead through folders that are closed to its account.
  const pgdata = account ? '/proc/self/cwd' : folder;
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(PG|POPMATCH_|DATABASE_URL)/.test(name),
  );
  await promisify(execFile)(join(binFolder, program), args, {
    ...account,
    cwd: folder,
    env: { ...Object.fromEntries(inherited), PGDATA: pgdata, LC_ALL: 'C' },
    windowsHide: true,
  });
}

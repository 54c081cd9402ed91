import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { appendFile, mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { handOver } from './account.js';
import { runProgram, type Programs } from './programs.js';

export const DATABASE_USER = 'popmatch';
export const PASSWORD_FILE = 'password';

const CONFIGURATION = `
# popmatch connects over loopback with the password in the file beside this one.
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
max_connections = 200
# Statements and the details of errors may hold people's names.
log_min_error_statement = panic
log_error_verbosity = terse
log_checkpoints = off
`;

/** Makes an empty cluster beside `folder` and moves it there, so that none is ever half-made. */
export async function createCluster(programs: Programs, folder: string): Promise<void> {
  const workFolder = await mkdtemp(`${folder}-new-`);
  const draft = join(workFolder, 'cluster');
  try {
    const password = randomBytes(32).toString('hex');
    await writeFile(join(workFolder, PASSWORD_FILE), password, { mode: 0o600, flush: true });
    await mkdir(draft, { mode: 0o700 });
    if (programs.account) await handOver(workFolder, programs.account);

    await runProgram(programs, 'initdb', draft, [
      `--username=${DATABASE_USER}`,
      `--pwfile=${join('..', PASSWORD_FILE)}`,
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      '--locale=C',
      '--locale-provider=builtin',
      '--builtin-locale=C.UTF-8',
      '--data-checksums',
    ]);
    await appendFile(join(draft, 'postgresql.conf'), CONFIGURATION, { flush: true });
    await rename(join(workFolder, PASSWORD_FILE), join(draft, PASSWORD_FILE));
    await rename(draft, folder);
  } catch (error) {
    const anotherStartWasFirst = existsSync(folder);
    if (!anotherStartWasFirst) throw error;
  } finally {
    await rm(workFolder, { recursive: true, force: true });
  }
}

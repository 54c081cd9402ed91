import { execFile } from 'node:child_process';
import { lchown, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { SetupError } from '../../setup-error.js';

/** The user that PostgreSQL runs as when we are root, which it refuses to be. */
export interface Account {
  uid: number;
  gid: number;
}

const UNPRIVILEGED_USERS = ['postgres', 'nobody'];
const WITHOUT_ROOT = 'Run popmatch as an ordinary user, or set DATABASE_URL.';

/** Whom to run the cluster in this folder as; undefined when it can run as ourselves. */
export async function accountFor(clusterFolder: string): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  if (process.platform !== 'linux') {
    throw new SetupError(`The embedded database runs under root only on Linux. ${WITHOUT_ROOT}`);
  }

  const owner = await stat(clusterFolder).catch(() => undefined);
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };

  const account = await findUnprivilegedAccount();
  // A cluster that belongs to root is one that root copied or unpacked.
  if (owner) await handOver(clusterFolder, account);
  return account;
}

export async function handOver(folder: string, { uid, gid }: Account): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    await (entry.isDirectory() ? handOver(path, { uid, gid }) : lchown(path, uid, gid));
  }
  await lchown(folder, uid, gid);
}

async function findUnprivilegedAccount(): Promise<Account> {
  for (const user of UNPRIVILEGED_USERS) {
    const [uid, gid] = await Promise.all([idOf(user, '-u'), idOf(user, '-g')]);
    if (uid !== undefined && gid !== undefined) return { uid, gid };
  }
  throw new SetupError(
    `PostgreSQL cannot run as root, and there is no user ${UNPRIVILEGED_USERS.join(' or ')} ` +
      `to run it as. ${WITHOUT_ROOT}`,
  );
}

async function idOf(user: string, flag: '-u' | '-g'): Promise<number | undefined> {
  try {
    const { stdout } = await promisify(execFile)('id', [flag, user]);
    return Number(stdout);
  } catch {
    return undefined;
  }
}

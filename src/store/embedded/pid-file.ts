import { execFile } from 'node:child_process';
import { readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Account } from './account.js';

export const PID_FILE = 'postmaster.pid';

interface PidFile {
  pid: number;
  port: number;
  /** The lines that a server writes once, as it starts. */
  heading: string;
}

export async function readPidFile(folder: string): Promise<PidFile> {
  const lines = (await readFile(join(folder, PID_FILE), 'utf8')).split('\n');
  return { pid: Number(lines[0]), port: Number(lines[3]), heading: lines.slice(0, 4).join('\n') };
}

/**
 * PostgreSQL takes any process with the recorded number for a live server. After a crash that may
 * be a zombie, and after a reboot or in a new container another program or another PostgreSQL.
 * Only Linux lets us tell, through /proc.
 */
export async function removeStalePidFile(folder: string, account?: Account): Promise<void> {
  const recorded = await readPidFile(folder).catch(() => undefined);
  if (!recorded || !(await isStale(recorded, folder, account).catch(() => false))) return;
  // Another start may have come first, and its server has written a new file.
  const present = await readPidFile(folder).catch(() => undefined);
  if (present?.heading === recorded.heading) await rm(join(folder, PID_FILE), { force: true });
}

/** Rejects where it cannot tell. */
async function isStale(
  { pid, heading }: PidFile,
  folder: string,
  account: Account | undefined,
): Promise<boolean> {
  const status = await readFile(`/proc/${pid}/status`, 'utf8');
  if (!/^Name:\spostgres$/m.test(status) || /^State:\sZ/m.test(status)) return true;
  const uid = Number(/^Uid:\s(\d+)/m.exec(status)?.[1]);
  if (uid !== (await stat(folder)).uid) return true;

  // A server works in its data folder. In a container, only its own account may look there, not root.
  const theirs = `/proc/${pid}/cwd/${PID_FILE}`;
  const { stdout } = await promisify(execFile)('cat', [theirs], { ...account });
  return !stdout.startsWith(heading);
}

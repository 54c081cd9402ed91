import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { chmod, mkdir, readFile, rm, stat } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { SetupError } from '../../setup-error.js';
import { messageOf } from '../../system-error.js';
import { accountFor } from './account.js';
import { ownBinaries, publicBinaries } from './binaries.js';
import { createCluster, DATABASE_USER, PASSWORD_FILE } from './create-cluster.js';
import { runProgram, type Programs } from './programs.js';

const CLUSTER_FOLDER = 'postgres';
const LOG_FILE = 'postgres.log';
const PID_FILE = 'postmaster.pid';
const WAIT = ['--wait', '--timeout=600'];

/** The PostgreSQL server of one data folder. It is a daemon, and outlives a killed popmatch. */
export interface Cluster {
  folder: string;
  /** The server's `cluster_name`, which tells it from the server of a copy of the folder. */
  name: string;
  /** Starts the server unless it is running, on a free port by default, and gives its URL. */
  ensureRunning(port?: number): Promise<string>;
  stop(mode?: 'fast' | 'immediate'): Promise<void>;
}

export function hasCluster(dataFolder: string): boolean {
  return existsSync(join(dataFolder, CLUSTER_FOLDER));
}

export async function openCluster(dataFolder: string): Promise<Cluster> {
  const folder = join(dataFolder, CLUSTER_FOLDER);
  const { programs, password } = await prepare(dataFolder, folder).catch((error: unknown) => {
    if (error instanceof SetupError) throw error;
    throw new SetupError(
      `The data folder ${dataFolder} cannot be used: ${messageOf(error).trim()}\n` +
        'Set POPMATCH_DATA_DIR to a folder of your own, or DATABASE_URL to a PostgreSQL server.',
    );
  });
  const name = `popmatch-${(await stat(folder, { bigint: true })).ino}`;
  const pgCtl = (...args: string[]): Promise<void> => runProgram(programs, 'pg_ctl', folder, args);

  async function isRunning(): Promise<boolean> {
    await removeMisleadingPidFile(folder);
    return pgCtl('status').then(
      () => true,
      () => false,
    );
  }

  async function start(port: number): Promise<void> {
    try {
      await pgCtl('start', ...WAIT, '--log', LOG_FILE, '-o', `-p ${port} -c cluster_name=${name}`);
    } catch (error) {
      const log = await readFile(join(folder, LOG_FILE), 'utf8').catch(() => messageOf(error));
      const lastLines = log.trim().split('\n').slice(-5).join('\n');
      throw new Error(`PostgreSQL did not start:\n${lastLines}`, { cause: error });
    }
  }

  return {
    folder,
    name,
    async ensureRunning(port) {
      if (!(await isRunning())) await start(port ?? (await freePort()));
      const running = await readPidFile(folder);
      return `postgresql://${DATABASE_USER}:${password}@127.0.0.1:${running.port}/postgres?sslmode=disable`;
    },
    async stop(mode = 'fast') {
      if (await isRunning()) await pgCtl('stop', ...WAIT, `--mode=${mode}`);
    },
  };
}

async function prepare(
  dataFolder: string,
  folder: string,
): Promise<{ programs: Programs; password: string }> {
  await mkdir(dataFolder, { recursive: true, mode: 0o700 });
  const account = await accountFor(folder);
  const binFolder = account ? await publicBinaries() : await ownBinaries(dataFolder);
  const programs = { binFolder, account };
  if (!hasCluster(dataFolder)) await createCluster(programs, folder);

  const password = await readFile(join(folder, PASSWORD_FILE), 'utf8');
  // A copy may have come out with a looser mode, which PostgreSQL refuses.
  await chmod(folder, 0o700);
  return { programs, password };
}

async function readPidFile(folder: string): Promise<{ pid: number; port: number }> {
  const [pid, , , port] = (await readFile(join(folder, PID_FILE), 'utf8')).split('\n');
  return { pid: Number(pid), port: Number(port) };
}

/**
 * PostgreSQL takes any process with the recorded number for a live server. After a crash that may
 * be a zombie, and after a reboot or in a new container another program.
 */
async function removeMisleadingPidFile(folder: string): Promise<void> {
  const status = await readPidFile(folder)
    .then(({ pid }) => readFile(`/proc/${pid}/stat`, 'utf8'))
    .catch(() => undefined);
  if (status !== undefined && !/^\d+ \(postgres\) [^Z]/.test(status)) {
    await rm(join(folder, PID_FILE), { force: true });
  }
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

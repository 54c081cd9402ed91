import { existsSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import type pg from 'pg';
import { createLogger } from '../api/logger.js';
import { SetupError } from '../setup-error.js';
import { restoreBackup } from '../store/backup/restore-backup.js';
import { writeBackup } from '../store/backup/write-backup.js';
import { connect } from '../store/connection.js';
import { hasCluster } from '../store/embedded/cluster.js';
import { locateDatabase } from '../store/locate.js';
import { type DatabaseLocation, describeLocation } from '../store/location.js';
import { messageOf } from '../system-error.js';
import { readDatabaseLocation } from './settings.js';

/** The file appears only once it is complete, and only its owner can read it. */
export async function backUp(path: string): Promise<void> {
  const location = readDatabaseLocation(process.env);
  if ('dataFolder' in location && !hasCluster(location.dataFolder)) {
    throw new SetupError(`There is no database in ${location.dataFolder}. Set POPMATCH_DATA_DIR.`);
  }
  if (existsSync(path)) throw new SetupError(`${path} exists. Name a new file.`);

  const draft = `${path}.${process.pid}.part`;
  try {
    const file = await open(draft, 'wx', 0o600);
    await withClient(location, (client) =>
      writeBackup(client, file.createWriteStream({ flush: true })),
    );
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw new SetupError(`No backup was written. ${messageOf(error)}`);
  }
  console.error(`Backed up ${describeLocation(location)} to ${path}`);
}

export async function restore(path: string): Promise<void> {
  const location = readDatabaseLocation(process.env);
  try {
    const file = await open(path);
    await withClient(location, (client) => restoreBackup(client, file.createReadStream()));
  } catch (error) {
    throw new SetupError(`Nothing was restored. ${messageOf(error)}`);
  }
  console.error(`Restored ${path} into ${describeLocation(location)}`);
}

async function withClient(
  location: DatabaseLocation,
  work: (client: pg.Client) => Promise<void>,
): Promise<void> {
  const server = await locateDatabase(location, createLogger('warn'));
  try {
    const client = await connect(server.address());
    await work(client).finally(() => client.end());
  } finally {
    await server.close();
  }
}

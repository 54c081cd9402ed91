import type pg from 'pg';
import type { Logger } from 'pino';
import { SetupError } from '../../setup-error.js';
import { hasCode, messageOf } from '../../system-error.js';
import { connect, keepConnected, patiently, type Address } from '../connection.js';
import { openCluster } from './cluster.js';
import { PID_FILE } from './pid-file.js';

/** Every process that uses the cluster holds this advisory lock, shared. The value is arbitrary. */
const USERS_LOCK = 7_067_706_001;
const WRONG_PASSWORD = '28P01';

export interface EmbeddedDatabase {
  address: Address;
  close(): Promise<void>;
}

/**
 * Starts the PostgreSQL server of a data folder, or joins the one that is running there, and
 * restarts it if it dies. The last process to leave stops it. PostgreSQL itself counts them, so a
 * process that was killed leaves no stale lock.
 */
export async function startEmbeddedDatabase(
  dataFolder: string,
  logger: Logger,
): Promise<EmbeddedDatabase> {
  const cluster = await openCluster(dataFolder);
  let url: string;

  async function join(): Promise<pg.Client> {
    url = await cluster.ensureRunning();
    const client = await connect(url);
    const { rows } = await client.query(
      `SELECT pg_advisory_lock_shared($1), current_setting('cluster_name') AS name`,
      [USERS_LOCK],
    );
    if (rows[0].name === cluster.name) return client;

    await client.end();
    throw new SetupError(
      `${cluster.folder} was copied from a database that is still running. ` +
        'Use "popmatch backup" and "popmatch restore" to copy a running database.',
    );
  }

  // Another process may be starting or stopping the same server at this moment.
  const first = await patiently(join, (error) => !(error instanceof SetupError)).catch((error) => {
    const hint = hasCode(error, 'ECONNREFUSED', WRONG_PASSWORD)
      ? `. If no PostgreSQL is running in ${cluster.folder}, delete the ${PID_FILE} there.`
      : '';
    throw new SetupError(
      `The database in ${dataFolder} cannot be opened. ${messageOf(error)}${hint}`,
    );
  });
  let lastFailure = '';
  const membership = keepConnected(first, join, {
    onLost() {
      lastFailure = '';
      logger.warn('The embedded database went away; starting it again');
    },
    onFailure(error) {
      if (!(error instanceof SetupError) || error.message === lastFailure) return;
      lastFailure = error.message;
      logger.error(`The embedded database cannot start. ${error.message}`);
    },
  });

  return {
    address: () => url,
    async close() {
      const client = await membership.release();
      if (!client) return;
      try {
        if (await leaveLast(client)) await cluster.stop();
      } finally {
        await client.end();
      }
    },
  };
}

/** Releases our shared lock. The last process keeps new ones out until the server has stopped. */
async function leaveLast(client: pg.Client): Promise<boolean> {
  await client.query('SELECT pg_advisory_unlock_shared($1)', [USERS_LOCK]);
  const { rows } = await client.query('SELECT pg_try_advisory_lock($1) AS last', [USERS_LOCK]);
  return rows[0].last;
}

import { setTimeout as delay } from 'node:timers/promises';
import pg from 'pg';
import { clientConfig, type Address } from './connection.js';

export const CONNECTION_WAIT_MS = 15_000;
/** Long enough to write the largest instance to a slow disk. */
export const QUERY_TIMEOUT_MS = 120_000;

const POOL_SIZE = 10;
const IDLE_MS = 60_000;
const CLOSING_GRACE_MS = 1_000;

/** A pool that outlasts the loss of its connections, and whose closing no query can hold up. */
export function openPool(address: Address): { pool: pg.Pool; closePool(): Promise<void> } {
  const clients = new Set<pg.Client>();

  class PooledClient extends pg.Client {
    constructor() {
      super({ ...clientConfig(address()), query_timeout: QUERY_TIMEOUT_MS });
      clients.add(this);
      this.once('end', () => clients.delete(this));
      // Whoever holds a broken connection hears of it from their next query.
      this.on('error', () => undefined);
    }
  }

  const pool = new pg.Pool({
    Client: PooledClient,
    max: POOL_SIZE,
    connectionTimeoutMillis: CONNECTION_WAIT_MS,
    idleTimeoutMillis: IDLE_MS,
  });
  // An idle connection broke. The pool drops it, and opens another when one is needed.
  pool.on('error', () => undefined);

  async function closePool(): Promise<void> {
    await Promise.race([pool.end(), delay(CLOSING_GRACE_MS, undefined, { ref: false })]);
    for (const client of clients) client.connection.stream.destroy();
  }
  return { pool, closePool };
}

import { PrismaPg } from '@prisma/adapter-pg';
import type { Logger } from 'pino';
import { connect, type Address } from './connection.js';
import { openDoorbell, type Doorbell } from './doorbell.js';
import { PrismaClient } from './generated/client.js';
import { locateDatabase, type LocatedDatabase } from './locate.js';
import { type DatabaseLocation, setupFailure } from './location.js';
import { migrate } from './migrate.js';
import { openPool } from './pool.js';
import { Readiness } from './readiness.js';
import { schemaIn } from './session.js';

export { isDatabaseDown } from './database-down.js';

/** Long enough to write the largest matching to a slow disk. */
export const DEFAULT_STATEMENT_SECONDS = 120;

/**
 * The pool limits each wait. Prisma's own timers would hand a connection back while the
 * transaction's function still runs, so they are set beyond reach.
 */
const NEVER_MS = 2 ** 31 - 1;

export interface Database {
  prisma: PrismaClient;
  doorbell: Doorbell;
  /** Rejects, with the cause, unless the database can serve. */
  ping(): Promise<void>;
  close(): Promise<void>;
}

/** Connects, after starting the embedded server if there is one, and brings the schema up to date. */
export async function openDatabase(
  location: DatabaseLocation,
  logger: Logger,
  statementSeconds = DEFAULT_STATEMENT_SECONDS,
): Promise<Database> {
  const server = await locateDatabase(location, logger);
  try {
    await migrateAt(server.address, logger);
    return await openClients(server, logger, Math.ceil(statementSeconds * 1000));
  } catch (error) {
    await server.close();
    throw setupFailure(location, error);
  }
}

async function migrateAt(address: Address, logger: Logger): Promise<void> {
  const client = await connect(address());
  try {
    const migrations = await migrate(client);
    if (migrations.length > 0) logger.info({ migrations }, 'Migrated the database');
  } finally {
    await client.end();
  }
}

async function openClients(
  server: LocatedDatabase,
  logger: Logger,
  timeoutMs: number,
): Promise<Database> {
  const doorbell = await openDoorbell(server.address, logger);
  const readiness = new Readiness(logger);
  const { pool, closePool } = openPool(server.address, {
    timeoutMs,
    onServerError: (error) => readiness.note(error),
  });
  const prisma = new PrismaClient({
    adapter: new PrismaPg(pool, { schema: schemaIn(server.address()) }),
    // Other formats quote the arguments of a failed call, which are people's data.
    errorFormat: 'minimal',
    transactionOptions: { maxWait: NEVER_MS, timeout: NEVER_MS },
  });
  return {
    prisma,
    doorbell,
    ping: () => readiness.check(prisma),
    async close() {
      try {
        await Promise.all([doorbell.close(), closePool()]);
        await prisma.$disconnect();
      } finally {
        await server.close();
      }
    },
  };
}

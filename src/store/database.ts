import { PrismaPg } from '@prisma/adapter-pg';
import type { Logger } from 'pino';
import { connect, type Address } from './connection.js';
import { openDoorbell, type Doorbell } from './doorbell.js';
import { PrismaClient } from './generated/client.js';
import { locateDatabase, type DatabaseLocation, type LocatedDatabase } from './locate.js';
import { migrate } from './migrate.js';
import { CONNECTION_WAIT_MS, openPool, QUERY_TIMEOUT_MS } from './pool.js';

export { isDatabaseDown } from './database-down.js';

export interface Database {
  prisma: PrismaClient;
  doorbell: Doorbell;
  /** Rejects unless the database answers. */
  ping(): Promise<void>;
  close(): Promise<void>;
}

/** Connects, after starting the embedded server if there is one, and brings the schema up to date. */
export async function openDatabase(location: DatabaseLocation, logger: Logger): Promise<Database> {
  const server = await locateDatabase(location, logger);
  try {
    await migrateAt(server.address, logger);
    return await openClients(server, logger);
  } catch (error) {
    await server.close();
    throw error;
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

async function openClients(server: LocatedDatabase, logger: Logger): Promise<Database> {
  const doorbell = await openDoorbell(server.address, logger);
  const { pool, closePool } = openPool(server.address);
  const prisma = new PrismaClient({
    adapter: new PrismaPg(pool, { schema: server.schema }),
    // Other formats quote the arguments of a failed call, which are people's data.
    errorFormat: 'minimal',
    transactionOptions: { maxWait: CONNECTION_WAIT_MS, timeout: QUERY_TIMEOUT_MS },
  });
  return {
    prisma,
    doorbell,
    async ping() {
      await pool.query('SELECT 1');
    },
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

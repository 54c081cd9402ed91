import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip } from 'node:zlib';
import type pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { SetupError } from '../../setup-error.js';
import { appliedMigrations, assertKnown, readMigrations } from '../migrate.js';
import { copyTarget, END_OF_TABLE, FORMAT, ownTables, type Header } from './format.js';

/** Writes the database as it is at one moment. Servers may go on using it meanwhile. */
export async function writeBackup(client: pg.Client, file: Writable): Promise<void> {
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  // In a database of release 0.1.0, only the server's own zone shows the times that were meant.
  await client.query('SET LOCAL TimeZone TO DEFAULT');
  const header = await describe(client);

  async function* content(): AsyncGenerator<Buffer> {
    yield Buffer.from(`${JSON.stringify(header)}\n`);
    for (const table of header.tables) {
      yield* client.query(copyStreams.to(`COPY ${copyTarget(table)} TO STDOUT`));
      yield END_OF_TABLE;
    }
  }
  await pipeline(content, createGzip({ level: constants.Z_BEST_SPEED }), file);
  await client.query('COMMIT');
}

async function describe(client: pg.Client): Promise<Header> {
  const migrations = readMigrations();
  const tables = await ownTables(client, migrations);
  if (tables.length === 0) throw new SetupError('This database holds nothing of popmatch.');

  const applied = await appliedMigrations(client);
  assertKnown(applied, migrations, 'The database');
  const { rows: sequences } = await client.query(
    `SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
     WHERE schemaname = current_schema() AND last_value IS NOT NULL`,
  );
  const createdAt = new Date().toISOString();
  return { format: FORMAT, createdAt, migrations: [...applied], tables, sequences };
}

import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type pg from 'pg';
import { PACKAGE_ROOT } from '../package-root.js';
import { SetupError } from '../setup-error.js';
import { messageOf } from '../system-error.js';

export const MIGRATIONS_FOLDER = join(PACKAGE_ROOT, 'prisma', 'migrations');
const MIGRATIONS_TABLE = '_prisma_migrations';

/** The lock and the table are those of `prisma migrate deploy`, so either may be used. */
const PRISMA_LOCK = 72_707_369;
const CREATE_TABLE = `
  CREATE TABLE ${MIGRATIONS_TABLE} (
    id VARCHAR(36) PRIMARY KEY,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;

export interface Migration {
  name: string;
  sql: string;
}

/** Oldest first. */
export function readMigrations(): Migration[] {
  return readdirSync(MIGRATIONS_FOLDER, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()
    .map((name) => ({
      name,
      sql: readFileSync(join(MIGRATIONS_FOLDER, name, 'migration.sql'), 'utf8'),
    }));
}

/** Applies all the migrations that the database lacks, or none, and gives their names. */
export function migrate(client: pg.Client, migrations = readMigrations()): Promise<string[]> {
  return withSchemaLock(client, async () => {
    // The migration that corrects the times of release 0.1.0 needs the zone which that release saw.
    await client.query('SET LOCAL TimeZone TO DEFAULT');
    return applyMissing(client, migrations);
  });
}

/** Runs `work` in one transaction, while no other process may change the schema. */
export async function withSchemaLock<T>(client: pg.Client, work: () => Promise<T>): Promise<T> {
  await client.query('BEGIN ISOLATION LEVEL READ COMMITTED');
  try {
    await client.query('SELECT pg_advisory_xact_lock($1)', [PRISMA_LOCK]);
    const result = await work();
    await client.query('COMMIT');
    return result;
  } catch (error) {
    // If the connection is gone, so is the transaction, and the first error is the one to tell.
    await client.query('ROLLBACK').catch(() => undefined);
    throw error;
  }
}

/** The caller holds the schema lock. */
export async function applyMissing(client: pg.Client, migrations: Migration[]): Promise<string[]> {
  // Not IF NOT EXISTS, which needs the right to create tables even where there is nothing to do.
  const { rows } = await client.query('SELECT to_regclass($1) AS found', [MIGRATIONS_TABLE]);
  if (rows[0].found === null) await client.query(CREATE_TABLE);
  const applied = await appliedMigrations(client);
  assertKnown(applied, migrations, 'The database');

  const missing = migrations.filter(({ name }) => !applied.has(name));
  for (const { name, sql } of missing) {
    await client.query(sql).catch((error: unknown) => {
      throw new SetupError(
        `Migration ${name} failed, and nothing was changed: ${messageOf(error)}`,
        { cause: error },
      );
    });
    await client.query(
      `INSERT INTO ${MIGRATIONS_TABLE} (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), checksumOf(sql), name],
    );
  }
  return missing.map(({ name }) => name);
}

/** Checksums by name. */
export async function appliedMigrations(client: pg.Client): Promise<Map<string, string>> {
  const { rows } = await client.query<{ migration_name: string; checksum: string }>(
    `SELECT migration_name, checksum FROM ${MIGRATIONS_TABLE}
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name`,
  );
  return new Map(rows.map((row) => [row.migration_name, row.checksum]));
}

/** Refuses data that has been through a migration which this release does not have. */
export function assertKnown(
  applied: Map<string, string>,
  migrations: Migration[],
  subject: string,
): void {
  for (const [name, checksum] of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw new SetupError(
        `${subject} has migration ${name}, which this version of popmatch does not know. ` +
          'It belongs to a later version, or to another program.',
      );
    }
    if (checksumOf(known.sql) !== checksum) {
      throw new SetupError(`${subject} was made with another text of migration ${name}.`);
    }
  }
}

function checksumOf(sql: string): string {
  return createHash('sha256').update(sql).digest('hex');
}

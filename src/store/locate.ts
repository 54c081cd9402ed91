import pg from 'pg';
import type { Logger } from 'pino';
import { SetupError } from '../setup-error.js';
import { hasCode, messageOf } from '../system-error.js';
import { connect, patiently, type Address } from './connection.js';
import { startEmbeddedDatabase } from './embedded/embedded-database.js';
import { type DatabaseLocation, describeLocation, setupFailure } from './location.js';
import { schemaIn } from './session.js';

/** SQL_ASCII converts nothing, so it hands back the UTF-8 that it was given. */
const LOSSLESS_ENCODINGS = ['UTF8', 'SQL_ASCII'];

export interface LocatedDatabase {
  address: Address;
  close(): Promise<void>;
}

/** Makes sure that a server answers at the location, and settles which schema holds our tables. */
export async function locateDatabase(
  location: DatabaseLocation,
  logger: Logger,
): Promise<LocatedDatabase> {
  if ('dataFolder' in location) return startEmbeddedDatabase(location.dataFolder, logger);

  const named = schemaIn(location.url);
  if (named && !/^\w+$/.test(named)) {
    throw new SetupError('The schema in DATABASE_URL may hold only letters, digits and "_".');
  }
  const client = await patiently(() => connect(location.url), mayStillStart).catch((error) => {
    throw new SetupError(
      `Cannot connect to ${describeLocation(location)}: ${messageOf(error)}. Check DATABASE_URL.`,
    );
  });
  try {
    const inUse = await schemaInUse(client);
    await checkEncoding(client, inUse !== undefined, logger);
    const url = withSchema(location.url, inUse ?? (await schemaForNewTables(client, named)));
    return { address: () => url, close: () => Promise.resolve() };
  } catch (error) {
    throw setupFailure(location, error);
  } finally {
    await client.end();
  }
}

function mayStillStart(error: unknown): boolean {
  return hasCode(error, 'ECONNREFUSED', 'ECONNRESET', 'ENOTFOUND', 'EAI_AGAIN');
}

function withSchema(url: string, schema: string): string {
  if (schemaIn(url) === schema) return url;
  return `${url}${url.includes('?') ? '&' : '?'}${new URLSearchParams({ schema })}`;
}

/**
 * The schema on the search path that has our tables. If several have, the first that holds data:
 * release 0.1.0 could leave an empty set in a role's own schema, beside the real one in `public`.
 */
async function schemaInUse(client: pg.Client): Promise<string | undefined> {
  const { rows } = await client.query<{ name: string }>(
    `SELECT name::text FROM unnest(current_schemas(false)) WITH ORDINALITY AS path(name, place)
     WHERE has_table_privilege(to_regclass(format('%I."InstanceChunk"', name)), 'SELECT')
     ORDER BY place`,
  );
  if (rows.length > 1) {
    for (const { name } of rows) if (await holdsData(client, name)) return name;
  }
  return rows[0]?.name;
}

async function holdsData(client: pg.Client, name: string): Promise<boolean> {
  const schema = pg.escapeIdentifier(name);
  const { rowCount } = await client.query(
    `SELECT FROM ${schema}."Instance" UNION ALL SELECT FROM ${schema}."Series" LIMIT 1`,
  );
  return rowCount === 1;
}

async function schemaForNewTables(client: pg.Client, named: string | undefined): Promise<string> {
  const { rows } = await client.query('SELECT current_schema() AS found');
  if (rows[0].found !== null || !named) return rows[0].found ?? 'public';
  await client.query(`CREATE SCHEMA ${pg.escapeIdentifier(named)}`).catch((error: unknown) => {
    const anotherStartWasFirst = hasCode(error, '42P06', '23505');
    if (!anotherStartWasFirst) throw error;
  });
  return named;
}

/** A database that an earlier release has used must still open, so that one only gets a warning. */
async function checkEncoding(client: pg.Client, isInUse: boolean, logger: Logger): Promise<void> {
  const { rows } = await client.query('SHOW server_encoding');
  const encoding: string = rows[0].server_encoding;
  if (LOSSLESS_ENCODINGS.includes(encoding)) return;
  const fault = `The database's encoding is ${encoding}, which cannot hold every name`;
  const cure = "CREATE DATABASE popmatch ENCODING 'UTF8' TEMPLATE template0";
  if (!isInUse) throw new SetupError(`${fault}. Use a UTF-8 one: ${cure}.`);
  logger.warn(`${fault}. Back it up, and restore it into a UTF-8 one: ${cure}.`);
}

import pg from 'pg';
import type { Logger } from 'pino';
import { SetupError } from '../setup-error.js';
import { hasCode, messageOf } from '../system-error.js';
import { connect, patiently, type Address } from './connection.js';
import { startEmbeddedDatabase } from './embedded/embedded-database.js';

/** An external server, or the folder of an embedded one. */
export type DatabaseLocation = { url: string } | { dataFolder: string };

export interface LocatedDatabase {
  address: Address;
  /** The schema that the URL names with `?schema=`, as Prisma's URLs do. */
  schema?: string;
  close(): Promise<void>;
}

/** Makes sure that a server answers at the location. */
export async function locateDatabase(
  location: DatabaseLocation,
  logger: Logger,
): Promise<LocatedDatabase> {
  if ('dataFolder' in location) return startEmbeddedDatabase(location.dataFolder, logger);

  const { url, schema } = applySchema(location.url);
  const client = await patiently(() => connect(url), mayStillStart).catch((error: unknown) => {
    throw new SetupError(
      `Cannot connect to ${describeLocation(location)}: ${messageOf(error)}. Check DATABASE_URL.`,
    );
  });
  try {
    if (schema) await createSchemaIfMissing(client, schema);
  } finally {
    await client.end();
  }
  return { address: () => url, schema, close: () => Promise.resolve() };
}

/** For people and logs: without the password. */
export function describeLocation(location: DatabaseLocation): string {
  if ('dataFolder' in location) return location.dataFolder;
  const { host, port, database } = new pg.Client(location.url);
  return `the PostgreSQL database "${database}" at ${host}:${port}`;
}

function mayStillStart(error: unknown): boolean {
  return hasCode(error, 'ECONNREFUSED', 'ECONNRESET', 'ENOTFOUND', 'EAI_AGAIN');
}

function applySchema(given: string): { url: string; schema?: string } {
  const [base, query] = given.split('?');
  const parameters = new URLSearchParams(query);
  const schema = parameters.get('schema');
  if (!schema) return { url: given };
  if (!/^\w+$/.test(schema)) {
    throw new SetupError('The schema in DATABASE_URL may hold only letters, digits and "_".');
  }
  parameters.set('options', `${parameters.get('options') ?? ''} -c search_path="${schema}"`);
  return { url: `${base}?${parameters}`, schema };
}

async function createSchemaIfMissing(client: pg.Client, schema: string): Promise<void> {
  const { rows } = await client.query('SELECT current_schema() AS found');
  if (rows[0].found !== null) return;
  await client.query(`CREATE SCHEMA ${pg.escapeIdentifier(schema)}`).catch((error: unknown) => {
    const anotherStartWasFirst = hasCode(error, '42P06', '23505');
    if (!anotherStartWasFirst) throw error;
  });
}

import pg from 'pg';

/**
 * What our queries assume, whatever the server, the database or the role sets. Prisma sends and
 * reads times as if the session were in UTC and wrote ISO dates.
 */
const ASSUMED = {
  TimeZone: 'UTC',
  DateStyle: 'ISO',
  client_encoding: 'UTF8',
  bytea_output: 'hex',
  extra_float_digits: '3',
  default_transaction_isolation: 'read committed',
};

/** With `off`, a crash loses commits that were acknowledged. Every other value is kept. */
const DURABLE_COMMITS = `SELECT set_config('synchronous_commit', 'on', false)
  WHERE current_setting('synchronous_commit') = 'off'`;

/** The schema that a URL names with `?schema=`, as Prisma's URLs do. */
export function schemaIn(url: string): string | undefined {
  return new URLSearchParams(url.split('?')[1]).get('schema') || undefined;
}

/** Uses statements, since poolers such as PgBouncer refuse settings in the startup packet. */
export async function prepareSession(client: pg.ClientBase, url: string): Promise<void> {
  const schema = schemaIn(url);
  const statements = Object.entries(ASSUMED).map(([name, value]) => `SET ${name} = '${value}'`);
  if (schema) statements.push(`SET search_path = ${pg.escapeIdentifier(schema)}`);
  await client.query([...statements, DURABLE_COMMITS].join(';'));
}

/**
 * Has the server give up when we do, so that a connection which we drop holds no lock and no slot.
 * A shorter limit that the operator has set stays.
 */
export async function limitSession(client: pg.ClientBase, milliseconds: number): Promise<void> {
  await client.query(
    `SELECT set_config(name, $1::int::text, false) FROM pg_settings
     WHERE CASE WHEN name IN ('statement_timeout', 'idle_in_transaction_session_timeout')
       THEN setting::int NOT BETWEEN 1 AND $1::int END`,
    [milliseconds],
  );
}

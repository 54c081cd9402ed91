// A backup is a gzipped text: a line of JSON, then each table's rows in the text format of
// PostgreSQL's COPY, closed by END_OF_TABLE. Later versions must go on reading it.
import pg from 'pg';
import type { Migration } from '../migrate.js';

export const FORMAT = 'popmatch backup 1';
export const END_OF_TABLE = Buffer.from('\\.\n');

export interface Table {
  name: string;
  columns: string[];
}

export interface Header {
  format: typeof FORMAT;
  createdAt: string;
  /** The name and checksum of each migration that the rows have been through. */
  migrations: [string, string][];
  tables: Table[];
  sequences: { name: string; value: string }[];
}

/** The tables in the database that these migrations made. Others may share the schema. */
export async function ownTables(client: pg.Client, migrations: Migration[]): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `SELECT table_name AS name, array_agg(column_name::text ORDER BY ordinal_position) AS columns
     FROM information_schema.columns WHERE table_schema = current_schema()
     GROUP BY table_name ORDER BY table_name`,
  );
  return rows.filter(({ name }) => migrations.some(({ sql }) => namesTable(sql, name)));
}

function namesTable(sql: string, table: string): boolean {
  const quoted = pg.escapeIdentifier(table);
  return sql.includes(`CREATE TABLE ${quoted}`) || sql.includes(`RENAME TO ${quoted}`);
}

/** The table and its columns, as COPY takes them. */
export function copyTarget({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}

import { pipeline as connectStreams, type Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { SetupError } from '../../setup-error.js';
import { hasCode } from '../../system-error.js';
import {
  applyMissing,
  appliedMigrations,
  assertKnown,
  readMigrations,
  withSchemaLock,
  type Migration,
} from '../migrate.js';
import { TIMES_MIGRATION, withoutOffsets } from './early-times.js';
import { copyTarget, END_OF_TABLE, FORMAT, ownTables, type Header } from './format.js';

const NEWLINE = 0x0a;
const NOT_A_BACKUP = 'The file is not a backup of popmatch, or is damaged or cut short.';
const USE_A_NEW_ONE = 'Restore into a new POPMATCH_DATA_DIR or an empty database.';

type Lines = AsyncGenerator<Buffer>;

/**
 * Loads a backup into a database that holds no data, wholly or not at all. The rows go into the
 * schema that they came from, and then through the migrations that have been written since.
 */
export async function restoreBackup(
  client: pg.Client,
  file: Readable,
  migrations = readMigrations(),
): Promise<void> {
  const lines = linesOf(file);
  const header = parseHeader(await nextLine(lines));
  const history = new Map(header.migrations);
  assertKnown(history, migrations, 'The backup');

  await withSchemaLock(client, async () => {
    await assertNoData(client, migrations, history);
    await applyMissing(
      client,
      migrations.filter(({ name }) => history.has(name)),
    );
    const loadAll = (): Promise<void> =>
      withoutForeignKeys(client, header, () => load(client, header, lines));
    await (history.has(TIMES_MIGRATION) ? loadAll() : withoutOffsets(client, loadAll));
    await applyMissing(client, migrations);
  });
}

async function assertNoData(
  client: pg.Client,
  migrations: Migration[],
  history: Map<string, string>,
): Promise<void> {
  const tables = await ownTables(client, migrations);
  if (tables.length === 0) return;
  for (const { name } of tables) {
    const table = pg.escapeIdentifier(name);
    await client.query(`LOCK TABLE ${table} IN EXCLUSIVE MODE`);
    const { rowCount } = await client.query(`SELECT FROM ${table} LIMIT 1`);
    if (rowCount) throw new SetupError(`This database already holds data. ${USE_A_NEW_ONE}`);
  }
  if ((await appliedMigrations(client)).size > history.size) {
    throw new SetupError(`This database has a later schema than the backup. ${USE_A_NEW_ONE}`);
  }
}

/** Lets tables be loaded in any order. Adding the keys again checks every row. */
async function withoutForeignKeys(
  client: pg.Client,
  { tables }: Header,
  work: () => Promise<void>,
): Promise<void> {
  const { rows: keys } = await client.query(
    `SELECT conrelid::regclass AS owner, quote_ident(conname) AS name, pg_get_constraintdef(oid) AS rule
     FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY ($1::regclass[])`,
    [tables.map(({ name }) => pg.escapeIdentifier(name))],
  );
  for (const { owner, name } of keys) {
    await client.query(`ALTER TABLE ${owner} DROP CONSTRAINT ${name}`);
  }
  await work();
  for (const { owner, name, rule } of keys) {
    await client.query(`ALTER TABLE ${owner} ADD CONSTRAINT ${name} ${rule}`);
  }
}

async function load(client: pg.Client, header: Header, lines: Lines): Promise<void> {
  for (const table of header.tables) {
    const copy = client.query(copyStreams.from(`COPY ${copyTarget(table)} FROM STDIN`));
    await pipeline(rowsOfTable(lines), copy);
  }
  // gzip's checksum comes at the very end.
  if (!(await lines.next()).done) throw new SetupError(NOT_A_BACKUP);

  for (const { name, value } of header.sequences) {
    await client.query('SELECT setval(to_regclass($1), $2)', [pg.escapeIdentifier(name), value]);
  }
}

function parseHeader(line: Buffer): Header {
  if (!line.toString().startsWith(`{"format":"${FORMAT}"`)) throw new SetupError(NOT_A_BACKUP);
  return JSON.parse(line.toString());
}

async function* rowsOfTable(lines: Lines): Lines {
  for (;;) {
    const line = await nextLine(lines);
    if (line.equals(END_OF_TABLE)) return;
    yield line;
  }
}

async function nextLine(lines: Lines): Promise<Buffer> {
  const { done, value } = await lines.next();
  if (done) throw new SetupError(NOT_A_BACKUP);
  return value;
}

/** Each with its newline. readline would also split at the separators that Unicode has. */
async function* linesOf(file: Readable): Lines {
  let pieces: Buffer[] = [];
  try {
    for await (let rest of connectStreams(file, createGunzip(), () => undefined)) {
      for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
        yield Buffer.concat([...pieces, rest.subarray(0, end + 1)]);
        pieces = [];
        rest = rest.subarray(end + 1);
      }
      pieces.push(rest);
    }
  } catch (error) {
    throw hasCode(error, 'Z_DATA_ERROR', 'Z_BUF_ERROR') ? new SetupError(NOT_A_BACKUP) : error;
  }
}

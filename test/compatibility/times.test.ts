// new-york/ is what record-release.ts wrote at release 0.1.0, with its database in America/New_York.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { gunzipSync } from 'node:zlib';
import copyStreams from 'pg-copy-streams';
import { expect, test } from 'vitest';
import { copyTarget } from '../../src/store/backup/format.js';
import { connect } from '../../src/store/connection.js';
import { migrate, readMigrations } from '../../src/store/migrate.js';
import { popmatch } from '../support/command.js';
import { createDatabase, createFolder, sql } from '../support/database.js';
import { startServerForTest } from '../support/server.js';
import { filesOf } from './releases.js';

const BACKUP = join(import.meta.dirname, 'new-york', 'database.backup');
const UTC_RELEASE = filesOf('0.1.0');

/** That release answered rightly, except that it read the steps back five hours early. */
const trueContents = JSON.parse(
  readFileSync(join(import.meta.dirname, 'new-york', 'contents.json'), 'utf8'),
  (key, value) => (key === 'at' ? value.replace('T05:', 'T10:') : value),
);

async function databaseIn(zone: string): Promise<string> {
  const url = await createDatabase();
  await sql(url, `ALTER DATABASE ${new URL(url).pathname.slice(1)} SET TimeZone = '${zone}'`);
  return url;
}

/** The database as that release left it, with no correction on the way in. */
async function leftInNewYork(): Promise<string> {
  const url = await databaseIn('America/New_York');
  const client = await connect(url);
  await migrate(client, readMigrations().slice(0, 1));
  await client.query('SET session_replication_role = replica');
  const [, header, body] = /^(.*?)\n(.*)$/s.exec(gunzipSync(readFileSync(BACKUP)).toString());
  const rowsOfTables = body.split('\\.\n');
  for (const table of JSON.parse(header).tables) {
    const copy = client.query(copyStreams.from(`COPY ${copyTarget(table)} FROM STDIN`));
    await pipeline([rowsOfTables.shift()], copy);
  }
  await client.end();
  return url;
}

async function run(args: string[], url: string) {
  const command = popmatch(args, { DATABASE_URL: url });
  expect(await command.exited, command.output()).toBe(0);
}

async function contentsOf(url: string) {
  const server = await startServerForTest({ DATABASE_URL: url });
  return server.data(readFileSync(UTC_RELEASE.query, 'utf8'));
}

test('an upgrade corrects the times that 0.1.0 stored outside UTC, once', async () => {
  const url = await leftInNewYork();
  expect(await contentsOf(url)).toEqual(trueContents);
  expect(await contentsOf(url)).toEqual(trueContents);
});

test.each(['UTC', 'America/New_York', 'Asia/Tokyo'])('so does a restore in %s', async (zone) => {
  const url = await databaseIn(zone);
  await run(['restore', BACKUP], url);
  expect(await contentsOf(url)).toEqual(trueContents);
});

test.each(['before', 'after'])(
  'a backup that is made %s the upgrade restores rightly',
  async (when) => {
    const [source, target] = [await leftInNewYork(), await databaseIn('Asia/Tokyo')];
    if (when === 'after') await contentsOf(source);
    const file = join(await createFolder(), 'backup');
    await run(['backup', file], source);
    await run(['restore', file], target);
    expect(await contentsOf(target)).toEqual(trueContents);
  },
);

test('times that were stored in UTC stay as they are in another zone', async () => {
  const url = await databaseIn('America/New_York');
  await run(['restore', UTC_RELEASE.backup], url);
  expect(await contentsOf(url)).toEqual(JSON.parse(readFileSync(UTC_RELEASE.contents, 'utf8')));
});

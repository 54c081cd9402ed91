import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { connect } from '../../src/store/connection.js';
import { migrate, type Migration } from '../../src/store/migrate.js';
import { createDatabase, sql } from '../support/database.js';

const first = {
  name: '1_first',
  sql: 'CREATE TABLE notes (id INTEGER); INSERT INTO notes VALUES (1)',
};
const second = { name: '2_second', sql: 'ALTER TABLE notes ADD COLUMN body TEXT' };

async function run(url: string, migrations: Migration[]) {
  const client = await connect(url);
  return migrate(client, migrations).finally(() => client.end());
}

test('four runners at once apply a migration once, and record its SHA-256', async () => {
  const url = await createDatabase();
  const applied = await Promise.all([1, 2, 3, 4].map(() => run(url, [first])));

  expect(applied.flat()).toEqual([first.name]);
  expect(await sql(url, 'SELECT migration_name, checksum FROM _prisma_migrations')).toEqual([
    { migration_name: first.name, checksum: createHash('sha256').update(first.sql).digest('hex') },
  ]);
});

test('a later version applies only what is new', async () => {
  const url = await createDatabase();
  await run(url, [first]);
  expect(await run(url, [first, second])).toEqual([second.name]);
  expect(await sql(url, 'SELECT * FROM notes')).toEqual([{ id: 1, body: null }]);
});

test('a failed migration leaves the database as the earlier version knew it', async () => {
  const url = await createDatabase();
  await run(url, [first]);
  const broken = { name: '3_broken', sql: 'SELECT 1 / 0' };

  await expect(run(url, [first, second, broken])).rejects.toThrow(/3_broken.*division by zero/);
  expect(await sql(url, 'SELECT * FROM notes')).toEqual([{ id: 1 }]);
  expect(await run(url, [first])).toEqual([]);
});

test('an edited migration, and a database of a later version, are refused', async () => {
  const url = await createDatabase();
  await run(url, [first, second]);
  await expect(run(url, [first, { ...second, sql: '' }])).rejects.toThrow(/another text.*2_second/);
  await expect(run(url, [first])).rejects.toThrow(/2_second.*later version/);
});

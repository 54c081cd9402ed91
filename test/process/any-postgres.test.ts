// Databases as their administrators set them up, rather than as our tests usually do.
import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { expect, inject, onTestFinished, test } from 'vitest';
import { connect } from '../../src/store/connection.js';
import { openDatabase } from '../../src/store/database.js';
import { checkDatabaseUrl } from '../../src/store/location.js';
import { migrate } from '../../src/store/migrate.js';
import { TWO_CHOICES } from '../api/support/instances.js';
import { popmatch } from '../support/command.js';
import { createDatabase, sql } from '../support/database.js';
import { startProxy } from '../support/proxy.js';
import { startServerForTest, type TestServer } from '../support/server.js';
import { codeOf, CREATE_INSTANCE, startSwapExploration, swap } from '../support/swap.js';

const nameOf = (url: string) => new URL(url).pathname.slice(1);

async function databaseWith(settings: Record<string, string>): Promise<string> {
  const url = await createDatabase();
  for (const [name, value] of Object.entries(settings)) {
    await sql(url, `ALTER DATABASE ${nameOf(url)} SET ${name} = '${value}'`);
  }
  return url;
}

/** A new role that may only sign in, and the database's URL as that role. */
async function asNewRole(url: string, password = 'secret') {
  const role = `role_${randomUUID().slice(0, 8)}`;
  await sql(url, `CREATE ROLE ${role} LOGIN PASSWORD '${password}'`);
  return { role, url: url.replace(/\/\/[^@]*/, () => `//${role}:${password}`) };
}

async function schemasWithTables(url: string): Promise<string[]> {
  const rows = await sql(url, `SELECT schemaname FROM pg_tables WHERE tablename = 'Instance'`);
  return rows.map(({ schemaname }) => schemaname);
}

async function expectToWork(server: TestServer) {
  expect((await swap(server, await startSwapExploration(server))).errors).toBeUndefined();
  expect((await fetch(`${server.url}/readyz`)).status).toBe(200);
}

/** What a start that fails prints, which must be one line. */
async function refusal(url: string): Promise<string> {
  const command = popmatch(['serve'], { DATABASE_URL: url, PORT: '0' });
  expect(await command.exited).toBe(1);
  expect(command.output()).toMatch(/^popmatch: .*\n$/);
  return command.output();
}

test.each([
  { TimeZone: 'America/New_York' },
  { TimeZone: 'Asia/Kathmandu', DateStyle: 'SQL, DMY' },
  { bytea_output: 'escape', default_transaction_isolation: 'serializable', DateStyle: 'German' },
])('with %j, times are stored and read as they were', async (settings) => {
  const server = await startServerForTest({ DATABASE_URL: await databaseWith(settings) });
  const start = Date.now();
  const id = await startSwapExploration(server);
  await swap(server, id);
  const undo = `mutation { undoSwitch(explorationId: "${id}") { at } }`;
  const answered = (await server.data(undo)).undoSwitch.at;
  const { exploration } = await server.data(
    `{ exploration(id: "${id}") { createdAt instance { createdAt } steps { nodes { at } } } }`,
  );
  const [stored] = await sql(
    server.databaseUrl,
    'SELECT extract(epoch FROM "createdAt") * 1000 AS ms FROM "Instance"',
  );

  expect(exploration.steps.nodes[1].at).toBe(answered);
  expect(Date.parse(exploration.instance.createdAt)).toBe(Number(stored.ms));
  for (const time of [Number(stored.ms), Date.parse(exploration.createdAt), Date.parse(answered)]) {
    expect(time).toBeGreaterThanOrEqual(start);
    expect(time).toBeLessThanOrEqual(Date.now());
  }
});

test.each([
  [{ synchronous_commit: 'off' }, 'synchronous_commit', 'on'],
  [{ synchronous_commit: 'local' }, 'synchronous_commit', 'local'],
  [{}, 'statement_timeout', '2min'],
  [{ statement_timeout: '30s' }, 'statement_timeout', '30s'],
])('with %j, our sessions have %s = %s', async (settings, name, value) => {
  const url = await databaseWith(settings);
  const database = await openDatabase({ url }, pino({ level: 'silent' }));
  onTestFinished(() => database.close());
  expect(await database.prisma.$queryRaw`SELECT current_setting(${name}) AS value`).toEqual([
    { value },
  ]);
});

test('a role with a schema of its own name keeps its tables there', async () => {
  const admin = await createDatabase();
  const { role, url } = await asNewRole(admin);
  await sql(admin, `CREATE SCHEMA AUTHORIZATION ${role}`);
  await expectToWork(await startServerForTest({ DATABASE_URL: url }));
  expect(await schemasWithTables(admin)).toEqual([role]);
});

test('data in public is still found once the role has a schema, even one with empty tables', async () => {
  const first = await startServerForTest();
  await expectToWork(first);
  await sql(first.databaseUrl, 'CREATE SCHEMA popmatch');
  const instances = async () => {
    const server = await startServerForTest({ DATABASE_URL: first.databaseUrl });
    return (await server.data('{ instances { totalCount } }')).instances.totalCount;
  };
  expect(await instances()).toBe(1);

  const client = await connect(`${first.databaseUrl}&schema=popmatch`);
  await migrate(client).finally(() => client.end());
  expect(await instances()).toBe(1);
});

test('schema= puts nothing in the startup packet that a pooler would refuse', async () => {
  const url = await createDatabase();
  const proxy = await startProxy(url);
  proxy.onPacket = (packet, isRequest) =>
    isRequest && /\0(options|search_path)\0/.test(packet.toString()) ? { kind: 'cut' } : undefined;
  await expectToWork(await startServerForTest({ DATABASE_URL: `${proxy.url}&schema=Own` }));
  expect(await schemasWithTables(url)).toEqual(['Own']);
});

test('/readyz fails when the tables are gone', async () => {
  const server = await startServerForTest();
  await sql(server.databaseUrl, 'ALTER SCHEMA public RENAME TO elsewhere');
  expect((await fetch(`${server.url}/readyz`)).status).toBe(503);
});

test.each(['', '&schema=own'])(
  'without the right to create tables%s, it says what to grant',
  async (more) => {
    const { url } = await asNewRole(await createDatabase());
    expect(await refusal(url + more)).toMatch(/may not create .*permission denied.*GRANT/);
  },
);

test('a role that may only read and write runs on tables that are up to date', async () => {
  const { databaseUrl } = await startServerForTest();
  const { role, url } = await asNewRole(databaseUrl);
  await sql(databaseUrl, `GRANT pg_read_all_data, pg_write_all_data TO ${role}`);
  await expectToWork(await startServerForTest({ DATABASE_URL: url }));
});

test.each(['to#ps3cret', 'to/ps3cret', '12/ps3cret', '12#ps3cret', '12?ps3cret', 'a@b/ps3cret'])(
  'the password %s is refused unquoted, without being shown, and works quoted',
  async (password) => {
    const admin = await createDatabase();
    const { role, url } = await asNewRole(admin, password);
    // Not by starting a server, which would look up the misread host if the check failed.
    expect(() => checkDatabaseUrl(url)).toThrow('# as %23, / as %2F');
    expect(() => checkDatabaseUrl(url)).not.toThrow('s3cret');

    await sql(admin, `GRANT CREATE ON SCHEMA public TO ${role}`);
    const quoted = url.replace(password, encodeURIComponent(password));
    await (await openDatabase({ url: quoted }, pino({ level: 'silent' }))).close();
    expect(await schemasWithTables(admin)).toEqual(['public']);
  },
);

test('a start with such a password says so in one line', async () => {
  expect(await refusal('postgresql://127.0.0.1:to#ps3cret@127.0.0.1/db')).toContain('# as %23');
});

async function databaseIn(encoding: string): Promise<string> {
  const url = new URL(inject('postgresUrl'));
  const name = `test_${randomUUID().slice(0, 8)}`;
  const locale = `LOCALE_PROVIDER libc LOCALE 'C'`;
  await sql(
    url.href,
    `CREATE DATABASE ${name} ENCODING '${encoding}' ${locale} TEMPLATE template0`,
  );
  url.pathname = name;
  return url.href;
}

const JAPANESE = 'mutation { createSeries(name: "研究室") { name } }';

test('a new database that is not UTF-8 is refused, and one in use opens with a warning', async () => {
  const url = await databaseIn('LATIN1');
  expect(await refusal(url)).toMatch(/encoding is LATIN1.*ENCODING 'UTF8'/);
  expect(await schemasWithTables(url)).toEqual([]);

  const client = await connect(url);
  await migrate(client).finally(() => client.end());
  const server = await startServerForTest({ DATABASE_URL: url });
  await server.printed(/encoding is LATIN1.*restore it/);
  await expectToWork(server);
  expect((await server.request(JAPANESE)).errors[0].message).toContain('not UTF-8');
});

test('a SQL_ASCII database holds any name', async () => {
  const server = await startServerForTest({ DATABASE_URL: await databaseIn('SQL_ASCII') });
  expect(await server.data(JAPANESE)).toEqual({ createSeries: { name: '研究室' } });
});

test('a full disk is named to the caller, in the log and by /readyz, until there is room', async () => {
  const server = await startServerForTest();
  await sql(
    server.databaseUrl,
    `CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
     CREATE TRIGGER no_room BEFORE INSERT ON "InstanceChunk" EXECUTE FUNCTION no_room()`,
  );
  const result = await server.request(CREATE_INSTANCE, { input: TWO_CHOICES });
  expect([codeOf(result), result.errors[0].message]).toEqual([
    'UNAVAILABLE',
    expect.stringMatching(/disk is full.*Free some space/),
  ]);
  await server.printed(/"level":"error".*disk is full/);
  const ready = await fetch(`${server.url}/readyz`);
  expect([ready.status, await ready.text()]).toEqual([
    503,
    expect.stringContaining('disk is full'),
  ]);

  await sql(server.databaseUrl, 'DROP FUNCTION no_room CASCADE');
  expect((await fetch(`${server.url}/readyz`)).status).toBe(200);
  expect(await sql(server.databaseUrl, 'SELECT FROM "Instance"')).toEqual([]);
});

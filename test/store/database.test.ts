import { EventEmitter, once } from 'node:events';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { isDatabaseDown, openDatabase } from '../../src/store/database.js';
import { ring } from '../../src/store/doorbell.js';
import { openPool } from '../../src/store/pool.js';
import { createDatabase, sql } from '../support/database.js';

const DROP_CONNECTIONS = `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
  WHERE datname = current_database() AND pid <> pg_backend_pid()`;

async function open(url: string) {
  const database = await openDatabase({ url }, pino({ level: 'silent' }));
  onTestFinished(() => database.close());
  return database;
}

test('a ring reaches the listeners of its topic elsewhere, and only on commit', async () => {
  const url = await createDatabase();
  const [writer, reader] = await Promise.all([open(url), open(url)]);
  const heard: string[] = [];
  const listen = (topic: string) => reader.doorbell.listen(topic, () => heard.push(topic));
  ['undone', 'done', 'other'].forEach(listen);
  listen('given up')();
  const last = new Promise<void>((resolve) => reader.doorbell.listen('last', resolve));

  const undone = writer.prisma.$transaction(async (tx) => {
    await ring(tx, 'undone');
    throw new Error('rolled back');
  });
  await expect(undone).rejects.toThrow('rolled back');
  for (const topic of ['done', 'given up', 'last']) await ring(writer.prisma, topic);

  await last;
  expect(heard).toEqual(['done']);
});

test('after its connection drops, the doorbell rings everyone and listens again', async () => {
  const url = await createDatabase();
  const { doorbell, prisma } = await open(url);
  const rings = new EventEmitter();
  doorbell.listen('topic', () => rings.emit('ring', 'topic'));

  await Promise.all([once(rings, 'ring'), sql(url, DROP_CONNECTIONS)]);
  const [heard] = await Promise.all([once(rings, 'ring'), ring(prisma, 'topic')]);
  expect(heard).toEqual(['topic']);
});

test('a connection lost in a transaction counts as down, and a wrong query does not', async () => {
  const url = await createDatabase();
  const { prisma } = await open(url);
  const lost = prisma.$transaction(async (tx) => {
    await sql(url, DROP_CONNECTIONS);
    await tx.series.count();
  });

  await expect(lost).rejects.toSatisfy(isDatabaseDown);
  await expect(prisma.$queryRaw`SELECT 1 / 0`).rejects.not.toSatisfy(isDatabaseDown);
});

test('?schema= keeps the tables in a schema of their own', async () => {
  const url = await createDatabase();
  const { prisma } = await open(`${url}&schema=Allocation`);
  await prisma.series.create({ data: { name: 'projects' } });

  expect(await prisma.$queryRaw`SELECT name FROM "Series"`).toEqual([{ name: 'projects' }]);
  expect(await sql(url, 'SELECT name FROM "Allocation"."Series"')).toHaveLength(1);
  expect(await sql(url, `SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
});

test('a connection that comes back inside a transaction, or overdue, is not used again', async () => {
  const url = await createDatabase();
  const { pool, closePool } = openPool(() => url, { timeoutMs: 1000, onServerError() {} });
  onTestFinished(closePool);
  const backend = async () => (await pool.query('SELECT pg_backend_pid() AS pid')).rows[0].pid;
  async function isKeptAfter(statement: string) {
    const before = await backend();
    const client = await pool.connect();
    await client.query(statement).catch(() => undefined);
    client.release();
    return (await backend()) === before;
  }

  expect(await isKeptAfter('BEGIN; COMMIT')).toBe(true);
  expect(await isKeptAfter('BEGIN')).toBe(false);
  await pool.query('SET statement_timeout = 0');
  expect(await isKeptAfter('SELECT pg_sleep(30)')).toBe(false);
});

import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../src/store/connection.js';
import { popmatch } from '../support/command.js';
import { createDatabase, sql } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { openRawSocket } from '../support/raw.js';
import { startServerForTest, type TestServer } from '../support/server.js';

const CREATE_SERIES = 'mutation { createSeries(name: "late") { name } }';

/** Makes writes to a table wait, so that requests are surely under way. */
async function holdUpWrites({ databaseUrl }: TestServer) {
  const holder = await connect(databaseUrl);
  onTestFinished(() => holder.end());
  await holder.query('BEGIN; LOCK TABLE "Series"');
  const waiting = `SELECT FROM pg_stat_activity
    WHERE datname = current_database() AND wait_event_type = 'Lock'`;
  return {
    reached: (count: number) =>
      eventually(async () => expect(await sql(databaseUrl, waiting)).toHaveLength(count)),
    release: () => holder.query('COMMIT'),
  };
}

test('SIGTERM lets the requests under way finish, and tells sockets to go elsewhere', async () => {
  const server = await startServerForTest();
  const idle = await openRawSocket(server.url);
  await idle.greet();
  const writes = await holdUpWrites(server);
  const answers = Promise.all([
    server.request(CREATE_SERIES),
    server.subscribe(CREATE_SERIES).next(),
  ]);
  await writes.reached(2);

  const exited = server.stop();
  await server.printed(/Stopping/);
  idle.send({ id: '1', type: 'subscribe', payload: { query: '{ __typename }' } });
  expect((await idle.receive()).payload[0].extensions.code).toBe('UNAVAILABLE');
  await writes.release();

  const created = { data: { createSeries: { name: 'late' } } };
  expect(await answers).toEqual([created, created]);
  expect((await idle.closed).code).toBe(1001);
  expect(await exited).toBe(0);
});

test('a request that outlasts the drain does not keep the server alive', async () => {
  const server = await startServerForTest({ POPMATCH_DRAIN_SECONDS: '0.1' });
  const writes = await holdUpWrites(server);
  const answer = server.request(CREATE_SERIES).catch(() => 'cut off');
  await writes.reached(1);

  expect(await server.stop()).toBe(0);
  expect(await answer).toBe('cut off');
});

test('a wrong DATABASE_URL ends the start with the cause, and without the password', async () => {
  const url = new URL(await createDatabase());
  url.password = 'mistaken';
  const command = popmatch(['serve'], { DATABASE_URL: url.href, PORT: '0' });

  expect(await command.exited).toBe(1);
  expect(command.output()).toMatch(/password authentication failed.*Check DATABASE_URL/);
  expect(command.output()).not.toContain('mistaken');
});

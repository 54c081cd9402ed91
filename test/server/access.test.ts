import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { authorization, clientOf } from '../support/client.js';
import { popmatch } from '../support/command.js';
import { createFolder } from '../support/database.js';
import { answerBeforeBody, openRawSocket, statusOf, upgradeStatusOf } from '../support/raw.js';
import { startServer, type TestServer } from '../support/server.js';
import {
  codeOf,
  CREATE_INSTANCE,
  createSwapInstance,
  solve,
  startSwapExploration,
  STEP_NUMBERS,
  swap,
  swapInstance,
} from '../support/swap.js';
import { TRANSPORTS } from '../support/transports.js';

const FRIEND = 'https://friend.example';

describe('without a token', () => {
  let server: TestServer;
  beforeAll(async () => {
    server = await startServer({ POPMATCH_ALLOWED_ORIGINS: FRIEND });
  });
  afterAll(() => server.stop());

  async function statuses(headers: Record<string, string>) {
    const { port } = new URL(server.url);
    const filledIn = JSON.parse(JSON.stringify(headers).replaceAll('PORT', port));
    return [
      await statusOf(`${server.url}/graphql?query={__typename}`, filledIn),
      await upgradeStatusOf(server.url, filledIn),
    ];
  }

  test('the server refuses to start on another address than loopback', async () => {
    const env = { HOST: '0.0.0.0', PORT: '0', POPMATCH_DATA_DIR: await createFolder() };
    const command = popmatch(['serve'], env);
    expect(await command.exited).toBe(1);
    expect(command.output()).toContain('Set POPMATCH_ADMIN_TOKEN');
  });

  test.each<Record<string, string>>([
    {},
    { origin: 'http://127.0.0.1:PORT' },
    { origin: 'http://localhost:PORT' },
    { host: 'LOCALHOST:9000', origin: 'http://localhost:9000' },
    { host: '[::1]:PORT' },
    { origin: FRIEND },
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' },
  ])('%j is served', async (headers) => {
    expect(await statuses(headers)).toEqual([200, 101]);
  });

  test.each<Record<string, string>>([
    { host: 'elsewhere.example:PORT' },
    { host: 'elsewhere.example:PORT', origin: 'http://elsewhere.example:PORT' },
    { host: '127.0.0.1.elsewhere.example' },
    { host: 'elsewhere.example@localhost' },
    { origin: 'http://elsewhere.example' },
    { origin: 'http://localhost:1' },
    { origin: `${FRIEND}.elsewhere.example` },
    { origin: 'null' },
    { origin: 'http://elsewhere.example', 'x-forwarded-host': 'elsewhere.example' },
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'image' },
  ])('%j is refused', async (headers) => {
    expect(await statuses(headers)).toEqual([403, 403]);
  });

  test('only an allowed origin passes a preflight', async () => {
    const allowedFor = async (origin: string) => {
      const headers = { origin, 'access-control-request-method': 'POST' };
      const response = await fetch(`${server.url}/graphql`, { method: 'OPTIONS', headers });
      return response.headers.get('access-control-allow-origin');
    };
    expect(await allowedFor(FRIEND)).toBe(FRIEND);
    expect(await allowedFor('https://elsewhere.example')).toBeNull();
  });
});

describe('with tokens', () => {
  const ADMIN = 'admin-secret';
  const READ = 'read-secret';
  let server: TestServer;
  beforeAll(async () => {
    server = await startServer({
      POPMATCH_ADMIN_TOKEN: ADMIN,
      POPMATCH_READ_TOKEN: READ,
      POPMATCH_LOG_LEVEL: 'debug',
    });
  });
  afterAll(() => server.stop());

  test.each(TRANSPORTS)('over %s only the admin token may write', async (_name, send) => {
    const reader = clientOf(server.url, READ);
    const input = swapInstance();
    const count = async () => (await send(reader, '{ instances { totalCount } }')).data.instances;
    const before = await count();

    expect(codeOf(await send(reader, CREATE_INSTANCE, { input }))).toBe('FORBIDDEN');
    expect(await count()).toEqual(before);
    expect((await send(server, CREATE_INSTANCE, { input })).errors).toBeUndefined();
    expect(await count()).toEqual({ totalCount: before.totalCount + 1 });
  });

  test('the read token may subscribe', async () => {
    const id = await startSwapExploration(server);
    await swap(server, id);
    const steps = clientOf(server.url, READ).subscribe(STEP_NUMBERS, { id });
    expect(await steps.take(1)).toEqual([{ switchApplied: { number: 1 } }]);
    await steps.close();
  });

  test.each([undefined, 'wrong', `${ADMIN}x`, ADMIN.slice(0, -1)])(
    '%s is no token',
    async (token) => {
      const stranger = clientOf(server.url, token);
      expect(codeOf(await stranger.request('{ __typename }'))).toBe('UNAUTHENTICATED');
      await expect(stranger.subscribe('{ __typename }').next()).rejects.toThrow(
        '4403 UNAUTHENTICATED',
      );
    },
  );

  test('downloads and metrics need a token, and pages and probes do not', async () => {
    const { matching } = await solve(server, await createSwapInstance(server));
    for (const path of [matching.downloadUrl, '/metrics']) {
      const { href } = new URL(path, server.url);
      expect(await statusOf(href, {})).toBe(401);
      expect(await statusOf(href, authorization(READ))).toBe(200);
    }
    for (const path of ['/', '/graphiql', '/healthz', '/readyz']) {
      expect(await statusOf(server.url + path, {})).toBe(200);
    }
  });

  test("the server's own pages work under any host name, also behind a proxy", async () => {
    const origin = 'https://match.example';
    expect(await upgradeStatusOf(server.url, { origin, host: 'match.example' })).toBe(101);
    expect(await upgradeStatusOf(server.url, { origin, 'x-forwarded-host': 'match.example' })).toBe(
      101,
    );
    expect(await upgradeStatusOf(server.url, { origin, host: 'other.example' })).toBe(403);
  });

  test("a stranger's body is not waited for", async () => {
    expect(await answerBeforeBody(server.url, { 'content-length': 100_000_000 })).toEqual({
      status: 401,
      code: 'UNAUTHENTICATED',
    });
  });

  test('a socket that sends much before its token is dropped', async () => {
    const { socket, closed } = await openRawSocket(server.url);
    socket.send(' '.repeat(100_000), { fin: false });
    expect(await closed).toEqual({ code: 4401, reason: 'UNAUTHENTICATED' });
  });

  test('the log has a line for a request, but neither tokens nor preferences', async () => {
    const applicants = [{ name: 'Private Person', preferences: ['Private Post', 'Private Post'] }];
    await server.request(CREATE_INSTANCE, { input: { name: 'x', applicants } });
    await server.subscribe(CREATE_INSTANCE, { input: { applicants } }).next();
    await statusOf(`${server.url}/graphql?query={instance(id:"Private"){id}}`, authorization(READ));
    await server.request('query Last { __typename }');

    const [line] = await server.printed(/^.*"operation":"Last".*\n/m);
    expect(JSON.parse(line)).toMatchObject({ level: 'info', outcome: 'OK', status: 200 });
    expect(server.output()).not.toMatch(/secret|Private/);
  });
});

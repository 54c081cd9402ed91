import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSettings } from '../../src/cli/settings.js';

test('by default the server is on loopback, with its data in a lasting folder', () => {
  expect(
    readSettings({ XDG_DATA_HOME: '/data', HOST: '', POPMATCH_ADMIN_TOKEN: '' }),
  ).toMatchObject({
    database: { dataFolder: '/data/popmatch' },
    api: { host: '127.0.0.1', port: 4000, tokens: { admin: undefined } },
  });
});

test.each([
  { HOST: 'localhost' },
  { HOST: '::1' },
  { HOST: '0.0.0.0', POPMATCH_ADMIN_TOKEN: 'a' },
  { HOST: '::', POPMATCH_READ_TOKEN: 'r', POPMATCH_ALLOWED_ORIGINS: '*' },
])('%j is accepted', (env) => {
  expect(readSettings(env).api.host).toBe(env.HOST);
});

test('origins are read as a browser writes them', () => {
  const env = { POPMATCH_ALLOWED_ORIGINS: 'https://A.example:443/, http://localhost:5173' };
  expect(readSettings(env).api.allowedOrigins).toEqual([
    'https://a.example',
    'http://localhost:5173',
  ]);
});

test.each([
  { HOST: '::' },
  { HOST: 'localhost.example' },
  { HOST: '0.0.0.0', POPMATCH_ADMIN_TOKEN: '' },
  { PORT: 'http' },
  { PORT: '65536' },
  { DATABASE_URL: 'mysql://localhost/x' },
  { POPMATCH_READ_TOKEN: 'same', POPMATCH_ADMIN_TOKEN: 'same' },
  { POPMATCH_ADMIN_TOKEN: 'two words' },
  { POPMATCH_ALLOWED_ORIGINS: '*' },
  { POPMATCH_ALLOWED_ORIGINS: 'example.org' },
  { POPMATCH_MAX_DEPTH: '1.5' },
  { POPMATCH_WORKERS: '0' },
  { POPMATCH_LOG_LEVEL: 'loud' },
])('%j is refused by name', (env) => {
  expect(() => readSettings(env)).toThrow(Object.keys(env)[0]);
});

test('the manual lists every setting, with its default', () => {
  const manual = readFileSync(new URL('../../docs/operations.md', import.meta.url), 'utf8');
  const namesRead = new Set<string>();
  const defaults = readSettings(
    new Proxy({}, { get: (_env, name) => void namesRead.add(String(name)) }),
  );

  for (const name of namesRead) expect(manual).toContain(name);
  const rows = [...manual.matchAll(/^\| `([A-Z_]+)` +\| `([^`~]+)`/gm)];
  expect(rows.length).toBeGreaterThan(10);
  expect(readSettings(Object.fromEntries(rows.map(([, name, value]) => [name, value])))).toEqual(
    defaults,
  );
});

import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { PACKAGE_ROOT } from '../../src/package-root.js';
import { startServer } from '../support/server.js';

const page = readFileSync(join(PACKAGE_ROOT, 'docs', 'front-ends.md'), 'utf8');

function blocks(language: string): string {
  const fenced = new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, 'gms');
  return [...page.matchAll(fenced)].map(([, block]) => block).join('');
}

test('the examples, run as one program, print what the page shows', async () => {
  const server = await startServer({ POPMATCH_ADMIN_TOKEN: 'replace-with-your-own-token' });
  onTestFinished(async () => void (await server.stop()));
  // Node 20 lacks the WebSocket that browsers have.
  const program =
    "globalThis.WebSocket = (await import('ws')).WebSocket;\n" +
    blocks('js').replace('http://localhost:4000', server.url);

  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '--eval', program],
    { cwd: PACKAGE_ROOT },
  );
  expect(stdout).toBe(blocks('text'));
});

test('the files that the page points to exist', () => {
  const paths = [...page.matchAll(/`(src\/[^`]+)`/g)].map(([, path]) => path);
  expect(paths).toContain('src/web/codegen.ts');
  expect(paths.filter((path) => !existsSync(join(PACKAGE_ROOT, path)))).toEqual([]);
});

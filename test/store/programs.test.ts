import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { runProgram } from '../../src/store/embedded/programs.js';
import { createFolder } from '../support/database.js';

async function runAsPgCtl(script: string) {
  const folder = await createFolder();
  await writeFile(join(folder, 'pg_ctl'), script, { mode: 0o755 });
  await runProgram({ binFolder: folder, account: undefined }, 'pg_ctl', folder, []);
  return folder;
}

describe.skipIf(process.platform === 'win32')('a script in the place of pg_ctl', () => {
  test('is done when it exits, though its child holds the pipes as on Windows', async () => {
    const folder = await runAsPgCtl('#!/bin/sh\nsleep 600 &\necho $! > child\n');
    const child = Number(await readFile(join(folder, 'child'), 'utf8'));
    onTestFinished(() => void process.kill(child));
    expect(process.kill(child, 0)).toBe(true);
  });

  test.each([
    ['its loader', '#!/lib/no-such-loader\n'],
    ['a library', '#!/bin/sh\necho "Error relocating pg_ctl" >&2\nexit 127\n'],
  ])('that lacks %s, as on Alpine, gets the blame itself', async (_what, script) => {
    await expect(runAsPgCtl(script)).rejects.toMatchObject({
      name: 'SetupError',
      message: expect.stringMatching(/^The embedded PostgreSQL cannot run.*Alpine.*DATABASE_URL/),
    });
  });

  test('that fails has its words passed on', async () => {
    await expect(runAsPgCtl('#!/bin/sh\necho no good >&2\nexit 1\n')).rejects.toThrow(
      'pg_ctl failed: no good',
    );
  });
});

// These install from the npm registry, as a user does.
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { PACKAGE_ROOT } from '../../src/package-root.js';
import { startCommand } from '../support/command.js';
import { createFolder } from '../support/database.js';
import { serverOf } from '../support/server.js';
import { copyOfProject, expectMainJob, INSTALL_TIMEOUT, NPM_ENV, run } from './support.js';

async function tarball(): Promise<string> {
  const folder = await createFolder();
  await run(PACKAGE_ROOT, 'npm', 'pack', '--pack-destination', folder);
  return join(folder, (await readdir(folder))[0]);
}

async function gitUrl(): Promise<string> {
  const folder = await copyOfProject();
  await run(folder, 'git', 'init');
  await run(folder, 'git', 'add', '.');
  await run(
    folder,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=',
    'commit',
    '--no-gpg-sign',
    '-m',
    'Copy',
  );
  return `git+${pathToFileURL(folder)}`;
}

describe.each([
  ['a tarball, with no install scripts', tarball, ['--ignore-scripts']],
  ['a git URL', gitUrl, []],
])('installed from %s', (_name, source, flags) => {
  let folder: string;
  beforeAll(async () => {
    folder = await createFolder();
    await writeFile(join(folder, 'package.json'), '{ "private": true }');
    await run(folder, 'npm', 'install', ...flags, await source());
  }, INSTALL_TIMEOUT);

  test('npx popmatch serve does the main job, and stops with npx', async () => {
    const env = { ...NPM_ENV, PORT: '0', POPMATCH_DATA_DIR: 'data' };
    const server = await serverOf(
      startCommand('npx', ['--no', 'popmatch', 'serve'], { cwd: folder, env }),
    );
    onTestFinished(async () => void (await server.stop()));
    await expectMainJob(server);

    await server.stop();
    expect(await readdir(join(folder, 'data', 'postgres'))).not.toContain('postmaster.pid');
  });

  test('npx popmatch solve places the applicants of the bundled example', async () => {
    const example = 'node_modules/popmatch/examples/seminar.soi';
    const output = await run(
      folder,
      'npx',
      '--no',
      'popmatch',
      'solve',
      example,
      '--format',
      'csv',
    );
    expect(output).toMatch(/applicant,post,rank/i);
  });

  test('the library loads', async () => {
    const script = 'console.log(typeof (await import("popmatch")).solve)';
    expect(await run(folder, 'node', '--input-type=module', '-e', script)).toBe('function\n');
  });

  test('the manual backs up and restores as it says', async () => {
    const manual = await readFile(join(folder, 'node_modules/popmatch/docs/database.md'), 'utf8');
    const [, commands] = manual.match(/## Backup and restore[^]*?```sh\n([^]*?)```/)!;
    const output = await run(folder, 'sh', '-ec', `export POPMATCH_DATA_DIR=data\n${commands}`);
    expect(output).toContain('Restored');
  });
});

import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startCommand } from '../support/command.js';
import { createFolder } from '../support/database.js';
import { serverOf } from '../support/server.js';
import { copyOfProject, expectMainJob, INSTALL_TIMEOUT, NPM_ENV } from './support.js';

test(
  'npm start installs, builds and serves, and builds nothing the next time',
  { timeout: INSTALL_TIMEOUT },
  async () => {
    const cwd = await copyOfProject();
    const dataHome = await createFolder();
    async function npmStart() {
      const env = { ...NPM_ENV, PORT: '0', XDG_DATA_HOME: dataHome };
      const server = await serverOf(startCommand('npm', ['start'], { cwd, env }));
      onTestFinished(async () => void (await server.stop()));
      return server;
    }

    const first = await npmStart();
    expect(first.output()).toContain(join(dataHome, 'popmatch'));
    await expectMainJob(first);
    expect(await first.stop()).toBe(0);
    expect(await readdir(join(dataHome, 'popmatch', 'postgres'))).not.toContain('postmaster.pid');

    const second = await npmStart();
    expect(first.output()).toMatch(/Installing[^]*Compiling/);
    expect(second.output()).not.toMatch(/Installing|Generating|Compiling|Bundling/);
    expect(await second.data('{ instances { totalCount } }')).toEqual({
      instances: { totalCount: 1 },
    });
  },
);

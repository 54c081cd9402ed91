import { existsSync } from 'node:fs';
import { cp, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect } from 'vitest';
import { PACKAGE_ROOT } from '../../src/package-root.js';
import type { TestClient } from '../support/client.js';
import { startCommand } from '../support/command.js';
import { createFolder } from '../support/database.js';
import { STEP_NUMBERS, swap } from '../support/swap.js';

export const INSTALL_TIMEOUT = 900_000;

/** The npm that runs these tests describes its own project in the environment. */
export const NPM_ENV = {
  npm_config_local_prefix: undefined,
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};

/** Gives the command's output, and fails with it unless the command succeeds. */
export async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  const command = startCommand(program, args, { cwd, env: NPM_ENV });
  expect(await command.exited, command.output()).toBe(0);
  return command.output();
}

/** What a clone would hold if everything were committed now. */
export async function copyOfProject(): Promise<string> {
  const folder = await createFolder();
  const files = await run(PACKAGE_ROOT, 'git', 'ls-files', '-zco', '--exclude-standard');
  for (const file of files.split('\0').filter(Boolean)) {
    const source = join(PACKAGE_ROOT, file);
    if (existsSync(source)) await cp(source, join(folder, file));
  }
  return folder;
}

/** Import a file, solve it, watch a switch arrive, and open the workbench. */
export async function expectMainJob(server: TestClient & { url: string }): Promise<void> {
  const text = await readFile(join(PACKAGE_ROOT, 'examples', 'seminar.soi'), 'utf8');
  const { importInstance } = await server.data(
    `mutation ($text: String!) {
      importInstance(input: { preferences: { filename: "seminar.soi", text: $text } }) {
        instance { solve(criterion: GENEROUS) { matching { id audit { popular } } } }
      }
    }`,
    { text },
  );
  const { matching } = importInstance.instance.solve;
  expect(matching.audit).toEqual({ popular: true });

  const start = 'mutation ($id: ID!) { startExploration(matchingId: $id) { id } }';
  const { id } = (await server.data(start, { id: matching.id })).startExploration;
  const steps = server.subscribe(STEP_NUMBERS, { id });
  await swap(server, id);
  expect(await steps.take(1)).toEqual([{ switchApplied: { number: 1 } }]);
  await steps.close();

  expect(await (await fetch(server.url)).text()).toContain('/assets/');
}

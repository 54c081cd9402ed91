import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Runs a command, and shows its output only if it fails: stdout may belong to `npm pack --json`. */
export function run(command, args, options = {}) {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: Infinity,
    ...options,
  });
  if (status !== 0) {
    throw new Error(`${[command, ...args].join(' ')}\n${error?.message ?? stdout + stderr}`);
  }
}

/** Runs a program of an installed package. */
export function runTool(packageName, program, args, env = {}) {
  const folder = join('node_modules', packageName);
  const { bin } = readJson(join(folder, 'package.json'));
  run(process.execPath, [join(folder, bin[program]), ...args], { env: { ...process.env, ...env } });
}

export function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

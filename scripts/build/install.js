import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, run } from './run.js';

export function installIfNeeded() {
  const { packages } = readJson('package-lock.json');
  const needed = Object.entries(packages).filter(([folder, { optional }]) => folder && !optional);
  const isCurrent = needed.every(([folder, { version }]) => installedVersion(folder) === version);
  // npm writes this file last, so an interrupted install lacks it.
  if (isCurrent && existsSync(join('node_modules', '.package-lock.json'))) return;

  console.error('Installing dependencies');
  // The flags undo what an outer npm command, or NODE_ENV, hands down through the environment.
  // No dependency needs its install script, and our own would start this build again.
  const flags = '--include=dev --ignore-scripts --no-global --no-dry-run --no-audit --no-fund';
  run(`npm ci ${flags}`, [], { shell: true });
}

function installedVersion(folder) {
  const manifest = join(folder, 'package.json');
  return existsSync(manifest) ? readJson(manifest).version.replace(/^v/, '') : undefined;
}

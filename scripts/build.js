// `node scripts/build.js [STEP...]` installs and builds whatever is out of date.
// It runs on a fresh clone, so it is plain JavaScript and imports nothing from node_modules.
import { fileURLToPath } from 'node:url';
import { installIfNeeded } from './build/install.js';
import { whileLocked } from './build/lock.js';
import { runIfStale } from './build/stamps.js';
import { STEPS } from './build/steps.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function build(name) {
  const step = STEPS.get(name);
  if (!step) throw new Error(`There is no step "${name}", only ${[...STEPS.keys()].join(', ')}.`);
  step.needs.forEach(build);
  runIfStale(name, step);
}

try {
  const names = process.argv.slice(2);
  await whileLocked(() => {
    installIfNeeded();
    (names.length > 0 ? names : ['server', 'web']).forEach(build);
  });
} catch (error) {
  console.error(`The build failed. ${error.message}`);
  process.exitCode = 1;
}

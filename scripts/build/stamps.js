import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, posix } from 'node:path';

const STAMPS = join('node_modules', '.cache', 'popmatch');
const COMMON_INPUTS = ['package-lock.json', 'scripts/build/steps.js'];

/** Runs the step unless its output exists and was made from inputs with the same content. */
export function runIfStale(name, step) {
  const stamp = join(STAMPS, name);
  const digest = digestOf([...COMMON_INPUTS, ...step.inputs], step.except ?? []);
  const isFresh = existsSync(stamp) && readFileSync(stamp, 'utf8') === digest;
  if (isFresh && existsSync(step.output)) return;

  console.error(step.title);
  rmSync(stamp, { force: true });
  step.run();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, digest);
}

function digestOf(inputs, except) {
  const hash = createHash('sha256');
  function add(path) {
    if (except.includes(path)) return;
    if (statSync(path).isDirectory()) {
      for (const entry of readdirSync(path).sort()) add(posix.join(path, entry));
    } else {
      hash.update(`${path}\0`).update(readFileSync(path));
    }
  }
  inputs.forEach(add);
  return hash.digest('hex');
}

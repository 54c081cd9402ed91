import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { serialize } from 'node:v8';
import type { Instance } from '../../src/core/instance.js';
import type { Criterion } from '../../src/core/criteria/criteria.js';
import { percentile } from '../measure.js';
import { scratchPath } from '../scratch.js';

/** What the runtime frees or takes meanwhile moves a single probe by a few megabytes. */
const PROBES = 5;

/** The bytes of the instance, and those by which a fresh process grows while it solves it once. */
export function peakMemory(instance: Instance, criterion: Criterion, among = 'POPULAR'): number {
  const file = scratchPath('instance.bin');
  writeFileSync(file, serialize(instance));
  const probe = fileURLToPath(new URL('memory-probe.ts', import.meta.url));
  const args = [...process.execArgv, probe, file, criterion, among];
  const probes = Array.from({ length: PROBES }, () =>
    Number(execFileSync(process.execPath, args, { encoding: 'utf8' })),
  );
  return percentile(probes, 0.5);
}

import { readFileSync } from 'node:fs';

export interface Timed<T> {
  ms: number;
  value: T;
}

/** The fastest of several runs. Peers are timed the same way. */
export function fastest<T>(runs: number, work: () => T): Timed<T> {
  let best: Timed<T> | undefined;
  for (let run = 0; run < runs || !best; run++) {
    const started = performance.now();
    const value = work();
    const ms = performance.now() - started;
    if (!best || ms < best.ms) best = { ms, value };
  }
  return best;
}

/** The same for several jobs, run in turns, so that a slow spell of the machine hits them all. */
export function fastestInTurns(runs: number, jobs: (() => unknown)[]): number[] {
  const best = jobs.map(() => Infinity);
  for (let run = 0; run < runs; run++) {
    jobs.forEach((job, at) => (best[at] = Math.min(best[at], fastest(1, job).ms)));
  }
  return best;
}

/** The most memory that a process has held. getrusage would count its parent's from before exec. */
export function peakResidentBytes(pid: number): number {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]);
}

/** The value that this share of the samples do not exceed. */
export function percentile(samples: number[], share: number): number {
  return samples.toSorted((left, right) => left - right)[Math.ceil(share * samples.length) - 1];
}

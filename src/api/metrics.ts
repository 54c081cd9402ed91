import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { ServiceObserver } from '../service/service.js';

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300];

export type Transport = 'http' | 'websocket';

export interface Metrics extends ServiceObserver {
  registry: Registry;
  /** The outcome is OK, or the code of the first error. */
  answered(transport: Transport, outcome: string, seconds: number): void;
  watchQueue(depth: () => number): void;
  watchSubscribers(count: () => number): void;
}

export function createMetrics(): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });

  const requests = new Counter({
    name: 'popmatch_requests_total',
    help: 'GraphQL operations and downloads, by OK or the code of their first error.',
    labelNames: ['transport', 'outcome'],
    registers,
  });
  const requestSeconds = new Histogram({
    name: 'popmatch_request_duration_seconds',
    help: 'Time to answer a request, or to start a subscription.',
    labelNames: ['transport'],
    buckets: SECONDS,
    registers,
  });
  const solveSeconds = new Histogram({
    name: 'popmatch_solve_duration_seconds',
    help: 'Time to compute a solution that the cache did not have.',
    labelNames: ['criterion', 'among'],
    buckets: SECONDS,
    registers,
  });
  const cacheHits = new Counter({
    name: 'popmatch_solve_cache_hits_total',
    help: 'Solves that were answered from the cache.',
    registers,
  });

  function watch(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({ name, help, registers, collect: () => gauge.set(read()) });
  }

  return {
    registry,
    answered(transport, outcome, seconds) {
      requests.inc({ transport, outcome });
      requestSeconds.observe({ transport }, seconds);
    },
    solved: (labels, seconds) => solveSeconds.observe(labels, seconds),
    cacheHit: () => cacheHits.inc(),
    watchQueue: (depth) => watch('popmatch_queue_depth', 'Jobs that wait for a worker.', depth),
    watchSubscribers: (count) => watch('popmatch_subscribers', 'Open subscriptions.', count),
  };
}

import { setTimeout } from 'node:timers/promises';
import type { TestServer } from '../../test/support/server.js';
import { send } from './http.js';

const HEALTH_INTERVAL_MS = 10;
/** After long work of its own, the client has to notice which idle connections were closed. */
export const NOTICE_CLOSED_MS = 100;

/** Probes go out on a schedule, not one after another, so that a stall counts for its full length. */
export async function probeHealth(server: TestServer, until: Promise<unknown>): Promise<number[]> {
  let running = true;
  const stop = (): boolean => (running = false);
  until.then(stop, stop);
  const probes: Promise<number>[] = [];
  while (running) {
    const sent = performance.now();
    probes.push(send(`${server.url}/healthz`).then(() => performance.now() - sent));
    await setTimeout(HEALTH_INTERVAL_MS);
  }
  return Promise.all(probes);
}

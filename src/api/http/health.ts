import { Router } from 'express';
import { setTimeout as delay } from 'node:timers/promises';
import { ServiceError } from '../../service/errors.js';
import type { Database } from '../../store/database.js';
import type { Traffic } from '../traffic.js';

const PING_TIMEOUT_MS = 3_000;

/** /healthz says that the process lives, and /readyz that it can serve. */
export function healthRouter(database: Database, traffic: Traffic): Router {
  // Anyone may ask, so probes that come together share one connection.
  let ping: Promise<boolean> | undefined;

  function databaseAnswers(): Promise<boolean> {
    ping ??= database
      .ping()
      .then(
        () => true,
        () => false,
      )
      .finally(() => (ping = undefined));
    return Promise.race([ping, delay(PING_TIMEOUT_MS, false, { ref: false })]);
  }

  return Router()
    .get('/healthz', (_request, response) => {
      response.json({ status: 'ok' });
    })
    .get('/readyz', async (_request, response) => {
      traffic.assertOpen();
      if (!(await databaseAnswers())) {
        throw new ServiceError('UNAVAILABLE', 'The database does not answer.');
      }
      response.json({ status: 'ok' });
    });
}

import { Router } from 'express';
import { setTimeout as delay } from 'node:timers/promises';
import { ServiceError } from '../../service/errors.js';
import { DISK_FULL, DISK_FULL_MESSAGE, hasSqlState } from '../../store/database-down.js';
import type { Database } from '../../store/database.js';
import type { Traffic } from '../traffic.js';

const PING_TIMEOUT_MS = 3_000;
const NO_ANSWER = 'The database does not answer.';

/** /healthz says that the process lives, and /readyz that it can serve. */
export function healthRouter(database: Database, traffic: Traffic): Router {
  // /readyz needs no token, so concurrent probes share one query and cannot exhaust the pool.
  let ping: Promise<string | null> | undefined;

  /** Null when the database can serve. */
  function databaseFault(): Promise<string | null> {
    ping ??= database
      .ping()
      .then(
        () => null,
        (error) => (hasSqlState(error, DISK_FULL) ? DISK_FULL_MESSAGE : NO_ANSWER),
      )
      .finally(() => (ping = undefined));
    return Promise.race([ping, delay(PING_TIMEOUT_MS, NO_ANSWER, { ref: false })]);
  }

  return Router()
    .get('/healthz', (_request, response) => {
      response.json({ status: 'ok' });
    })
    .get('/readyz', async (_request, response) => {
      traffic.assertOpen();
      const fault = await databaseFault();
      if (fault) throw new ServiceError('UNAVAILABLE', fault);
      response.json({ status: 'ok' });
    });
}

import type { Logger } from 'pino';
import { ServiceError } from '../service/errors.js';
import type { Metrics, Transport } from './metrics.js';

const MAX_NAME_LENGTH = 100;

/** What is logged of a request. Queries, variables and headers never are. */
export interface RequestSummary {
  /** OK, or the code of the first error. */
  outcome: string;
  operation?: string | null;
  method?: string;
  route?: string;
  status?: number;
}

/** The requests under way, over both transports. */
export interface Traffic {
  /** Counts a request in, and returns the function that counts it out and logs it. */
  begin(transport: Transport): (summary: RequestSummary) => void;
  /** Throws once the server is stopping. */
  assertOpen(): void;
  /** Takes no more requests, and waits up to this long for those under way. */
  drain(seconds: number): Promise<void>;
}

export function createTraffic(metrics: Metrics, logger: Logger): Traffic {
  let underWay = 0;
  let onDrained: (() => void) | undefined;

  return {
    begin(transport) {
      const start = performance.now();
      underWay++;
      return (summary) => {
        const elapsed = performance.now() - start;
        const operation = summary.operation?.slice(0, MAX_NAME_LENGTH);
        metrics.answered(transport, summary.outcome, elapsed / 1000);
        logger.info({ transport, ...summary, operation, ms: Math.round(elapsed) }, 'Request');
        if (--underWay === 0) onDrained?.();
      };
    },
    assertOpen() {
      if (onDrained) throw new ServiceError('UNAVAILABLE', 'The server is shutting down.');
    },
    drain(seconds) {
      return new Promise((resolve) => {
        onDrained = resolve;
        if (underWay === 0) resolve();
        setTimeout(resolve, seconds * 1000).unref();
      });
    },
  };
}

import { setTimeout as delay } from 'node:timers/promises';
import pg from 'pg';
import { hasCode } from '../system-error.js';
import { prepareSession } from './session.js';

/** Gives the database's URL. That of the embedded one changes when it restarts on another port. */
export type Address = () => string;

const RETRY_MS = 250;
const START_PATIENCE_MS = 15_000;
const STARTING_OR_STOPPING = '57P03';

export function clientConfig(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    fallback_application_name: 'popmatch',
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
}

/** One connection of its own. If it breaks, its queries fail and it emits `end`. */
export async function connect(url: string, config: pg.ClientConfig = {}): Promise<pg.Client> {
  const client = new pg.Client({ ...clientConfig(url), ...config });
  client.on('error', () => void client.end());
  await client.connect();
  await prepareSession(client, url).catch((error: unknown) => {
    client.connection.stream.destroy();
    throw error;
  });
  return client;
}

/** Repeats an attempt to reach a server for a while, and for as long as that server recovers. */
export async function patiently<T>(
  attempt: () => Promise<T>,
  mayPass: (error: unknown) => boolean,
): Promise<T> {
  const deadline = Date.now() + START_PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      const worthWaiting = mayPass(error) && Date.now() < deadline;
      if (!worthWaiting && !hasCode(error, STARTING_OR_STOPPING)) throw error;
      await delay(RETRY_MS);
    }
  }
}

export interface KeptConnection {
  /** Stops reconnecting, and hands over the connection if there is one. */
  release(): Promise<pg.Client | undefined>;
}

/** Holds on to a connection, and opens another whenever it ends. */
export function keepConnected(
  first: pg.Client,
  reopen: () => Promise<pg.Client>,
  { onLost, onFailure }: { onLost(): void; onFailure?(error: unknown): void },
): KeptConnection {
  let current: pg.Client | undefined;
  let reconnecting = Promise.resolve();
  let released = false;

  function hold(client: pg.Client): void {
    current = client;
    client.once('end', () => {
      current = undefined;
      if (released) return;
      onLost();
      reconnecting = reconnect();
    });
  }

  async function reconnect(): Promise<void> {
    while (!released && !current) {
      await reopen().then(hold, (error: unknown) => {
        onFailure?.(error);
        return delay(RETRY_MS);
      });
    }
  }

  hold(first);
  return {
    async release() {
      released = true;
      await reconnecting;
      return current;
    },
  };
}

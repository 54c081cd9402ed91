import type pg from 'pg';
import type { Logger } from 'pino';
import { connect, keepConnected, type Address } from './connection.js';
import type { Prisma } from './generated/client.js';

const CHANNEL = 'popmatch';
const HEARTBEAT_MS = 5_000;

/**
 * Tells every replica that there is something new to read. A ring carries no data, and may come
 * without cause: every listener is rung after a reconnect, since rings are lost in the meantime.
 */
export interface Doorbell {
  /** Returns the function that stops listening. */
  listen(topic: string, onRing: () => void): () => void;
}

/** Rings when, and only if, the transaction commits. */
export async function ring(tx: Prisma.TransactionClient, topic: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${CHANNEL}, ${topic})`;
}

export async function openDoorbell(
  address: Address,
  logger: Logger,
): Promise<Doorbell & { close(): Promise<void> }> {
  const listeners = new Map<string, Set<() => void>>();

  function deliver(topic: string): void {
    for (const onRing of [...(listeners.get(topic) ?? [])]) onRing();
  }

  async function open(): Promise<pg.Client> {
    const client = await connect(address(), { query_timeout: 2 * HEARTBEAT_MS });
    client.on('notification', ({ payload }) => deliver(payload ?? ''));
    await client.query(`LISTEN ${CHANNEL}`).catch(async (error: unknown) => {
      await client.end();
      throw error;
    });
    endWhenSilent(client);
    for (const topic of [...listeners.keys()]) deliver(topic);
    return client;
  }

  const connection = keepConnected(await open(), open, {
    onLost: () => logger.warn('Lost the connection that listens for changes; reconnecting'),
  });

  return {
    listen(topic, onRing) {
      const ofTopic = listeners.get(topic) ?? new Set();
      listeners.set(topic, ofTopic.add(onRing));
      return () => {
        if (ofTopic.delete(onRing) && ofTopic.size === 0) listeners.delete(topic);
      };
    },
    async close() {
      const client = await connection.release();
      await client?.end();
    },
  };
}

/** A connection that only listens would never notice a network that drops its packets. */
function endWhenSilent(client: pg.Client): void {
  const heartbeat = setTimeout(() => {
    client.query('').then(
      () => heartbeat.refresh(),
      () => client.connection.stream.destroy(),
    );
  }, HEARTBEAT_MS).unref();
  client.once('end', () => clearTimeout(heartbeat));
}

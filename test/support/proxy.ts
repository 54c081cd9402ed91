import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { onTestFinished } from 'vitest';

/** What befalls a connection at one packet. A stall lets nothing more pass, and closes nothing. */
export type Fault = { kind: 'cut' } | { kind: 'stall' } | { kind: 'delay'; ms: number };

export interface DatabaseProxy {
  /** The database's URL, by way of the proxy. */
  url: string;
  /** Sees each packet before it is passed on. */
  onPacket: (packet: Buffer, isRequest: boolean) => Fault | undefined | void;
}

/** Stands between a server and its test database, until the test ends. */
export async function startProxy(databaseUrl: string): Promise<DatabaseProxy> {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port) };
  const sockets = new Set<Socket>();

  const listener = createServer({ noDelay: true }, (near) => {
    const far = connect({ ...target, noDelay: true });
    let isStalled = false;
    function relay(from: Socket, to: Socket) {
      let passed = Promise.resolve();
      const inTurn = (step: () => unknown) => {
        passed = passed.then(async () => void (isStalled || (await step())));
      };
      sockets.add(from);
      from.on('error', () => undefined).on('close', () => inTurn(() => to.end()));
      from.on('data', (packet: Buffer) => {
        const fault = proxy.onPacket(packet, from === near);
        inTurn(async () => {
          if (fault?.kind === 'cut') return [near, far].forEach((socket) => socket.destroy());
          if (fault?.kind === 'stall') return (isStalled = true);
          if (fault?.kind === 'delay') await delay(fault.ms);
          to.write(packet);
        });
      });
    }
    relay(near, far);
    relay(far, near);
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    listener.close();
    for (const socket of sockets) socket.destroy();
  });

  url.port = String((listener.address() as AddressInfo).port);
  const proxy: DatabaseProxy = { url: url.href, onPacket: () => undefined };
  return proxy;
}

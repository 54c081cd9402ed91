import { handleProtocols } from 'graphql-ws';
import { once } from 'node:events';
import { STATUS_CODES, type IncomingMessage, type Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { setImmediate as nextTurn, setTimeout as delay } from 'node:timers/promises';
import { WebSocketServer, type WebSocket } from 'ws';
import { ServiceError } from '../../service/errors.js';
import { assertWelcome } from '../access/origins.js';
import { HTTP_STATUS, publicError, type PublicError } from '../errors.js';
import type { Gateway } from '../gateway.js';
import { ExplainingSocket, serveSocket } from './connection.js';
import { createProtocolServer } from './operations.js';
import type { Peer } from './peer.js';

const GOING_AWAY = 1001;
const GOODBYE_MS = 1_000;

/** Serves graphql-ws at /graphql, and returns the function that closes every socket. */
export function attachSockets(server: Server, gateway: Gateway): () => Promise<void> {
  const { origins, limits, traffic, metrics, logger } = gateway;
  const protocol = createProtocolServer(gateway);
  const peers = new Map<WebSocket, Peer>();
  const upgrader = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: limits.bodyBytes,
    handleProtocols,
    WebSocket: ExplainingSocket,
  });

  metrics.watchSubscribers(() =>
    [...peers.values()].reduce((sum, peer) => sum + peer.subscriptionIds.size, 0),
  );

  server.on('upgrade', (request, stream, head) => {
    try {
      assertWelcome(request.headers, origins);
      traffic.assertOpen();
      assertPath(request);
    } catch (error) {
      return refuse(stream, publicError(error, logger));
    }
    upgrader.handleUpgrade(request, stream, head, (socket) => {
      peers.set(socket, serveSocket(socket, request, protocol, gateway));
      socket.once('close', () => peers.delete(socket));
    });
  });

  return async () => {
    // The answers of the last operations are sent a moment after those have ended.
    await nextTurn();
    const sockets = [...peers.keys()];
    const closed = Promise.allSettled(sockets.map((socket) => once(socket, 'close')));
    for (const socket of sockets) socket.close(GOING_AWAY, 'The server is shutting down');
    await Promise.race([closed, delay(GOODBYE_MS, undefined, { ref: false })]);
    for (const socket of peers.keys()) socket.terminate();
  };
}

function assertPath({ url = '' }: IncomingMessage): void {
  if (!/^\/graphql\/?(\?|$)/.test(url)) {
    throw new ServiceError('NOT_FOUND', 'WebSockets are served at /graphql.');
  }
}

function refuse(stream: Duplex, error: PublicError): void {
  const status = HTTP_STATUS[error.extensions.code];
  const body = JSON.stringify({ errors: [error] });
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    'Connection: close',
    'Content-Type: application/json',
    `Content-Length: ${Buffer.byteLength(body)}`,
  ];
  stream.on('error', () => stream.destroy());
  stream.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => stream.destroy());
}

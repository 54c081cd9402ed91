import { CloseCode, type Server } from 'graphql-ws';
import type { IncomingMessage } from 'node:http';
import type { Logger } from 'pino';
import { WebSocket } from 'ws';
import { LimitError } from '../../core/errors.js';
import { assertFewValues } from '../limits/json-values.js';
import type { Peer } from './operations.js';

const MESSAGE_TOO_BIG = 1009;
const MAX_BYTES_BEFORE_TOKEN = 64 * 2 ** 10;
const MAX_UNSENT_BYTES = 2 ** 20;
const PING_MS = 20_000;

/** Some failures leave no operation to answer, so the reason for closing carries their code. */
const CLOSE_REASONS = new Map([
  [MESSAGE_TOO_BIG, 'LIMIT_EXCEEDED'],
  [CloseCode.Unauthorized, 'UNAUTHENTICATED'],
  [CloseCode.Forbidden, 'UNAUTHENTICATED'],
]);

export class ExplainingSocket extends WebSocket {
  override close(code?: number, reason?: string | Buffer): void {
    super.close(code, CLOSE_REASONS.get(code ?? 0) ?? reason);
  }
}

/** Joins a socket to the protocol, so that neither a stranger nor a slow reader can fill memory. */
export function serveSocket(
  socket: WebSocket,
  request: IncomingMessage,
  protocol: Server<Peer>,
  logger: Logger,
): Peer {
  const peer: Peer = {
    authorization: request.headers.authorization,
    role: null,
    subscriptionIds: new Set(),
  };

  function fail(error: unknown): void {
    if (error instanceof LimitError) return socket.close(MESSAGE_TOO_BIG);
    logger.error({ err: error }, 'Unexpected error on a WebSocket');
    socket.close(CloseCode.InternalServerError, 'Internal server error');
  }

  const onClosed = protocol.opened(
    {
      protocol: socket.protocol,
      send: (message) => send(socket, message),
      close: (code, reason) => socket.close(code, reason),
      onMessage(handle) {
        async function receive(data: Buffer): Promise<void> {
          if (socket.readyState !== WebSocket.OPEN) return;
          assertFewValues(data);
          await handle(data.toString());
        }
        socket.on('message', (data: Buffer) => void receive(data).catch(fail));
      },
    },
    peer,
  );

  // Pings keep proxies from dropping a quiet socket, and make TCP notice a peer that is gone.
  const pings = setInterval(() => socket.bufferedAmount === 0 && socket.ping(), PING_MS);
  socket.once('close', (code, reason) => {
    clearInterval(pings);
    onClosed(code, reason.toString()).catch(fail);
  });
  // After a malformed or oversized frame, ws closes the socket itself.
  socket.on('error', (error) => logger.debug({ err: error }, 'A WebSocket broke the protocol'));
  limitStranger(socket, request, peer);
  return peer;
}

/**
 * Settles when the message has left. A subscription takes its next event only then, and a client
 * that does not read its answers is not heard until it does.
 */
function send(socket: WebSocket, message: string): Promise<void> {
  return new Promise((resolve) => {
    socket.send(message, () => {
      if (socket.isPaused && socket.bufferedAmount <= MAX_UNSENT_BYTES) socket.resume();
      resolve();
    });
    if (socket.readyState === WebSocket.OPEN && socket.bufferedAmount > MAX_UNSENT_BYTES) {
      socket.pause();
    }
  });
}

/** ws gathers a whole message before we see it, so count the bytes as they come. */
function limitStranger(socket: WebSocket, request: IncomingMessage, peer: Peer): void {
  let received = 0;
  request.socket.on('data', function count(chunk: Buffer) {
    received += chunk.length;
    if (peer.role !== null) {
      request.socket.off('data', count);
    } else if (received > MAX_BYTES_BEFORE_TOKEN) {
      socket.close(CloseCode.Unauthorized);
      socket.terminate();
    }
  });
}

import { CloseCode, type Server } from 'graphql-ws';
import type { IncomingMessage } from 'node:http';
import { WebSocket } from 'ws';
import { InputError, LimitError } from '../../core/errors.js';
import { ServiceError } from '../../service/errors.js';
import type { Gateway } from '../gateway.js';
import { readJson } from '../json/read-json.js';
import { Peer } from './peer.js';

const MESSAGE_TOO_BIG = 1009;
const TRY_AGAIN_LATER = 1013;
const MAX_BYTES_BEFORE_TOKEN = 64 * 2 ** 10;
const MAX_UNSENT_BYTES = 2 ** 20;
const PING_MS = 20_000;

/** Some failures leave no operation to answer, so the reason for closing carries their code. */
const CLOSE_REASONS = new Map([
  [MESSAGE_TOO_BIG, 'LIMIT_EXCEEDED'],
  [TRY_AGAIN_LATER, 'UNAVAILABLE'],
  [CloseCode.Unauthorized, 'UNAUTHENTICATED'],
  [CloseCode.Forbidden, 'UNAUTHENTICATED'],
]);

export class ExplainingSocket extends WebSocket {
  override close(code?: number, reason?: string | Buffer): void {
    super.close(code, CLOSE_REASONS.get(code ?? 0) ?? reason);
  }
}

/** Runs the protocol on a socket. Neither a client without a token nor a slow one can fill memory. */
export function serveSocket(
  socket: WebSocket,
  request: IncomingMessage,
  protocol: Server<Peer>,
  { heap, logger }: Gateway,
): Peer {
  const peer = new Peer(request.headers.authorization);
  let lastRead: Promise<unknown> = Promise.resolve();

  /** A large message takes several turns to read, and those after it must not overtake it. */
  async function receive(data: Buffer, handle: (text: string) => Promise<void>): Promise<void> {
    if (socket.readyState !== WebSocket.OPEN) return;
    const share = heap.open();
    const reading = lastRead.then(() => readJson(data, share));
    lastRead = reading.catch(() => undefined);
    const { text, longLists } = await reading.catch((error: unknown) => {
      share.close();
      throw error;
    });
    try {
      if (socket.readyState !== WebSocket.OPEN) return;
      for (const [key, list] of longLists) peer.longLists.set(key, list);
      await handle(text);
    } finally {
      for (const key of longLists.keys()) peer.longLists.delete(key);
      share.close();
      peer.forgetEnded();
    }
  }

  function fail(error: unknown): void {
    if (error instanceof LimitError) return socket.close(MESSAGE_TOO_BIG);
    if (error instanceof ServiceError) return socket.close(TRY_AGAIN_LATER);
    if (error instanceof InputError)
      return socket.close(CloseCode.BadRequest, 'Invalid message received');
    logger.error({ err: error }, 'Unexpected error on a WebSocket');
    socket.close(CloseCode.InternalServerError, 'Internal server error');
  }

  const onClosed = protocol.opened(
    {
      protocol: socket.protocol,
      send: (message) => send(socket, message),
      close: (code, reason) => socket.close(code, reason),
      onMessage(handle) {
        socket.on('message', (data: Buffer) => void receive(data, handle).catch(fail));
      },
    },
    peer,
  );

  // Pings keep proxies from dropping a quiet socket, and make TCP notice a peer that is gone.
  const pings = setInterval(() => socket.bufferedAmount === 0 && socket.ping(), PING_MS);
  socket.once('close', (code, reason) => {
    clearInterval(pings);
    peer.endAll();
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

import { makeVar } from '@apollo/client';
import { createClient } from 'graphql-ws';
import { SOCKET_ENDPOINT } from './endpoints.js';
import { authorization } from './token.js';

const PING_EVERY_MS = 10_000;
const PONG_WITHIN_MS = 5_000;
const LONGEST_RETRY_MS = 4_000;

export const socketConnected = makeVar(false);

let pongDeadline: number | undefined;

/** Connects on the first subscription and never stops trying to reconnect. */
export const socket = createClient({
  url: SOCKET_ENDPOINT,
  connectionParams: () => ({ authorization: authorization() ?? undefined }),
  lazyCloseTimeout: PING_EVERY_MS,
  keepAlive: PING_EVERY_MS,
  retryAttempts: Infinity,
  shouldRetry: () => true,
  retryWait: (retries) =>
    new Promise((resolve) => setTimeout(resolve, Math.min(250 * 2 ** retries, LONGEST_RETRY_MS))),
  on: {
    connected: () => socketConnected(true),
    closed: () => {
      clearTimeout(pongDeadline);
      socketConnected(false);
    },
    // After a laptop's sleep a socket can look open for minutes; a missing pong gives it away.
    ping: (received) => {
      if (!received) pongDeadline = window.setTimeout(() => socket.terminate(), PONG_WITHIN_MS);
    },
    pong: (received) => {
      if (received) clearTimeout(pongDeadline);
    },
  },
});

// Clients that can do what fetch and graphql-ws's own client will not.
import { on, once } from 'node:events';
import { request, type OutgoingHttpHeaders } from 'node:http';
import { text } from 'node:stream/consumers';
import WebSocket from 'ws';
import { socketUrlOf } from './client.js';

const PROTOCOL = 'graphql-transport-ws';

/** A GET with any headers, Host included. */
export async function statusOf(url: string, headers: OutgoingHttpHeaders): Promise<number> {
  const [response] = await once(request(url, { headers }).end(), 'response');
  response.resume();
  return response.statusCode;
}

/** Sends the headers of a POST, and none of its body. */
export function announceBody(url: string, headers: OutgoingHttpHeaders) {
  const pending = request(`${url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
  });
  pending.flushHeaders();
  return pending;
}

export async function answerBeforeBody(url: string, headers: OutgoingHttpHeaders) {
  const pending = announceBody(url, headers);
  const [response] = await once(pending, 'response');
  const { errors } = JSON.parse(await text(response));
  pending.destroy();
  return { status: response.statusCode, code: errors[0].extensions.code };
}

/** 101 if a WebSocket upgrade with these headers is accepted. */
export function upgradeStatusOf(url: string, headers: Record<string, string>): Promise<number> {
  const socket = new WebSocket(socketUrlOf(url), PROTOCOL, { headers });
  return new Promise<number>((resolve, reject) => {
    socket.once('open', () => resolve(101));
    socket.once('unexpected-response', (_request, response) => resolve(response.statusCode!));
    socket.on('error', reject);
  }).finally(() => socket.terminate());
}

export async function openRawSocket(url: string) {
  const socket = new WebSocket(socketUrlOf(url), PROTOCOL);
  const messages = on(socket, 'message');
  const closed = new Promise<{ code: number; reason: string }>((resolve) => {
    socket.once('close', (code, reason) => resolve({ code, reason: String(reason) }));
  });
  await once(socket, 'open');

  const send = (message: object) => socket.send(JSON.stringify(message));
  const receive = async () => JSON.parse((await messages.next()).value[0]);
  async function greet(payload?: object) {
    send({ type: 'connection_init', payload });
    await receive();
  }
  return { socket, closed, send, receive, greet };
}

import express, { type Request, type RequestHandler, type Response } from 'express';
import { setTimeout } from 'node:timers/promises';
import { LimitError } from '../../core/errors.js';
import { notJson, parseJson, readJson } from '../json/read-json.js';
import { otherLargeRequests } from '../limits/heap.js';
import { formatCount } from '../limits/limits.js';
import { type Locals, localsOf } from './locals.js';

const SMALL_BODY_BYTES = 2 ** 20;
const MIN_BYTES_UNDER_WAY = 2 ** 28;
/** The pause grows with the body, since more requests queue up while a large one is parsed. */
const BYTES_PER_PAUSE_MS = 2 ** 20;

/** A LimitError that HTTP has a status of its own for. */
export class BodyTooLargeError extends LimitError {
  constructor(maxBytes: number) {
    super(`The request is larger than ${formatCount(maxBytes)} bytes.`);
  }
}

/** Reads a JSON body. One that announces too great a length is refused before it is read. */
export function jsonBody(maxBytes: number): RequestHandler {
  const read = express.raw({ type: 'application/json', limit: maxBytes });
  const maxBytesUnderWay = Math.max(2 * maxBytes, MIN_BYTES_UNDER_WAY);
  let bytesUnderWay = 0;

  function reserve(bytes: number, response: Response): void {
    if (bytesUnderWay + bytes > maxBytesUnderWay) throw otherLargeRequests();
    bytesUnderWay += bytes;
    response.once('close', () => (bytesUnderWay -= bytes));
  }

  return (request, response, next) => {
    const announced = Number(request.headers['content-length'] ?? 0);
    if (announced > maxBytes) throw new BodyTooLargeError(maxBytes);
    if (announced > SMALL_BODY_BYTES) reserve(announced, response);
    if (awaitsGoAhead(request)) response.writeContinue();

    read(request, response, (error?: unknown) => {
      if (error) return next(explain(error, maxBytes));
      parseBody(request, localsOf(response)).then(() => next(), next);
    });
  };
}

/** Each pass over a large body holds up the event loop, so other requests catch up between them. */
async function parseBody(request: Request, locals: Locals): Promise<void> {
  const bytes: Buffer = request.body ?? Buffer.alloc(0);
  const pauseMs = Math.floor(bytes.length / BYTES_PER_PAUSE_MS);
  if (pauseMs > 0) await setTimeout(pauseMs);
  const { text, longLists } = await readJson(bytes, locals.operation.heap);
  locals.longLists = longLists;
  if (pauseMs > 0) await setTimeout(pauseMs);
  request.body = parseJson(text || 'null') ?? {};
  if (pauseMs > 0) await setTimeout(pauseMs);
}

function awaitsGoAhead(request: Request): boolean {
  return request.headers.expect?.toLowerCase() === '100-continue';
}

function explain(error: unknown, maxBytes: number): unknown {
  const { type, message } = error as { type?: string; message: string };
  if (type === 'entity.too.large') return new BodyTooLargeError(maxBytes);
  return notJson(message);
}

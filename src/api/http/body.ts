import express, { type Request, type RequestHandler, type Response } from 'express';
import { InputError, LimitError } from '../../core/errors.js';
import { ServiceError } from '../../service/errors.js';
import { assertFewValues } from '../limits/json-values.js';
import { formatCount } from '../limits/limits.js';

const SMALL_BODY_BYTES = 2 ** 20;
const MIN_BYTES_UNDER_WAY = 2 ** 28;

/** A LimitError that HTTP has a status of its own for. */
export class BodyTooLargeError extends LimitError {
  constructor(maxBytes: number) {
    super(`The request is larger than ${formatCount(maxBytes)} bytes.`);
  }
}

/** Reads a JSON body. One that announces too great a length is refused before it is read. */
export function jsonBody(maxBytes: number): RequestHandler {
  const parse = express.json({
    limit: maxBytes,
    verify: (_request, _response, json) => assertFewValues(json),
  });
  const maxBytesUnderWay = Math.max(2 * maxBytes, MIN_BYTES_UNDER_WAY);
  let bytesUnderWay = 0;

  function reserve(bytes: number, response: Response): void {
    if (bytesUnderWay + bytes > maxBytesUnderWay) {
      throw new ServiceError('UNAVAILABLE', 'Other large requests are under way. Try again soon.');
    }
    bytesUnderWay += bytes;
    response.once('close', () => (bytesUnderWay -= bytes));
  }

  return (request, response, next) => {
    const announced = Number(request.headers['content-length'] ?? 0);
    if (announced > maxBytes) throw new BodyTooLargeError(maxBytes);
    if (announced > SMALL_BODY_BYTES) reserve(announced, response);
    if (awaitsGoAhead(request)) response.writeContinue();

    parse(request, response, (error?: unknown) => {
      request.body ??= {};
      next(error && explain(error, maxBytes));
    });
  };
}

function awaitsGoAhead(request: Request): boolean {
  return request.headers.expect?.toLowerCase() === '100-continue';
}

function explain(error: unknown, maxBytes: number): unknown {
  if (error instanceof LimitError) return error;
  const { type, message } = error as { type?: string; message: string };
  if (type === 'entity.too.large') return new BodyTooLargeError(maxBytes);
  return new InputError([{ message: `The body cannot be read as JSON: ${message}`, path: [] }]);
}

import { LimitError } from '../../core/errors.js';
import { formatCount } from './limits.js';

/** Room for 1,000,000 applicants with 10 choices each, given to createInstance. */
const MAX_JSON_VALUES = 30_000_000;

const [QUOTE, BACKSLASH, COMMA, BRACKET, BRACE] = Buffer.from('"\\,[{');

/** Refuses JSON of so many tiny values that parsing it would use up the heap. */
export function assertFewValues(json: Buffer): void {
  if (json.length <= MAX_JSON_VALUES) return;
  let values = 0;
  for (let at = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === QUOTE) {
      at = endOfString(json, at);
    } else if (
      (byte === COMMA || byte === BRACKET || byte === BRACE) &&
      ++values > MAX_JSON_VALUES
    ) {
      throw new LimitError(
        `The request holds more than ${formatCount(MAX_JSON_VALUES)} JSON values. ` +
          'Send a large instance as a file, with importInstance.',
      );
    }
  }
}

function endOfString(json: Buffer, start: number): number {
  for (let at = json.indexOf(QUOTE, start + 1); at >= 0; at = json.indexOf(QUOTE, at + 1)) {
    let backslashes = 0;
    while (json[at - 1 - backslashes] === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return json.length;
}

import { setImmediate as nextTurn } from 'node:timers/promises';
import { LimitError } from '../../core/errors.js';
import { formatCount } from '../limits/limits.js';

/** Room for 1,000,000 applicants with 10 choices each, given to createInstance. */
const MAX_JSON_VALUES = 30_000_000;
/** A piece takes a few milliseconds to parse and check. */
export const PIECE_BYTES = 64 * 2 ** 10;
const BYTES_PER_TURN = 2 ** 20;

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from('"\\,[]{}');

/** Some JSON text, and about how many values it holds. */
export interface Span {
  start: number;
  end: number;
  values: number;
}

export interface Outline {
  values: number;
  /** Each long list that lies in no other list, as runs of whole items between its brackets. */
  longLists: Span[][];
}

/** Measures JSON without parsing it, and without holding up other requests. It checks no syntax. */
export async function outlineOf(json: Buffer): Promise<Outline> {
  const scanner = new Scanner(json);
  while (scanner.advance(BYTES_PER_TURN)) await nextTurn();
  return { values: scanner.values, longLists: scanner.longLists };
}

class Scanner {
  values = 0;
  readonly longLists: Span[][] = [];
  private at = 0;
  /** How many lists and objects are open, from the outermost open list inwards. */
  private depth = 0;
  private pieces: Span[] = [];
  private pieceStart = 0;
  private valuesBeforePiece = 0;

  constructor(private readonly json: Buffer) {}

  /** Returns whether there is more. */
  advance(bytes: number): boolean {
    const { json } = this;
    for (const end = Math.min(json.length, this.at + bytes); this.at < end; this.at++) {
      const byte = json[this.at];
      if (byte === QUOTE) this.at = endOfString(json, this.at);
      else if (byte === COMMA) this.nextItem();
      else if (byte === OPEN_LIST || byte === OPEN_OBJECT) this.open(byte);
      else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) this.close();
    }
    if (this.values > MAX_JSON_VALUES) {
      throw new LimitError(
        `The request holds more than ${formatCount(MAX_JSON_VALUES)} JSON values. ` +
          'Send a large instance as a file, with importInstance.',
      );
    }
    return this.at < json.length;
  }

  private open(bracket: number): void {
    this.values++;
    if (this.depth > 0) {
      this.depth++;
    } else if (bracket === OPEN_LIST) {
      this.depth = 1;
      this.pieces = [];
      this.startPiece();
    }
  }

  private nextItem(): void {
    this.values++;
    if (this.depth === 1 && this.at - this.pieceStart >= PIECE_BYTES) this.endPiece();
  }

  private close(): void {
    if (this.depth === 0 || --this.depth > 0 || this.pieces.length === 0) return;
    this.endPiece();
    this.longLists.push(this.pieces);
  }

  private startPiece(): void {
    this.pieceStart = this.at + 1;
    this.valuesBeforePiece = this.values;
  }

  private endPiece(): void {
    const values = this.values - this.valuesBeforePiece;
    this.pieces.push({ start: this.pieceStart, end: this.at, values });
    this.startPiece();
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

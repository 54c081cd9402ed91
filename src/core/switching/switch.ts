import { createHash } from 'node:crypto';
import { InputError } from '../errors.js';
import { identity } from '../arrays.js';
import { NONE } from '../instance.js';
import { type Moves, pickMoves } from '../moves.js';

/** Moves that, made together, turn one popular matching into another. */
export interface Switch {
  kind: 'CYCLE' | 'PATH';
  /** In the order of the path or cycle. */
  moves: Moves;
}

/**
 * The switch that these moves make, given in cyclic order. It is a path where the chain of posts
 * breaks. It starts with the lowest applicant who can start it, so that equal switches look alike.
 */
export function switchOf(moves: Moves): Switch {
  const { applicant, from, to } = moves;
  const { length } = applicant;
  let lowest = 0;
  let pathStart = NONE;
  for (let move = 0; move < length; move++) {
    if (applicant[move] < applicant[lowest]) lowest = move;
    const isBreak = from[move] === NONE || from[move] !== to[(move + length - 1) % length];
    if (isBreak && (pathStart === NONE || applicant[move] < applicant[pathStart])) pathStart = move;
  }
  const start = pathStart === NONE ? lowest : pathStart;
  const order = identity(length).map((move) => (move + start) % length);
  return { kind: pathStart === NONE ? 'CYCLE' : 'PATH', moves: pickMoves(moves, order) };
}

/** A short switch's key lists its moves. A long one's has its first applicant and a hash. */
export type ParsedKey = { moves: Moves } | { firstApplicant: number };

const MAX_SPELLED_MOVES = 32;
const RADIX = 36;
const NUMBER = '[0-9a-z]{1,5}';
const MOVE = `${NUMBER}-${NUMBER}-${NUMBER}`;
const SHORT_KEY = new RegExp(`^s${MOVE}(_${MOVE}){0,${MAX_SPELLED_MOVES - 1}}$`);
const LONG_KEY = new RegExp(`^l(${NUMBER})-[0-9a-f]{24}$`);

export function switchKey(sw: Switch): string {
  const { applicant, from, to } = switchOf(sw.moves).moves;
  if (applicant.length > MAX_SPELLED_MOVES) {
    const digest = createHash('sha256').update(applicant).update(from).update(to).digest('hex');
    return `l${applicant[0].toString(RADIX)}-${digest.slice(0, 24)}`;
  }
  const spelled = Array.from(applicant, (mover, move) =>
    [mover, from[move] - NONE, to[move] - NONE].map((value) => value.toString(RADIX)).join('-'),
  );
  return `s${spelled.join('_')}`;
}

export function isShortKey(key: string): boolean {
  return !LONG_KEY.test(key);
}

export function parseKey(key: string): ParsedKey {
  const long = LONG_KEY.exec(key);
  if (long) return { firstApplicant: parseInt(long[1], RADIX) };
  if (!SHORT_KEY.test(key)) {
    throw new InputError([{ message: 'This is not the id of a switch.', path: ['switchId'] }]);
  }
  const spelled = key.slice(1).split('_');
  const column = (field: number, offset: number): Int32Array =>
    Int32Array.from(spelled, (move) => parseInt(move.split('-')[field], RADIX) + offset);
  return { moves: { applicant: column(0, 0), from: column(1, NONE), to: column(2, NONE) } };
}

import { createHash } from 'node:crypto';
import type { NamedPair } from '../../core/named/resolve.js';
import type { Criterion } from '../../core/objective.js';
import { type Packed, unpack } from '../support/packed-list.js';
import { validate } from '../support/validation.js';

export type Scope = 'POPULAR' | 'LEAST_UNPOPULAR' | 'ALL';
export type WeightedPair = NamedPair & { weight: bigint };

/** Null stands for the default, as leaving an argument out does. */
export interface SolveArguments {
  criterion?: Criterion | null;
  among?: Scope | null;
  weights?: Packed<WeightedPair[]> | null;
  unmatchedWeight?: bigint | null;
  baseline?: string | null;
  seed?: number | null;
  timeLimit?: number | null;
}

/** What tells requests apart in the API. */
export interface RequestSummary {
  criterion: Criterion;
  among: Scope;
  seed: number;
}

/** A request without the arguments that its criterion ignores. */
export interface SolveRequest extends RequestSummary {
  weights: { pairs: Packed<WeightedPair[]>; unmatched: bigint } | null;
  baselineId: string | null;
  timeLimit: number;
}

const DEFAULT_TIME_LIMIT = 10;

export function normaliseRequest(args: SolveArguments, maxTimeLimit: number): SolveRequest {
  const criterion = args.criterion ?? 'MAX_CARDINALITY';
  const timeLimit = args.timeLimit ?? DEFAULT_TIME_LIMIT;
  validate((problems) => {
    if (criterion === 'FEWEST_MOVES' && args.baseline == null) {
      problems.add('FEWEST_MOVES needs the id of a matching as "baseline".', ['baseline']);
    }
    if (timeLimit < 0) problems.add('"timeLimit" cannot be negative.', ['timeLimit']);
  });
  const isWeighted = criterion === 'MAX_WEIGHT' || criterion === 'MIN_WEIGHT';
  return {
    criterion,
    among: args.among ?? 'POPULAR',
    seed: args.seed ?? 0,
    weights: isWeighted
      ? { pairs: args.weights ?? [], unmatched: args.unmatchedWeight ?? 0n }
      : null,
    baselineId: criterion === 'FEWEST_MOVES' ? (args.baseline ?? null) : null,
    timeLimit: Math.min(timeLimit, maxTimeLimit),
  };
}

/** Whether a pair would weigh the same if it were left out. */
export function isImplied({ post, weight }: WeightedPair, unmatched: bigint): boolean {
  return weight === (post == null ? unmatched : 0n);
}

/**
 * The request's key in the cache, whatever its time limit, the order of its weights and the implied
 * ones among them. It is made from names, so that a hit needs no instance: a fault in any pair that
 * counts makes a key that has no answer.
 */
export function keyOf({ criterion, among, seed, weights, baselineId }: SolveRequest): string {
  const pairs =
    weights &&
    unpack<WeightedPair[]>(weights.pairs)
      .filter((pair) => !isImplied(pair, weights.unmatched))
      .map(({ applicant, post, weight }) =>
        JSON.stringify([applicant, post ?? null, weight.toString(16)]),
      );
  const unmatched = weights?.unmatched.toString(16);
  const parts = [criterion, among, seed, baselineId, unmatched, pairs?.sort()];
  return createHash('sha256').update(JSON.stringify(parts)).digest('base64url');
}

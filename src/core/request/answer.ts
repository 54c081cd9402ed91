import type { Objective } from '../criteria/criteria.js';
import type { Instance, Matching } from '../instance.js';
import { searchLeastUnpopular, type SearchOptions } from '../margin/search.js';
import type { NamedInstance } from '../named/named-instance.js';
import {
  type NamedPair,
  type NamedWeight,
  resolveBaseline,
  resolveWeights,
} from '../named/resolve.js';
import { solveAmongAll, solvePopular } from '../solve.js';
import { type Scope, type SolveRequest, takes } from './request.js';

export type NamedRequest = SolveRequest<readonly NamedWeight[], Iterable<NamedPair>>;

export interface Found {
  matching: Matching;
  /** Null among ALL, where it would take an audit. */
  margin: number | null;
  /** Among LEAST_UNPOPULAR: no matching has a smaller margin than this. */
  lowerBound: number | null;
}

/** Turns the request's names into indices. */
export function objectiveOf(named: NamedInstance, request: NamedRequest): Objective {
  const { criterion, weights = [], unmatchedWeight = 0n, baseline } = request;
  return {
    ...request,
    weights: takes(criterion, 'weights')
      ? resolveWeights(named, weights, unmatchedWeight)
      : undefined,
    baseline: baseline && resolveBaseline(named, baseline),
  };
}

/** The best matching in the scope. Null among POPULAR, when there is none. */
export async function solveAmong(
  among: Scope,
  instance: Instance,
  objective: Objective,
  search: SearchOptions,
): Promise<Found | null> {
  if (among === 'LEAST_UNPOPULAR') return searchLeastUnpopular(instance, objective, search);
  const matching = (among === 'ALL' ? solveAmongAll : solvePopular)(instance, objective);
  return matching && { matching, margin: among === 'ALL' ? null : 0, lowerBound: null };
}

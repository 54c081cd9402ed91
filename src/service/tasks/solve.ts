import type { Instance, Matching } from '../../core/instance.js';
import { searchLeastUnpopular, type SearchState } from '../../core/margin/search.js';
import type { NamedInstance } from '../../core/named/named-instance.js';
import { resolveBaseline, resolveWeights } from '../../core/named/resolve.js';
import { type Objective, weightOf } from '../../core/objective.js';
import { solveAmongAll, solvePopular } from '../../core/solve.js';
import { isImplied, keyOf, type SolveRequest, type WeightedPair } from '../solving/request.js';
import { type Packed, unpack } from '../support/packed-list.js';
import type { LoadedMatching } from '../matchings.js';
import { measure, type MeasuredMatching } from './matchings.js';

/** A request with everything that it refers to. */
export interface SolveTask {
  named: NamedInstance;
  request: SolveRequest;
  baseline: LoadedMatching | null;
}

export interface Answer extends MeasuredMatching {
  /** In decimal. */
  weight: string | null;
}

/** For POPULAR and ALL. Null when no popular matching exists. */
export function solve(task: SolveTask): Answer | null {
  const { instance } = task.named;
  const objective = objectiveOf(task);
  const solver = task.request.among === 'ALL' ? solveAmongAll : solvePopular;
  const matching = solver(instance, objective);
  return matching && answerWith(instance, objective, matching);
}

/** The popular optimum, or else the quick fallback or the state to resume, for a search to improve. */
export async function startSearch(
  task: SolveTask,
  resume: SearchState | undefined,
): Promise<{ objective: Objective; state: SearchState }> {
  const objective = objectiveOf(task);
  const state =
    resume ?? (await searchLeastUnpopular(task.named.instance, objective, { timeLimit: 0 }));
  return { objective, state };
}

export function requestKey(request: SolveRequest): { key: string; hasImplied: boolean } {
  const { weights } = request;
  const hasImplied = unpack<WeightedPair[]>(weights?.pairs ?? []).some((pair) =>
    isImplied(pair, weights?.unmatched ?? 0n),
  );
  return { key: keyOf(request), hasImplied };
}

/** Throws the faults in a request's weights. */
export function checkWeights(named: NamedInstance, pairs: Packed<WeightedPair[]>): void {
  resolveWeights(named, unpack<WeightedPair[]>(pairs), 0n);
}

export function answerWith(instance: Instance, objective: Objective, matching: Matching): Answer {
  const weight = objective.weights ? weightOf(matching, objective.weights).toString() : null;
  return { ...measure(instance, matching), weight };
}

function objectiveOf({ named, request, baseline }: SolveTask): Objective {
  const { criterion, seed, weights } = request;
  return {
    criterion,
    seed,
    weights: weights
      ? resolveWeights(named, unpack<WeightedPair[]>(weights.pairs), weights.unmatched)
      : undefined,
    baseline: baseline ? resolveBaseline(named, baseline.named, baseline.matching) : undefined,
  };
}

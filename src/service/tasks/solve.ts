import type { Objective } from '../../core/criteria/criteria.js';
import { weightOf } from '../../core/criteria/weights.js';
import type { Instance, Matching } from '../../core/instance.js';
import { searchLeastUnpopular, type SearchState } from '../../core/margin/search.js';
import type { NamedInstance } from '../../core/named/named-instance.js';
import { isImplied, type NamedWeight, resolveWeights } from '../../core/named/resolve.js';
import { assignmentsOf } from '../../core/named/views.js';
import { objectiveOf, solveAmong } from '../../core/request/answer.js';
import { keyOf } from '../../core/request/key.js';
import type { SolveRequest } from '../../core/request/request.js';
import { type Packed, unpack } from '../support/packed-list.js';
import { type LoadedMatching, measure, type MeasuredMatching } from './matchings.js';

/** The baseline is a matching's id. */
export type ApiRequest = SolveRequest<Packed<NamedWeight[]>, string>;

/** A request with everything that it refers to. */
export interface SolveTask {
  named: NamedInstance;
  request: ApiRequest;
  baseline: LoadedMatching | null;
}

export interface Answer extends MeasuredMatching {
  /** In decimal. */
  weight: string | null;
}

/** For POPULAR and ALL. Null when no popular matching exists. */
export async function solve(task: SolveTask): Promise<Answer | null> {
  const { instance } = task.named;
  const objective = objectiveFor(task);
  const found = await solveAmong(task.request.among, instance, objective, task.request);
  return found && answerWith(instance, objective, found.matching);
}

/** Where a search starts: at `resume`, or else at the best answer that takes no searching. */
export async function startSearch(
  task: SolveTask,
  resume: SearchState | undefined,
): Promise<{ objective: Objective; state: SearchState }> {
  const objective = objectiveFor(task);
  const state =
    resume ?? (await searchLeastUnpopular(task.named.instance, objective, { timeLimit: 0 }));
  return { objective, state };
}

export function requestKey(packed: ApiRequest): { key: string; hasImplied: boolean } {
  const request = unpacked(packed);
  const { weights = [], unmatchedWeight = 0n } = request;
  return { key: keyOf(request), hasImplied: weights.some((it) => isImplied(it, unmatchedWeight)) };
}

/** Throws the faults in a request's weights. */
export function checkWeights(named: NamedInstance, request: ApiRequest): void {
  resolveWeights(named, unpacked(request).weights ?? [], 0n);
}

export function answerWith(instance: Instance, objective: Objective, matching: Matching): Answer {
  return {
    ...measure(instance, matching),
    weight: weightOf(matching, objective)?.toString() ?? null,
  };
}

function objectiveFor({ named, request, baseline }: SolveTask): Objective {
  const pairs = baseline ? assignmentsOf(baseline.named, baseline.matching) : undefined;
  return objectiveOf(named, { ...unpacked(request), baseline: pairs });
}

function unpacked(request: ApiRequest): SolveRequest<NamedWeight[], string> {
  return { ...request, weights: request.weights && unpack<NamedWeight[]>(request.weights) };
}

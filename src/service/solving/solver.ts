import type { SearchState } from '../../core/margin/search.js';
import type { NamedWeight } from '../../core/named/resolve.js';
import { checkRequest, type Defaults, type GivenRequest } from '../../core/request/request.js';
import { SOLVER_VERSION } from '../../core/solve.js';
import type { MatchingRow } from '../../store/tables/matchings.js';
import type { NewSolution, SolutionKey, SolutionRow } from '../../store/tables/solutions.js';
import { found } from '../errors.js';
import type { Instances } from '../instances.js';
import type { MatchingHandle, Matchings } from '../matchings.js';
import { isRecentlyUsed } from '../pruning.js';
import type { Resources } from '../resources.js';
import type { Packed } from '../support/packed-list.js';
import { referringTo } from '../support/references.js';
import { SingleFlight } from '../support/shared-work.js';
import type { Answer, ApiRequest, SolveTask } from '../tasks/solve.js';
import type { RequestSummary } from './progress.js';
import type { Searches } from './searches.js';

/** For an explicit null; the schema states the same defaults. */
const DEFAULTS: Defaults = {
  criterion: 'MAX_CARDINALITY',
  among: 'POPULAR',
  seed: 0,
  timeLimit: 10,
  weights: [],
  dropsUnused: true,
};

export interface Solution {
  matching: MatchingHandle | null;
  cached: boolean;
  proven: boolean;
  lowerBound: number | null;
  weight: bigint | null;
}

interface Stored {
  solution: SolutionRow;
  matching: MatchingRow | null;
}

/** All null except for LEAST_UNPOPULAR. */
type SearchFigures = Pick<NewSolution, 'margin' | 'lowerBound' | 'timeLimit'>;

/** Answers solves from the cache, which is the database, and computes what is not there. */
export class Solver {
  private readonly flights = new SingleFlight<Solution>();

  constructor(
    private readonly resources: Resources,
    private readonly instances: Instances,
    private readonly matchings: Matchings,
    private readonly searches: Searches,
  ) {}

  /** The caller has found the instance to exist. */
  async solve(
    instanceId: string,
    args: GivenRequest<Packed<NamedWeight[]>, string>,
  ): Promise<Solution> {
    const { settings, observer } = this.resources;
    const request = checkRequest(args, DEFAULTS);
    request.timeLimit = Math.min(request.timeLimit, settings.maxTimeLimit);
    const baseline =
      request.baseline === undefined
        ? null
        : found(await this.matchings.find(request.baseline), 'baseline matching');
    const requestKey = await this.keyOf(instanceId, request);
    const key = { instanceId, requestKey, solverVersion: SOLVER_VERSION };

    // A search with a short limit must not wait for one with a long limit.
    const timeLimit = request.among === 'LEAST_UNPOPULAR' ? request.timeLimit : '';
    const flight = `${instanceId} ${key.requestKey} ${timeLimit}`;
    const joined = this.flights.isRunning(flight);
    const solution = await this.flights.run(flight, () => this.answer(key, request, baseline));
    const cached = joined || solution.cached;
    if (cached) observer.cacheHit();
    return { ...solution, cached };
  }

  /** The distinct requests that a matching has answered, the earliest first. */
  async requestsAnsweredBy(handle: MatchingHandle): Promise<RequestSummary[]> {
    const rows = await this.resources.store.solutions.ofMatching(await handle.hash());
    const distinct = new Map(rows.map((row) => [`${row.criterion} ${row.among} ${row.seed}`, row]));
    return [...distinct.values()] as RequestSummary[];
  }

  private async keyOf(instanceId: string, request: ApiRequest): Promise<string> {
    const { tasks } = this.resources;
    const { key, hasImplied } = await tasks.run(instanceId, 'requestKey', request);
    // The key omits implied weights, so check their names now: a cache hit would skip that.
    if (hasImplied) {
      const named = await this.instances.content(instanceId);
      await tasks.run(instanceId, 'checkWeights', named, request);
    }
    return key;
  }

  private async answer(
    key: SolutionKey,
    request: ApiRequest,
    baseline: MatchingHandle | null,
  ): Promise<Solution> {
    const { tasks, observer } = this.resources;
    const earlier = await this.lookUp(key);
    if (earlier && isEnoughFor(request, earlier.solution)) return this.present(earlier, true);

    const startedAt = Date.now();
    const named = await this.instances.content(key.instanceId);
    const task = { named, request, baseline: baseline && (await baseline.load()) };
    const { criterion, among } = request;
    if (among === 'LEAST_UNPOPULAR') await this.search(key, task, earlier, startedAt);
    else await this.save(key, request, await tasks.run(key.instanceId, 'solve', task));
    observer.solved({ criterion, among }, (Date.now() - startedAt) / 1000);

    // Another replica may have answered first, or better: all give the answer that is stored.
    return this.present(found(await this.lookUp(key), 'instance'), false);
  }

  private async search(
    key: SolutionKey,
    task: SolveTask,
    earlier: Stored | null,
    startedAt: number,
  ): Promise<void> {
    const { tasks } = this.resources;
    const { named, request } = task;
    const { instance } = named;
    const resume = earlier ? await this.stateOf(earlier) : undefined;
    const { objective, state } = await tasks.run(key.instanceId, 'startSearch', task, resume);
    const save = async (
      { matching, margin, lowerBound }: SearchState,
      timeLimit: number,
    ): Promise<void> => {
      const answer = await tasks.run(key.instanceId, 'answerWith', instance, objective, matching);
      await this.save(key, request, answer, { margin, lowerBound, timeLimit });
    };
    const search = { instanceId: key.instanceId, instance, objective, state, startedAt };
    return this.searches.improve({ ...search, timeLimit: request.timeLimit }, save);
  }

  private async stateOf({ solution, matching }: Stored): Promise<SearchState | undefined> {
    const { margin, lowerBound } = solution;
    if (matching === null || margin === null || lowerBound === null) return undefined;
    const loaded = await this.matchings.handleFor(matching).load();
    return { matching: loaded.matching, margin, lowerBound };
  }

  private async save(
    key: SolutionKey,
    { criterion, among, seed }: ApiRequest,
    answer: Answer | null,
    figures: SearchFigures = { margin: null, lowerBound: null, timeLimit: null },
  ): Promise<void> {
    const margin = among === 'POPULAR' ? 0 : figures.margin;
    const matchingId =
      answer && (await this.matchings.computed(key.instanceId, answer, { margin }).id());
    const weight = answer?.weight ?? null;
    const solution = { ...key, criterion, among, seed, matchingId, weight, ...figures };
    await referringTo('instance', this.resources.store.solutions.save(solution));
  }

  /**
   * A proven answer never changes, and only pruning removes it from a living instance. So while
   * its matching is safe from that, it is served from memory.
   */
  private async lookUp(key: SolutionKey): Promise<Stored | null> {
    const { cache, store, settings } = this.resources;
    const cacheKey = `solution ${key.requestKey}`;
    const held = cache.get<Stored>(key.instanceId, cacheKey);
    if (held && (held.matching === null || isRecentlyUsed(held.matching, settings))) return held;

    const solution = await store.solutions.find(key);
    if (!solution) return null;
    const { matchingId } = solution;
    const matching = matchingId === null ? null : await this.matchings.findRow(matchingId);
    if (matchingId !== null && matching === null) return null;
    if (isProven(solution)) cache.set(key.instanceId, cacheKey, { solution, matching });
    return { solution, matching };
  }

  private present({ solution, matching }: Stored, cached: boolean): Solution {
    return {
      matching: matching && this.matchings.handleFor(matching),
      cached,
      proven: isProven(solution),
      lowerBound: solution.lowerBound,
      weight: solution.weight === null ? null : BigInt(solution.weight),
    };
  }
}

function isProven({ margin, lowerBound }: SolutionRow): boolean {
  return margin === lowerBound;
}

function isEnoughFor(request: ApiRequest, solution: SolutionRow): boolean {
  return isProven(solution) || request.timeLimit <= (solution.timeLimit ?? 0);
}

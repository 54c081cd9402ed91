import { audit } from '../core/audit.js';
import type { Problem } from '../core/errors.js';
import { type Matching, NONE } from '../core/instance.js';
import { searchLeastUnpopular } from '../core/margin/search.js';
import type { NamedInstance } from '../core/named/named-instance.js';
import { type NamedPair, resolveWeights } from '../core/named/resolve.js';
import { indexOfName } from '../core/named/roster.js';
import { type Criterion, NO_BASELINE, type Objective, weightOf } from '../core/objective.js';
import { isPopular } from '../core/popular.js';
import { solveAmongAll, solvePopular } from '../core/solve.js';
import { namedObstacle, type Obstacle } from '../core/named/obstacle.js';
import type { Scope } from './scope.js';

export interface SearchProgress {
  /** The smallest margin found so far, and the smallest that might still be possible. */
  margin: number;
  lowerBound: number;
  seconds: number;
}

export interface Request {
  criterion: Criterion;
  among: Scope;
  seed: number;
  timeLimit: number;
  weights?: readonly (NamedPair & { weight: bigint })[];
  unmatchedWeight?: bigint;
  baseline?: readonly NamedPair[];
  onProgress?: (progress: SearchProgress) => void;
}

export interface Found {
  matching: Matching;
  margin: number;
  /** For a search: no matching has a smaller margin than this. */
  lowerBound: number | null;
}

/** What the library and the command line both report, still by index. */
export interface Outcome {
  found: Found | null;
  obstacle: Obstacle | null;
  weight: bigint | null;
}

export async function findOutcome(named: NamedInstance, request: Request): Promise<Outcome> {
  const objective = objectiveOf(named, request);
  const found = await find(named, objective, request);
  return {
    found,
    obstacle: found?.margin === 0 ? null : namedObstacle(named),
    weight: found && objective.weights ? weightOf(found.matching, objective.weights) : null,
  };
}

async function find(
  { instance }: NamedInstance,
  objective: Objective,
  request: Request,
): Promise<Found | null> {
  if (request.among === 'ALL') {
    const matching = solveAmongAll(instance, objective);
    const margin = isPopular(instance, matching) ? 0 : audit(instance, matching).margin;
    return { matching, margin, lowerBound: null };
  }
  const popular = solvePopular(instance, objective);
  if (popular) return { matching: popular, margin: 0, lowerBound: null };
  if (request.among === 'POPULAR') return null;

  const start = performance.now();
  return searchLeastUnpopular(instance, objective, {
    timeLimit: request.timeLimit,
    onProgress: ({ margin, lowerBound }) =>
      request.onProgress?.({ margin, lowerBound, seconds: (performance.now() - start) / 1000 }),
  });
}

/** Why the options do not go with the criterion; null when they do. */
export function misfitOf(
  criterion: Criterion,
  given: { weights?: unknown; unmatchedWeight?: unknown; baseline?: unknown },
): Problem | null {
  const { weights, unmatchedWeight, baseline } = given;
  const misfit = (option: string, fault: string): Problem => ({
    message: `\`${option}\` ${fault}.`,
    path: [option],
  });
  if (isWeighted(criterion) !== Boolean(weights || unmatchedWeight)) {
    return isWeighted(criterion)
      ? misfit('weights', `is needed for ${criterion}`)
      : misfit(weights ? 'weights' : 'unmatchedWeight', 'is only for MAX_WEIGHT and MIN_WEIGHT');
  }
  if ((criterion === 'FEWEST_MOVES') === Boolean(baseline)) return null;
  return misfit('baseline', `is ${baseline ? 'only' : 'needed'} for FEWEST_MOVES`);
}

function isWeighted(criterion: Criterion): boolean {
  return criterion === 'MAX_WEIGHT' || criterion === 'MIN_WEIGHT';
}

function objectiveOf(named: NamedInstance, request: Request): Objective {
  const { criterion, seed, weights, unmatchedWeight, baseline } = request;
  return {
    criterion,
    seed,
    weights: isWeighted(criterion)
      ? resolveWeights(named, weights ?? [], unmatchedWeight ?? 0n)
      : undefined,
    baseline: baseline && baselineOf(named, baseline),
  };
}

/** A baseline is from an earlier day, so its applicants and posts may since have gone. */
function baselineOf(named: NamedInstance, pairs: readonly NamedPair[]): Int32Array {
  const baseline = new Int32Array(named.instance.applicantCount).fill(NO_BASELINE);
  for (const pair of pairs) {
    const applicant = indexOfName(named.applicants, pair.applicant);
    const post = pair.post == null ? NONE : indexOfName(named.posts, pair.post);
    if (applicant !== NONE && (pair.post == null || post !== NONE)) baseline[applicant] = post;
  }
  return baseline;
}

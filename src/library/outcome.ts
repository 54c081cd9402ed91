import { audit } from '../core/audit.js';
import { weightOf } from '../core/criteria/weights.js';
import type { Instance } from '../core/instance.js';
import type { NamedInstance } from '../core/named/named-instance.js';
import { namedObstacle, type Obstacle } from '../core/named/obstacle.js';
import { isPopular } from '../core/popular.js';
import { type Found, type NamedRequest, objectiveOf, solveAmong } from '../core/request/answer.js';

export interface SearchProgress {
  /** The smallest margin found so far, and the smallest that might still be possible. */
  margin: number;
  lowerBound: number;
  seconds: number;
}

/** What the library and the command line both report, still by index. */
export interface Outcome {
  found: (Found & { margin: number }) | null;
  obstacle: Obstacle | null;
  weight: bigint | null;
}

export async function findOutcome(
  named: NamedInstance,
  request: NamedRequest,
  onProgress?: (progress: SearchProgress) => void,
): Promise<Outcome> {
  const objective = objectiveOf(named, request);
  const start = performance.now();
  const best = await solveAmong(request.among, named.instance, objective, {
    timeLimit: request.timeLimit,
    onProgress: ({ margin, lowerBound }) =>
      onProgress?.({ margin, lowerBound, seconds: (performance.now() - start) / 1000 }),
  });
  const found = best && { ...best, margin: marginOf(named.instance, best) };
  return {
    found,
    obstacle: found?.margin === 0 ? null : namedObstacle(named),
    weight: found && weightOf(found.matching, objective),
  };
}

function marginOf(instance: Instance, { matching, margin }: Found): number {
  return margin ?? (isPopular(instance, matching) ? 0 : audit(instance, matching).margin);
}

import { type Objective, stagesOf } from './criteria/criteria.js';
import { wholeFlow } from './flow/build.js';
import { Face } from './flow/face.js';
import { bestOf } from './flow/stages.js';
import type { Instance, Matching } from './instance.js';
import { engineFor } from './popular.js';
import { shuffleBySeed } from './seed.js';

/** Part of the key of stored answers. Raise it when a request could get a different matching. */
export const SOLVER_VERSION = 1;

/** The best popular matching; null when there is none. */
export function solvePopular(instance: Instance, objective: Objective): Matching | null {
  const shuffled = shuffleBySeed(instance, objective);
  const stages = stagesOf(shuffled.instance, shuffled.objective);
  const matching = engineFor(instance).solve(shuffled.instance, stages);
  return matching && shuffled.restore(matching);
}

/** The best of all matchings, popular or not. */
export function solveAmongAll(instance: Instance, objective: Objective): Matching {
  const shuffled = shuffleBySeed(instance, objective);
  const face = new Face(shuffled.instance, wholeFlow(shuffled.instance));
  return shuffled.restore(bestOf(face, stagesOf(shuffled.instance, shuffled.objective)));
}

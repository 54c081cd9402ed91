import { Face } from './flow/face.js';
import { wholeFlow } from './flow/build.js';
import { popularFace } from './flow/popular-rules.js';
import { bestOf } from './flow/stages.js';
import { type Instance, isSimple, type Matching } from './instance.js';
import type { Objective } from './objective.js';
import { shuffleBySeed } from './seed.js';
import { solveSimple } from './simple/solve.js';

/** Part of the key of stored answers. Raise it when a request could get a different matching. */
export const SOLVER_VERSION = 1;

/** The best popular matching; null when there is none. */
export function solvePopular(instance: Instance, objective: Objective): Matching | null {
  const shuffled = shuffleBySeed(instance, objective);
  const engine = isSimple(instance) ? solveSimple : solveByFlow;
  const matching = engine(shuffled.instance, shuffled.objective);
  return matching && shuffled.restore(matching);
}

/** The best of all matchings, popular or not. */
export function solveAmongAll(instance: Instance, objective: Objective): Matching {
  const shuffled = shuffleBySeed(instance, objective);
  const face = new Face(shuffled.instance, wholeFlow(shuffled.instance));
  return shuffled.restore(bestOf(face, shuffled.objective));
}

/** The best popular matching of any instance, simple or not. */
export function solveByFlow(instance: Instance, objective: Objective): Matching | null {
  const face = popularFace(instance);
  return face && bestOf(face, objective);
}

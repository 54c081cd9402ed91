import type { Engine } from './engine.js';
import { flowEngine } from './flow/engine.js';
import { bindingGroups, type Instance, type Matching } from './instance.js';
import { simpleEngine } from './simple/engine.js';
import type { SwitchingGraph } from './switching/graph.js';

/** The one place that chooses an engine. */
export function engineFor(instance: Instance): Engine {
  return isSimple(instance) ? simpleEngine : flowEngine;
}

export function popularExists(instance: Instance): boolean {
  return engineFor(instance).exists(instance);
}

export function isPopular(instance: Instance, matching: Matching): boolean {
  return engineFor(instance).isPopular(instance, matching);
}

/** Null unless the matching is popular. */
export function switchingGraph(instance: Instance, matching: Matching): SwitchingGraph | null {
  return engineFor(instance).switchingGraph(instance, matching);
}

/** Strict lists, at most one seat a post, and no group limit that can bind. */
function isSimple(instance: Instance): boolean {
  const { applicantCount, postCount, listStart, listRank, postCapacity } = instance;
  for (let post = 0; post < postCount; post++) if (postCapacity[post] > 1) return false;
  for (let applicant = 0; applicant < applicantCount; applicant++) {
    const end = listStart[applicant + 1];
    for (let entry = listStart[applicant] + 1; entry < end; entry++) {
      if (listRank[entry] === listRank[entry - 1]) return false;
    }
  }
  return !bindingGroups(instance).includes(1);
}

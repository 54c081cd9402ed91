import type { Instance } from '../../core/instance.js';
import { engineFor } from '../../core/popular.js';
import { isPackedList } from '../support/packed-list.js';

// Effort is a guess at a task's cost, in passes over one list entry. It decides where the task runs.

/** About a millisecond: below this, handing a task to a thread costs more than doing it. */
export const MAX_INLINE_EFFORT = 25_000;

/** For tasks whose cost the size of their input does not bound. */
export const UNBOUNDED_EFFORT = Infinity;

/** For reading, checking or looking up a name. */
export const EFFORT_PER_NAME = 10;

/** For decoding. */
export const EFFORT_PER_BYTE = 0.05;

const FLOW_FACTOR = 50;

/** For a few passes over the instance. */
export function linearEffort(instance: Instance): number {
  return instance.listPost.length + instance.applicantCount + instance.postCount;
}

/** For a task that may have to compute flows. */
export function flowEffort(instance: Instance): number {
  return FLOW_FACTOR * linearEffort(instance);
}

/** For counting, listing or drawing popular matchings: with ties, a dozen applicants can take long. */
export function countingEffort(instance: Instance): number {
  const effort = linearEffort(instance);
  return effort <= MAX_INLINE_EFFORT && engineFor(instance).isLinear ? effort : UNBOUNDED_EFFORT;
}

/** For checking or hashing a request's input. It is counted only until it is too much to do inline. */
export function inputEffort(input: unknown): number {
  if (typeof input === 'string') return EFFORT_PER_NAME + EFFORT_PER_BYTE * input.length;
  if (typeof input !== 'object' || input === null) return 0;
  if (isPackedList(input)) return UNBOUNDED_EFFORT;
  let effort = 0;
  for (const part of Object.values(input)) {
    effort += inputEffort(part);
    if (effort > MAX_INLINE_EFFORT) return UNBOUNDED_EFFORT;
  }
  return effort;
}

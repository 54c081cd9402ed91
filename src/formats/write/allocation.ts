import { setImmediate } from 'node:timers/promises';
import { type Matching, NONE, rankOf } from '../../core/instance.js';
import { type NamedInstance, postNameOf } from '../../core/named/named-instance.js';
import { nameAt } from '../../core/named/roster.js';

export interface Assignment {
  applicant: string;
  /** Null when unmatched. */
  post: string | null;
  /** The position of the post's tier in the applicant's list, from 1. */
  rank: number | null;
}

const BATCH_SIZE = 1000;

export function assignmentOf(
  named: NamedInstance,
  matching: Matching,
  applicant: number,
): Assignment {
  const post = matching[applicant];
  return {
    applicant: nameAt(named.applicants, applicant),
    post: postNameOf(named, post),
    rank: post === NONE ? null : rankOf(named.instance, applicant, post),
  };
}

/** One for every applicant, in input order. */
export function* assignmentsOf(named: NamedInstance, matching: Matching): Generator<Assignment> {
  for (const applicant of named.applicants.inputOrder)
    yield assignmentOf(named, matching, applicant);
}

/** Lets other work run between batches, which a reader that is always ready would not. */
export async function* inBatches<T>(items: Iterable<T>): AsyncGenerator<T[]> {
  let batch: T[] = [];
  for (const item of items) {
    if (batch.push(item) < BATCH_SIZE) continue;
    yield batch;
    batch = [];
    await setImmediate();
  }
  if (batch.length > 0) yield batch;
}

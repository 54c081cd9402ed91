/** From indices to the names that callers see. */
import { attributesOf, type Fields, type Kind } from '../attributes.js';
import { type Matching, NONE, rankOf } from '../instance.js';
import type { Moves } from '../moves.js';
import { type NamedInstance, postNameOf, preferencesOf } from './named-instance.js';
import { nameAt } from './roster.js';

export type View<K extends Kind> = { name: string } & Fields<K> &
  (K extends 'applicants' ? { preferences: string[][] } : unknown);

export interface Assignment {
  applicant: string;
  /** Null when unmatched. */
  post: string | null;
  /** The position of the post's tier in the applicant's list, from 1. */
  rank: number | null;
}

export function viewOf<K extends Kind>(named: NamedInstance, kind: K, index: number): View<K> {
  const view: Record<string, unknown> = { name: nameAt(named[kind], index) };
  for (const { column, field, fallback, refers } of attributesOf(kind)) {
    const value = named.instance[column]?.[index] ?? fallback ?? NONE;
    if (value === NONE) view[field] = null;
    else view[field] = refers ? nameAt(named[refers.to], value) : value;
  }
  if (kind !== 'applicants') return view as View<K>;
  // A page of names need not build thousands of lists.
  const get = (): string[][] => preferencesOf(named, index);
  return Object.defineProperty(view, 'preferences', { get, enumerable: true }) as View<K>;
}

/** In input order: all, or the first `count`. */
export function viewsOf<K extends Kind>(named: NamedInstance, kind: K, count?: number): View<K>[] {
  return Array.from(named[kind].inputOrder.subarray(0, count), (index) =>
    viewOf(named, kind, index),
  );
}

export function assignmentOf(named: NamedInstance, applicant: number, post: number): Assignment {
  return {
    applicant: nameAt(named.applicants, applicant),
    post: postNameOf(named, post),
    rank: post === NONE ? null : rankOf(named.instance, applicant, post),
  };
}

/** One for every applicant, in input order. */
export function* assignmentsOf(named: NamedInstance, matching: Matching): Generator<Assignment> {
  for (const applicant of named.applicants.inputOrder) {
    yield assignmentOf(named, applicant, matching[applicant]);
  }
}

export interface MoveView {
  applicant: string;
  from: string | null;
  to: string | null;
  fromRank: number | null;
  toRank: number | null;
}

export function moveView(before: Assignment, after: Assignment): MoveView {
  return {
    applicant: after.applicant,
    from: before.post,
    to: after.post,
    fromRank: before.rank,
    toRank: after.rank,
  };
}

export function moveViewAt(named: NamedInstance, moves: Moves, move: number): MoveView {
  const applicant = moves.applicant[move];
  return moveView(
    assignmentOf(named, applicant, moves.from[move]),
    assignmentOf(named, applicant, moves.to[move]),
  );
}

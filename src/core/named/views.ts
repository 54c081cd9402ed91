/** From indices to the names that callers see. */
import { ATTRIBUTES, type Fields, type Kind } from '../attributes.js';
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

/** An applicant's list is built only when it is read, since a page may ask for names alone. */
export function viewOf<K extends Kind>(named: NamedInstance, kind: K, index: number): View<K> {
  const view = fieldsAt(named, kind, index);
  if (kind !== 'applicants') return view as View<K>;
  const get = (): string[][] => preferencesOf(named, index);
  return Object.defineProperty(view, 'preferences', { get, enumerable: true }) as View<K>;
}

/** As plain data, in input order: all, or the first `count`. */
export function viewsOf<K extends Kind>(named: NamedInstance, kind: K, count?: number): View<K>[] {
  return Array.from(named[kind].inputOrder.subarray(0, count), (index) => {
    const view = fieldsAt(named, kind, index);
    if (kind === 'applicants') view.preferences = preferencesOf(named, index);
    return view as View<K>;
  });
}

function fieldsAt(named: NamedInstance, kind: Kind, index: number): Record<string, unknown> {
  const fields: Record<string, unknown> = { name: nameAt(named[kind], index) };
  for (const { of, column, field, fallback, refers } of ATTRIBUTES) {
    if (of !== kind) continue;
    const value = named.instance[column]?.[index] ?? fallback ?? NONE;
    if (value === NONE) fields[field] = null;
    else fields[field] = refers ? nameAt(named[refers.to], value) : value;
  }
  return fields;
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

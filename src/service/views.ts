import { NONE, rankOf } from '../core/instance.js';
import type { Moves } from '../core/moves.js';
import { type NamedInstance, postNameOf, preferencesOf } from '../core/named/named-instance.js';
import { nameAt } from '../core/named/roster.js';

// From core's indices to the names that callers see.

export interface ApplicantView {
  name: string;
  readonly preferences: string[][];
}

export interface PostView {
  name: string;
  capacity: number;
  group: string | null;
}

export interface GroupView {
  name: string;
  capacity: number | null;
}

export interface AssignmentView {
  applicant: string;
  post: string | null;
  rank: number | null;
}

export interface MoveView {
  applicant: string;
  from: string | null;
  to: string | null;
  fromRank: number | null;
  toRank: number | null;
}

export function applicantView(named: NamedInstance, applicant: number): ApplicantView {
  return {
    name: nameAt(named.applicants, applicant),
    get preferences() {
      return preferencesOf(named, applicant);
    },
  };
}

export function postView(named: NamedInstance, post: number): PostView {
  const group = named.instance.postGroup[post];
  return {
    name: nameAt(named.posts, post),
    capacity: named.instance.postCapacity[post],
    group: group === NONE ? null : nameAt(named.groups, group),
  };
}

function groupView(named: NamedInstance, group: number): GroupView {
  const capacity = named.instance.groupCapacity[group];
  return { name: nameAt(named.groups, group), capacity: capacity === NONE ? null : capacity };
}

/** The first few, in input order. */
export function applicantViews(named: NamedInstance, count: number): ApplicantView[] {
  const applicants = named.applicants.inputOrder.subarray(0, count);
  return Array.from(applicants, (applicant) => applicantView(named, applicant));
}

/** The first few, in input order. */
export function postViews(named: NamedInstance, count: number): PostView[] {
  return Array.from(named.posts.inputOrder.subarray(0, count), (post) => postView(named, post));
}

export function groupViews(named: NamedInstance): GroupView[] {
  return Array.from(named.groups.inputOrder, (group) => groupView(named, group));
}

export function assignmentView(
  named: NamedInstance,
  applicant: number,
  post: number,
): AssignmentView {
  return {
    applicant: nameAt(named.applicants, applicant),
    post: postNameOf(named, post),
    rank: post === NONE ? null : rankOf(named.instance, applicant, post),
  };
}

export function moveView(before: AssignmentView, after: AssignmentView): MoveView {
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
    assignmentView(named, applicant, moves.from[move]),
    assignmentView(named, applicant, moves.to[move]),
  );
}

import { Problems } from '../../../core/errors.js';
import { type Instance, NONE } from '../../../core/instance.js';
import { checkLimit, MAX_APPLICANTS, MAX_POSTS } from '../../../core/limits.js';
import {
  type ApplicantInput,
  buildInstance,
  type GroupInput,
  type PostInput,
} from '../../../core/named/build-instance.js';
import { canonicalise } from '../../../core/named/canonicalise.js';
import type { NamedInstance } from '../../../core/named/named-instance.js';
import { throwWith } from '../../support/validation.js';
import { Edits, type Kind } from './edits.js';
import { reviseLists } from './lists.js';
import { Spellings } from './spellings.js';

export interface Revision {
  applicants?: ApplicantInput[] | null;
  /** A field that is left out keeps its value. */
  posts?: PostInput[] | null;
  groups?: GroupInput[] | null;
  removeApplicants?: string[] | null;
  removePosts?: string[] | null;
  removeGroups?: string[] | null;
}

interface AllEdits {
  applicants: Edits<ApplicantInput>;
  posts: Edits<PostInput>;
  groups: Edits<GroupInput>;
}

/** The same as building the revised instance anew, but unchanged lists stay packed and unchecked. */
export function applyRevision(named: NamedInstance, revision: Revision): NamedInstance {
  const edits = checkedEdits(named, revision);
  const { applicants, posts, groups } = edits;
  checkLimit(applicants.names.length, MAX_APPLICANTS, 'applicants');
  checkLimit(posts.names.length, MAX_POSTS, 'posts');
  checkLimit(groups.names.length, MAX_POSTS, 'groups');
  return canonicalise({
    instance: {
      applicantCount: applicants.names.length,
      postCount: posts.names.length,
      groupCount: groups.names.length,
      ...reviseLists(named.instance, applicants, posts),
      ...reviseSeats(named.instance, edits),
    },
    applicantNames: applicants.names,
    postNames: posts.names,
    groupNames: groups.names,
  });
}

/** The changes, with what they mention, have to pass the same checks as a new instance. */
function checkedEdits(named: NamedInstance, revision: Revision): AllEdits {
  const problems = new Problems();
  const spellings = spellingsIn(named, revision);
  const editsOf = <Change extends { name: string }>(
    kind: Kind,
    changes?: Change[] | null,
    removals?: string[] | null,
  ): Edits<Change> =>
    new Edits(kind, named[kind], spellings[kind], { changes, removals }, problems);
  const applicantChanges = revision.applicants?.map((change) => ({
    ...change,
    preferences: change.preferences.map((tier) => spellings.posts.respellAll(tier)),
  }));
  const postChanges = revision.posts?.map((change) =>
    change.group ? { ...change, group: spellings.groups.respell(change.group) } : change,
  );
  const edits = {
    applicants: editsOf('applicants', applicantChanges, revision.removeApplicants),
    posts: editsOf('posts', postChanges, revision.removePosts),
    groups: editsOf('groups', revision.groups, revision.removeGroups),
  };
  const applicants = [...edits.applicants.changes.values()];
  const posts = [...edits.posts.changes.values()];
  try {
    buildInstance({
      applicants,
      posts: edits.posts.excerpt(rankedBy(applicants)),
      groups: edits.groups.excerpt(posts.flatMap(({ group }) => group ?? [])),
    });
  } catch (error) {
    throwWith(problems, error, (path) => edits[path[0] as Kind].pathInRevision(path));
  }
  problems.throwIfAny();
  return edits;
}

function spellingsIn(named: NamedInstance, revision: Revision): Record<Kind, Spellings> {
  const spellingsOf = (kind: Kind, ...others: (string[] | null | undefined)[]): Spellings => {
    const changed = revision[kind]?.map(({ name }) => name);
    return new Spellings(
      named[kind],
      [changed, ...others].flatMap((names) => names ?? []),
    );
  };
  const groupsOfPosts = revision.posts?.flatMap(({ group }) => group ?? []);
  return {
    applicants: spellingsOf('applicants', revision.removeApplicants),
    posts: spellingsOf('posts', revision.removePosts, rankedBy(revision.applicants ?? [])),
    groups: spellingsOf('groups', revision.removeGroups, groupsOfPosts),
  };
}

/** Each post once. */
function rankedBy(applicants: ApplicantInput[]): string[] {
  const names = new Set<string>();
  for (const { preferences } of applicants) {
    for (const tier of preferences) for (const name of tier) names.add(name);
  }
  return [...names];
}

function reviseSeats(
  original: Instance,
  { posts, groups }: AllEdits,
): Pick<Instance, 'postCapacity' | 'postGroup' | 'groupCapacity'> {
  const postCapacity = new Int32Array(posts.indices).map((post) =>
    post === NONE ? 1 : original.postCapacity[post],
  );
  const postGroup = new Int32Array(posts.indices).map((post) =>
    post === NONE ? NONE : groups.positionAt(original.postGroup[post]),
  );
  for (const [position, { capacity, group }] of posts.changes) {
    if (capacity != null) postCapacity[position] = capacity;
    if (group !== undefined) postGroup[position] = group === null ? NONE : groups.positionOf(group);
  }
  const groupCapacity = new Int32Array(groups.indices).map((group, position) => {
    const change = groups.changes.get(position);
    return change ? (change.capacity ?? NONE) : original.groupCapacity[group];
  });
  return { postCapacity, postGroup, groupCapacity };
}

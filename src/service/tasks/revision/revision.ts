import {
  type Attribute,
  ATTRIBUTES,
  attributesOf,
  givenValue,
  type Kind,
  mapColumns,
} from '../../../core/attributes.js';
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
import { Edits } from './edits.js';
import { reviseLists } from './lists.js';
import { Spellings } from './spellings.js';

/** An attribute that is left out keeps its value, and null resets it. */
export interface Revision {
  applicants?: ApplicantInput[] | null;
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
  const edits = checkedEdits(named, withCapacitiesSpelledOut(revision));
  const { applicants, posts, groups } = edits;
  checkLimit(applicants.names.length, MAX_APPLICANTS, 'applicants');
  checkLimit(posts.names.length, MAX_POSTS, 'posts');
  checkLimit(groups.names.length, MAX_POSTS, 'groups');
  return canonicalise(
    { applicants: applicants.names, posts: posts.names, groups: groups.names },
    reviseLists(named.instance, applicants, posts),
    mapColumns((attribute) => reviseColumn(named.instance, attribute, edits)),
  );
}

/** The API's two exceptions: a post keeps its capacity on null, and a group loses one left out. */
function withCapacitiesSpelledOut({ posts, groups, ...rest }: Revision): Revision {
  return {
    ...rest,
    posts: posts?.map((post) => ({ ...post, capacity: post.capacity ?? undefined })),
    groups: groups?.map((group) => ({ ...group, capacity: group.capacity ?? null })),
  };
}

/** Checks the changes by building a small instance from them and from the names that they mention. */
function checkedEdits(named: NamedInstance, revision: Revision): AllEdits {
  const problems = new Problems();
  const spellingsOf = (kind: Kind, removals?: string[] | null): Spellings => {
    const changed = revision[kind]?.map(({ name }) => name) ?? [];
    return new Spellings(named[kind], [
      ...changed,
      ...(removals ?? []),
      ...mentions(revision, kind),
    ]);
  };
  const spellings = {
    applicants: spellingsOf('applicants', revision.removeApplicants),
    posts: spellingsOf('posts', revision.removePosts),
    groups: spellingsOf('groups', revision.removeGroups),
  };
  const editsOf = <Change extends { name: string }>(
    kind: Kind,
    given?: Change[] | null,
    removals?: string[] | null,
  ): Edits<Change> => {
    const changes = given?.map((change) => respellReferences(change, kind, spellings));
    return new Edits(kind, named[kind], spellings[kind], { changes, removals }, problems);
  };
  const applicantChanges = revision.applicants?.map((change) => ({
    ...change,
    preferences: change.preferences.map((tier) => spellings.posts.respellAll(tier)),
  }));
  const edits = {
    applicants: editsOf('applicants', applicantChanges, revision.removeApplicants),
    posts: editsOf('posts', revision.posts, revision.removePosts),
    groups: editsOf('groups', revision.groups, revision.removeGroups),
  };
  const changes = {
    applicants: [...edits.applicants.changes.values()],
    posts: [...edits.posts.changes.values()],
    groups: [...edits.groups.changes.values()],
  };
  try {
    buildInstance({
      applicants: changes.applicants,
      posts: edits.posts.changesAnd(mentions(changes, 'posts')),
      groups: edits.groups.changesAnd(mentions(changes, 'groups')),
    });
  } catch (error) {
    throwWith(problems, error, (path) => edits[path[0] as Kind].pathInRevision(path));
  }
  problems.throwIfAny();
  return edits;
}

/** The names of one kind that the changes rank or refer to, each once. */
function mentions(changes: Revision, kind: Kind): string[] {
  const names = new Set<string>();
  for (const { preferences } of (kind === 'posts' && changes.applicants) || []) {
    for (const tier of preferences) for (const name of tier) names.add(name);
  }
  for (const attribute of ATTRIBUTES.filter(({ refers }) => refers?.to === kind)) {
    for (const change of changes[attribute.of] ?? []) {
      const name = givenValue(change, attribute);
      if (typeof name === 'string') names.add(name);
    }
  }
  return [...names];
}

function respellReferences<Change extends object>(
  change: Change,
  kind: Kind,
  spellings: Record<Kind, Spellings>,
): Change {
  return attributesOf(kind).reduce((result, attribute) => {
    const name = givenValue(change, attribute);
    if (!attribute.refers || typeof name !== 'string') return result;
    return { ...result, [attribute.field]: spellings[attribute.refers.to].respell(name) };
  }, change);
}

function reviseColumn(original: Instance, attribute: Attribute, edits: AllEdits): Int32Array {
  const before = original[attribute.column];
  const fallback = attribute.fallback ?? NONE;
  const targets = attribute.refers && edits[attribute.refers.to];
  const { indices, changes } = edits[attribute.of];
  const values = new Int32Array(indices).map((index) => {
    if (index === NONE || !before) return fallback;
    return targets ? targets.positionAt(before[index]) : before[index];
  });
  for (const [position, change] of changes) {
    const value = givenValue(change, attribute);
    if (value === null) values[position] = fallback;
    else if (value !== undefined)
      values[position] = targets?.positionOf(String(value)) ?? Number(value);
  }
  return values;
}

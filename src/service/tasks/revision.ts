import { type Path, Problems, quote } from '../../core/errors.js';
import { NONE } from '../../core/instance.js';
import {
  type ApplicantInput,
  buildInstance,
  type GroupInput,
  type PostInput,
} from '../../core/named/build-instance.js';
import type { NamedInstance } from '../../core/named/named-instance.js';
import { indexOfName, nameAt, type Roster } from '../../core/named/roster.js';
import { throwWith } from '../support/validation.js';
import { groupView, postView } from '../views.js';

export interface Revision {
  applicants?: ApplicantInput[] | null;
  /** A field that is left out keeps its value. */
  posts?: PostInput[] | null;
  groups?: GroupInput[] | null;
  removeApplicants?: string[] | null;
  removePosts?: string[] | null;
  removeGroups?: string[] | null;
}

type Kind = 'applicants' | 'posts' | 'groups';

const WORDING = {
  applicants: { noun: 'applicant', removalField: 'removeApplicants' },
  posts: { noun: 'post', removalField: 'removePosts' },
  groups: { noun: 'group', removalField: 'removeGroups' },
} as const;

/** Spells the revised instance out by names, so that it passes the same checks as a new one. */
export function applyRevision(named: NamedInstance, revision: Revision): NamedInstance {
  const problems = new Problems();
  const edits = {
    applicants: new Edits('applicants', named.applicants, revision, problems),
    posts: new Edits('posts', named.posts, revision, problems),
    groups: new Edits('groups', named.groups, revision, problems),
  };
  const listOf = listReader(named, edits.posts.removed);
  const input = {
    applicants: edits.applicants.apply((index, change) => change ?? listOf(index)),
    posts: edits.posts.apply((index, change) => {
      const post = postView(named, index);
      const keptGroup = edits.groups.removed.has(named.instance.postGroup[index])
        ? null
        : post.group;
      return {
        name: post.name,
        capacity: change?.capacity ?? post.capacity,
        group: change?.group === undefined ? keptGroup : change.group,
      };
    }),
    groups: edits.groups.apply((index, change) => change ?? groupView(named, index)),
  };
  let revised: NamedInstance;
  try {
    revised = buildInstance(input);
  } catch (error) {
    throwWith(problems, error, (path) => edits[path[0] as Kind].pathInRevision(path));
  }
  problems.throwIfAny();
  return revised;
}

type Change<K extends Kind> = NonNullable<Revision[K]>[number];

/** What a revision does to the applicants, the posts or the groups. */
class Edits<K extends Kind> {
  /** Indices in the original. */
  readonly removed = new Set<number>();
  private readonly changes: Change<K>[];
  /** By index in the original: the place of its change in the revision. */
  private readonly replaced = new Map<number, number>();
  /** The places in the revision of those that are new. */
  private readonly added: number[] = [];
  /** By position in the result: the place in the revision that it came from. */
  private readonly origin = new Map<number, number>();

  constructor(
    kind: K,
    private readonly roster: Roster,
    revision: Revision,
    problems: Problems,
  ) {
    const { noun, removalField } = WORDING[kind];
    revision[removalField]?.forEach((name, place) => {
      const index = indexOfName(roster, name);
      if (index !== NONE) this.removed.add(index);
      else problems.add(`There is no ${noun} ${quote(name)} to remove.`, [removalField, place]);
    });

    this.changes = revision[kind] ?? [];
    const seen = new Set<string>();
    this.changes.forEach(({ name }, place) => {
      const report = (fault: string): void =>
        problems.add(`The ${noun} ${quote(name)} ${fault}.`, [kind, place, 'name']);
      const index = indexOfName(roster, name);
      if (seen.has(name)) report('is given twice');
      else if (this.removed.has(index)) report('is both changed and removed');
      else if (index === NONE) this.added.push(place);
      else this.replaced.set(index, place);
      seen.add(name);
    });
  }

  /** Those that stay, in their order and as `revise` makes them, followed by the new ones. */
  apply(revise: (index: number, change: Change<K> | undefined) => Change<K>): Change<K>[] {
    const result: Change<K>[] = [];
    for (const index of this.roster.inputOrder) {
      if (this.removed.has(index)) continue;
      const place = this.replaced.get(index);
      if (place !== undefined) this.origin.set(result.length, place);
      result.push(revise(index, place === undefined ? undefined : this.changes[place]));
    }
    for (const place of this.added) {
      this.origin.set(result.length, place);
      result.push(this.changes[place]);
    }
    return result;
  }

  /** What stays as it was is sound, so every fault in the result lies in some change. */
  pathInRevision([kind, position, ...rest]: Path): Path {
    return [kind, this.origin.get(position as number) ?? position, ...rest];
  }
}

/** Reads an applicant's list without the removed posts. A tier that loses all its posts closes up. */
function listReader(
  named: NamedInstance,
  removedPosts: Set<number>,
): (applicant: number) => ApplicantInput {
  const { postCount, listStart, listPost, listRank } = named.instance;
  // Shared between the lists: an array for each entry would take gigabytes at a million applicants.
  const soleTier = Array.from({ length: postCount }, (_, post) => [nameAt(named.posts, post)]);
  return (applicant) => {
    const preferences: string[][] = [];
    const end = listStart[applicant + 1];
    for (let entry = listStart[applicant], rank = 1; entry < end; rank++) {
      const tierStart = entry;
      const kept: string[][] = [];
      for (; entry < end && listRank[entry] === rank; entry++) {
        if (!removedPosts.has(listPost[entry])) kept.push(soleTier[listPost[entry]]);
      }
      const wasEmpty = entry === tierStart;
      if (kept.length > 0 || wasEmpty) preferences.push(kept.length === 1 ? kept[0] : kept.flat());
    }
    return { name: nameAt(named.applicants, applicant), preferences };
  };
}

import { absent } from '../arrays.js';
import { type Path, Problems, quote } from '../errors.js';
import { type Instance, NONE } from '../instance.js';
import {
  checkLimit,
  MAX_APPLICANTS,
  MAX_CAPACITY,
  MAX_LIST_ENTRIES,
  MAX_POSTS,
} from '../limits.js';
import { canonicalise } from './canonicalise.js';
import { nameFault } from './name-fault.js';
import type { NamedInstance } from './named-instance.js';

export interface ApplicantInput {
  name: string;
  /** Tiers of post names, best first. */
  preferences: readonly (readonly string[])[];
}

export interface PostInput {
  name: string;
  /** 1 when left out. */
  capacity?: number | null;
  group?: string | null;
}

export interface GroupInput {
  name: string;
  /** No limit when left out. */
  capacity?: number | null;
}

export interface InstanceInput {
  applicants: readonly ApplicantInput[];
  /** When left out, every post that someone ranks exists, with one seat. */
  posts?: readonly PostInput[] | null;
  /** When left out, every group that a post names exists, with no limit. */
  groups?: readonly GroupInput[] | null;
}

/** Checks an instance given by names, reporting all its faults at once, and packs it. */
export function buildInstance(input: InstanceInput): NamedInstance {
  const entryCount = checkSize(input);
  const problems = new Problems();
  const applicants = new Names('applicant', input.applicants, problems);
  const posts = new Names('post', input.posts, problems);
  const groups = new Names('group', input.groups, problems);

  const lists = readLists(input.applicants, entryCount, posts, problems);
  const postCapacity = new Int32Array(posts.list.length).fill(1);
  const postGroup = absent(posts.list.length);
  input.posts?.forEach((post, index) => {
    postCapacity[index] = readCapacity(post, ['posts', index], problems) ?? 1;
    if (post.group == null) return;
    postGroup[index] = groups.refer(post.group, `Post ${quote(post.name)} is in`, () => [
      'posts',
      index,
      'group',
    ]);
  });
  const groupCapacity = absent(groups.list.length);
  input.groups?.forEach((group, index) => {
    groupCapacity[index] = readCapacity(group, ['groups', index], problems) ?? NONE;
  });
  problems.throwIfAny();

  return canonicalise({
    instance: {
      applicantCount: applicants.list.length,
      postCount: posts.list.length,
      groupCount: groups.list.length,
      ...lists,
      postCapacity,
      postGroup,
      groupCapacity,
    },
    applicantNames: applicants.list,
    postNames: posts.list,
    groupNames: groups.list,
  });
}

/** The names of one kind: those declared or, where none are, those referred to. */
class Names {
  readonly list: string[] = [];
  private readonly indexByName = new Map<string, number>();
  private readonly declared: boolean;

  constructor(
    private readonly kind: 'applicant' | 'post' | 'group',
    items: readonly { name: string }[] | null | undefined,
    private readonly problems: Problems,
  ) {
    this.declared = items != null;
    items?.forEach(({ name }, index) => {
      const earlier = this.indexByName.get(name);
      const fault =
        nameFault(name) ?? (earlier === undefined ? null : `is taken by ${kind}s[${earlier}]`);
      if (fault) {
        problems.add(`The ${kind} name ${quote(name)} ${fault}.`, [`${kind}s`, index, 'name']);
      }
      if (earlier === undefined) this.indexByName.set(name, index);
      this.list.push(name);
    });
  }

  /** The index of a name that `subject` refers to, or NONE once the fault is reported. */
  refer(name: string, subject: string, path: () => Path): number {
    const known = this.indexByName.get(name);
    if (known !== undefined) return known;
    const fault = nameFault(name) ?? (this.declared ? `is not among the ${this.kind}s` : null);
    if (fault) {
      this.problems.add(`${subject} ${this.kind} ${quote(name)}, which ${fault}.`, path());
      return NONE;
    }
    checkLimit(this.list.length + 1, MAX_POSTS, `${this.kind}s`);
    this.indexByName.set(name, this.list.length);
    return this.list.push(name) - 1;
  }
}

/** Returns the number of list entries. */
function checkSize(input: InstanceInput): number {
  checkLimit(input.applicants.length, MAX_APPLICANTS, 'applicants');
  checkLimit(input.posts?.length ?? 0, MAX_POSTS, 'posts');
  checkLimit(input.groups?.length ?? 0, MAX_POSTS, 'groups');
  let entryCount = 0;
  for (const { preferences } of input.applicants) {
    for (const tier of preferences) entryCount += tier.length;
  }
  checkLimit(entryCount, MAX_LIST_ENTRIES, 'list entries');
  return entryCount;
}

function readLists(
  applicants: readonly ApplicantInput[],
  entryCount: number,
  posts: Names,
  problems: Problems,
): Pick<Instance, 'listStart' | 'listPost' | 'listRank'> {
  const listStart = new Int32Array(applicants.length + 1);
  const listPost = new Int32Array(entryCount);
  const listRank = new Int32Array(entryCount);
  const lastRankedBy = absent(posts.list.length + entryCount);
  let entry = 0;
  applicants.forEach(({ name, preferences }, applicant) => {
    const subject = `Applicant ${quote(name)} ranks`;
    preferences.forEach((tier, tierIndex) => {
      tier.forEach((postName, place) => {
        const path = (): Path => ['applicants', applicant, 'preferences', tierIndex, place];
        const post = posts.refer(postName, subject, path);
        if (post === NONE) return;
        if (lastRankedBy[post] === applicant) {
          problems.add(`${subject} post ${quote(postName)} twice.`, path());
        }
        lastRankedBy[post] = applicant;
        listPost[entry] = post;
        listRank[entry++] = tierIndex + 1;
      });
    });
    listStart[applicant + 1] = entry;
  });
  return { listStart, listPost, listRank };
}

function readCapacity(item: PostInput | GroupInput, path: Path, problems: Problems): number | null {
  const { name, capacity } = item;
  if (capacity == null) return null;
  if (Number.isInteger(capacity) && capacity >= 0 && capacity <= MAX_CAPACITY) return capacity;
  const fault =
    capacity < 0 ? 'cannot be negative' : `must be a whole number up to ${MAX_CAPACITY}`;
  problems.add(`The capacity of ${quote(name)} is ${capacity}, but ${fault}.`, [
    ...path,
    'capacity',
  ]);
  return null;
}

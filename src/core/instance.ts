/** No post (unmatched), no group, no limit, or not found. */
export const NONE = -1;

/**
 * An allocation problem on integer indices. Applicants rank posts; posts rank nobody.
 * The lists lie end to end, and a position in them is called an entry.
 */
export interface Instance {
  applicantCount: number;
  postCount: number;
  groupCount: number;
  /** By applicant, and one more: the first entry of their list. */
  listStart: Int32Array;
  /** By entry: the post. Best first; the order within a tier means nothing. */
  listPost: Int32Array;
  /** By entry: the position of its tier, from 1. */
  listRank: Int32Array;
  postCapacity: Int32Array;
  /** By post: its group, or NONE. */
  postGroup: Int32Array;
  /** By group: the most applicants that its posts take together, or NONE. */
  groupCapacity: Int32Array;
}

/** By applicant: their post, or NONE. */
export type Matching = Int32Array;

/** The rank that an applicant gave a post; 0 for NONE and for a post not on their list. */
export function rankOf(instance: Instance, applicant: number, post: number): number {
  if (post === NONE) return 0;
  const { listStart, listPost, listRank } = instance;
  for (let entry = listStart[applicant]; entry < listStart[applicant + 1]; entry++) {
    if (listPost[entry] === post) return listRank[entry];
  }
  return 0;
}

/** Whether anyone could ever be placed at the post. */
export function isOpen(instance: Instance, post: number): boolean {
  const group = instance.postGroup[post];
  return instance.postCapacity[post] > 0 && (group === NONE || instance.groupCapacity[group] !== 0);
}

export interface Loads {
  postLoad: Int32Array;
  groupLoad: Int32Array;
}

/** How many applicants a matching places at each post and in each group. */
export function loadsOf(instance: Instance, matching: Matching): Loads {
  const postLoad = new Int32Array(instance.postCount);
  const groupLoad = new Int32Array(instance.groupCount);
  for (const post of matching) {
    if (post === NONE) continue;
    postLoad[post]++;
    if (instance.postGroup[post] !== NONE) groupLoad[instance.postGroup[post]]++;
  }
  return { postLoad, groupLoad };
}

/** By group: 1 when its posts have more seats than it allows. A closed group just closes them. */
export function bindingGroups(instance: Instance): Uint8Array {
  const { postCapacity, postGroup, groupCapacity } = instance;
  const binding = new Uint8Array(instance.groupCount);
  if (instance.groupCount === 0) return binding;
  const seats = new Float64Array(instance.groupCount);
  postGroup.forEach((group, post) => {
    if (group === NONE) return;
    seats[group] += postCapacity[post];
    if (groupCapacity[group] > 0 && seats[group] > groupCapacity[group]) binding[group] = 1;
  });
  return binding;
}

/** Strict lists, at most one seat a post, and no group limit that can bind. */
export function isSimple(instance: Instance): boolean {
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

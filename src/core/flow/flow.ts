/**
 * The one network behind ties, capacities and groups: applicant → post → group → sink.
 *
 * Its nodes are the sink, groups and posts, in a tree with the sink at the root. Each applicant
 * sends one unit through one of their options: a post, or the last resort, which is the sink itself.
 * A tree arc records only how far its load may rise and fall, so a Flow is both one matching and
 * the set of matchings that the bounds allow. Posts are never cloned into seats.
 */
import { absent, identity } from '../arrays.js';
import { bindingGroups, type Instance, isOpen, type Matching, NONE } from '../instance.js';
import type { Moves } from '../moves.js';

export const SINK = 0;

export interface Flow {
  /** By node: the next towards the sink, which has a lower number. NONE for the sink. */
  parent: Int32Array;
  /** By node: how many more applicants may pass from it to its parent. */
  room: Int32Array;
  /** By node: how many fewer may. */
  spare: Int32Array;
  /** By member, an applicant who takes part in this network: their index in the instance. */
  applicant: Int32Array;
  /** By member: the option that they hold. */
  choice: Int32Array;
  /** By member, and one more: their first option. */
  optionStart: Int32Array;
  optionMember: Int32Array;
  optionNode: Int32Array;
  /** By option: its entry in the instance's lists, or NONE for the last resort. */
  optionEntry: Int32Array;
}

/** Which entries of the lists become options. */
export interface EntryFilter {
  /** Whether an applicant may use an entry of their list, or their last resort (NONE). */
  allows(applicant: number, entry: number): boolean;
  /** By applicant: no entry is allowed below this rank, which saves asking. 0 for no such rank. */
  lowestRank?: Int32Array;
}

// These two hold for the flows of buildFlow, not for narrowed ones.
export function groupNode(group: number): number {
  return 1 + group;
}

export function postNode(instance: Instance, post: number): number {
  return 1 + instance.groupCount + post;
}

/** The network of the allowed entries, at a matching that uses no others: by default the empty one. */
export function buildFlow(
  instance: Instance,
  { allows, lowestRank }: EntryFilter,
  matching: Matching = absent(instance.applicantCount),
): Flow {
  const { applicantCount, listStart, listPost, listRank } = instance;
  const entries = new Int32Array(listPost.length + applicantCount);
  const optionStart = new Int32Array(applicantCount + 1);
  let optionCount = 0;
  for (let applicant = 0; applicant < applicantCount; applicant++) {
    const end = listStart[applicant + 1];
    const lowest = lowestRank?.[applicant] || Infinity;
    for (let entry = listStart[applicant]; entry < end && listRank[entry] <= lowest; entry++) {
      if (allows(applicant, entry)) entries[optionCount++] = entry;
    }
    sortTies(instance, entries, optionStart[applicant], optionCount);
    if (allows(applicant, NONE)) entries[optionCount++] = NONE;
    optionStart[applicant + 1] = optionCount;
  }

  const flow: Flow = {
    ...buildTree(instance),
    applicant: identity(applicantCount),
    choice: new Int32Array(applicantCount),
    optionStart,
    optionMember: new Int32Array(optionCount),
    optionNode: new Int32Array(optionCount),
    optionEntry:
      2 * optionCount < entries.length
        ? entries.slice(0, optionCount)
        : entries.subarray(0, optionCount),
  };
  for (let applicant = 0; applicant < applicantCount; applicant++) {
    for (let option = optionStart[applicant]; option < optionStart[applicant + 1]; option++) {
      const post = entries[option] === NONE ? NONE : listPost[entries[option]];
      flow.optionMember[option] = applicant;
      flow.optionNode[option] = post === NONE ? SINK : postNode(instance, post);
      if (post === matching[applicant]) flow.choice[applicant] = option;
    }
    addLoad(flow, flow.optionNode[flow.choice[applicant]], 1);
  }
  return flow;
}

/** The network of all matchings. */
export function wholeFlow(instance: Instance, matching?: Matching): Flow {
  const allows = (_: number, entry: number): boolean =>
    entry === NONE || isOpen(instance, instance.listPost[entry]);
  return buildFlow(instance, { allows }, matching);
}

function buildTree(instance: Instance): Pick<Flow, 'parent' | 'room' | 'spare'> {
  const nodeCount = 1 + instance.groupCount + instance.postCount;
  const parent = new Int32Array(nodeCount);
  const room = new Int32Array(nodeCount);
  const binding = bindingGroups(instance);
  parent[SINK] = NONE;
  binding.forEach((binds, group) => {
    if (binds) room[groupNode(group)] = instance.groupCapacity[group];
  });
  for (let post = 0; post < instance.postCount; post++) {
    const group = instance.postGroup[post];
    const node = postNode(instance, post);
    if (group !== NONE && binding[group]) parent[node] = groupNode(group);
    if (isOpen(instance, post)) room[node] = instance.postCapacity[post];
  }
  return { parent, room, spare: new Int32Array(nodeCount) };
}

const INSERTION_SORT_LIMIT = 64;

/** Puts tied entries in the order of their posts, so that the order given cannot affect a result. */
function sortTies(instance: Instance, entries: Int32Array, start: number, end: number): void {
  const { listPost, listRank } = instance;
  if (end - start > INSERTION_SORT_LIMIT) {
    entries
      .subarray(start, end)
      .sort((a, b) => listRank[a] - listRank[b] || listPost[a] - listPost[b]);
    return;
  }
  for (let next = start + 1; next < end; next++) {
    const entry = entries[next];
    let at = next;
    for (; at > start; at--) {
      const before = entries[at - 1];
      if (listRank[before] !== listRank[entry] || listPost[before] < listPost[entry]) break;
      entries[at] = before;
    }
    entries[at] = entry;
  }
}

function addLoad(flow: Flow, start: number, amount: number): void {
  for (let node = start; node !== SINK; node = flow.parent[node]) {
    flow.room[node] -= amount;
    flow.spare[node] += amount;
  }
}

/** Moves the option's member to it. A bound that this breaks shows as negative room or spare. */
export function choose(flow: Flow, option: number): void {
  const member = flow.optionMember[option];
  addLoad(flow, flow.optionNode[flow.choice[member]], -1);
  addLoad(flow, flow.optionNode[option], 1);
  flow.choice[member] = option;
}

/** Holds the load of a node's arc where it is. */
export function freeze(flow: Flow, node: number): void {
  flow.room[node] = 0;
  flow.spare[node] = 0;
}

export function canVary(flow: Flow, node: number): boolean {
  return flow.room[node] > 0 || flow.spare[node] > 0;
}

export function withinBounds(flow: Flow, start: number): boolean {
  for (let node = start; node !== SINK; node = flow.parent[node]) {
    if (flow.room[node] < 0 || flow.spare[node] < 0) return false;
  }
  return true;
}

/** A flow that can be changed without changing this one. */
export function copyFlow(flow: Flow): Flow {
  return {
    ...flow,
    room: flow.room.slice(),
    spare: flow.spare.slice(),
    choice: flow.choice.slice(),
  };
}

export function postOfOption(instance: Instance, flow: Flow, option: number): number {
  const entry = flow.optionEntry[option];
  return entry === NONE ? NONE : instance.listPost[entry];
}

/** 0 for the last resort. */
export function rankOfOption(instance: Instance, flow: Flow, option: number): number {
  const entry = flow.optionEntry[option];
  return entry === NONE ? 0 : instance.listRank[entry];
}

/** The member's option for a post, or NONE. */
export function optionFor(instance: Instance, flow: Flow, member: number, post: number): number {
  for (let option = flow.optionStart[member]; option < flow.optionStart[member + 1]; option++) {
    if (postOfOption(instance, flow, option) === post) return option;
  }
  return NONE;
}

/** The moves that take members from what they hold to these options. */
export function movesTo(instance: Instance, flow: Flow, options: Int32Array): Moves {
  const { applicant, choice, optionMember } = flow;
  return {
    applicant: options.map((option) => applicant[optionMember[option]]),
    from: options.map((option) => postOfOption(instance, flow, choice[optionMember[option]])),
    to: options.map((option) => postOfOption(instance, flow, option)),
  };
}

/** Writes the members' posts into a matching, by default the empty one, and returns it. */
export function toMatching(
  instance: Instance,
  flow: Flow,
  matching: Matching = absent(instance.applicantCount),
): Matching {
  for (let member = 0; member < flow.choice.length; member++) {
    matching[flow.applicant[member]] = postOfOption(instance, flow, flow.choice[member]);
  }
  return matching;
}

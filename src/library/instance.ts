import { z } from 'zod';
import { NONE } from '../core/instance.js';
import { buildInstance, type GroupInput, type PostInput } from '../core/named/build-instance.js';
import { type NamedInstance, preferencesOf } from '../core/named/named-instance.js';
import { nameAt } from '../core/named/roster.js';
import { checkShape } from './check-shape.js';

/** An allocation problem by names, shaped as in the GraphQL API. */
export interface InstanceInput {
  /** Not used; allowed so that one object can serve both the API and the library. */
  name?: string;
  /** Preferences are best first. An inner list is a tie. */
  applicants: readonly { name: string; preferences: readonly (string | readonly string[])[] }[];
  /** When left out, every post that someone ranks exists, with one seat. */
  posts?: readonly PostInput[] | null;
  groups?: readonly GroupInput[] | null;
}

/** An InstanceInput with nothing left out. It is plain data, free to change or to store. */
export interface Instance {
  applicants: { name: string; preferences: string[][] }[];
  posts: { name: string; capacity: number; group: string | null }[];
  groups: { name: string; capacity: number | null }[];
}

export interface AssignmentInput {
  applicant: string;
  /** Null or left out for unmatched. */
  post?: string | null;
}

export const assignmentSchema = z.object({ applicant: z.string(), post: z.string().nullish() });

const tierSchema = z.union([z.array(z.string()), z.string().transform((name) => [name])], {
  error: 'Expected a post name, or a list of tied post names',
});
const limitedSchema = z.object({ name: z.string(), capacity: z.number().nullish() });
const instanceSchema = z.object({
  applicants: z.array(z.object({ name: z.string(), preferences: z.array(tierSchema) })),
  posts: z.array(limitedSchema.extend({ group: z.string().nullish() })).nullish(),
  groups: z.array(limitedSchema).nullish(),
});

export function packInstance(input: InstanceInput): NamedInstance {
  return buildInstance(checkShape(instanceSchema, input, 'instance'));
}

export function unpackInstance(named: NamedInstance): Instance {
  const { postCapacity, postGroup, groupCapacity } = named.instance;
  return {
    applicants: Array.from(named.applicants.inputOrder, (applicant) => ({
      name: nameAt(named.applicants, applicant),
      preferences: preferencesOf(named, applicant),
    })),
    posts: Array.from(named.posts.inputOrder, (post) => ({
      name: nameAt(named.posts, post),
      capacity: postCapacity[post],
      group: postGroup[post] === NONE ? null : nameAt(named.groups, postGroup[post]),
    })),
    groups: Array.from(named.groups.inputOrder, (group) => ({
      name: nameAt(named.groups, group),
      capacity: groupCapacity[group] === NONE ? null : groupCapacity[group],
    })),
  };
}

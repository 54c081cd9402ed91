import { z } from 'zod';
import { attributesOf, type Given, type Kind } from '../core/attributes.js';
import { buildInstance } from '../core/named/build-instance.js';
import type { NamedInstance } from '../core/named/named-instance.js';
import { type View, viewsOf } from '../core/named/views.js';
import { checkShape } from './check-shape.js';
import type { Warning } from './near-misses.js';

/** An allocation problem by names, shaped as in the GraphQL API. */
export interface InstanceInput {
  /** Not used; allowed so that one object can serve both the API and the library. */
  name?: string;
  /** Preferences are best first. An inner list is a tie. */
  applicants: readonly (Given<'applicants'> & {
    preferences: readonly (string | readonly string[])[];
  })[];
  /** When left out, every post that someone ranks exists, with one seat. */
  posts?: readonly Given<'posts'>[] | null;
  groups?: readonly Given<'groups'>[] | null;
}

/** An InstanceInput with nothing left out. It is plain data, free to change or to store. */
export interface Instance {
  applicants: View<'applicants'>[];
  posts: View<'posts'>[];
  groups: View<'groups'>[];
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
const instanceSchema = z.object({
  applicants: z.array(z.object({ ...fieldsOf('applicants'), preferences: z.array(tierSchema) })),
  posts: z.array(z.object(fieldsOf('posts'))).nullish(),
  groups: z.array(z.object(fieldsOf('groups'))).nullish(),
});

function fieldsOf(kind: Kind): { name: z.ZodString } {
  const fields = attributesOf(kind).map(({ field, refers }) => [
    field,
    (refers ? z.string() : z.number()).nullish(),
  ]);
  return { name: z.string(), ...Object.fromEntries(fields) };
}

export function packInstance(input: InstanceInput, warnings: Warning[]): NamedInstance {
  return buildInstance(checkShape(instanceSchema, input, 'instance', warnings));
}

export function unpackInstance(named: NamedInstance): Instance {
  return {
    applicants: viewsOf(named, 'applicants'),
    posts: viewsOf(named, 'posts'),
    groups: viewsOf(named, 'groups'),
  };
}

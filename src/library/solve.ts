import { z } from 'zod';
import { InputError } from '../core/errors.js';
import { CRITERIA, type Criterion } from '../core/objective.js';
import { type Profile, profileOf } from '../core/profile.js';
import { type Assignment, assignmentsOf } from '../formats/write/allocation.js';
import { checkShape } from './check-shape.js';
import {
  type AssignmentInput,
  assignmentSchema,
  type InstanceInput,
  packInstance,
} from './instance.js';
import type { Obstacle } from '../core/named/obstacle.js';
import { findOutcome, misfitOf, type SearchProgress } from './outcome.js';
import { DEFAULTS, type Scope, SCOPES } from './scope.js';

export interface SolveOptions {
  /** MIN_COST when left out. */
  criterion?: Criterion;
  /** LEAST_UNPOPULAR when left out, so that there is always a matching. */
  among?: Scope;
  /** Chooses between equally good matchings. */
  seed?: number;
  /** Seconds that a LEAST_UNPOPULAR search may take; 10 when left out. */
  timeLimit?: number;
  /** For MAX_WEIGHT and MIN_WEIGHT. Pairs left out weigh 0. */
  weights?: readonly (AssignmentInput & { weight: number | bigint })[];
  /** What an unmatched applicant weighs, unless `weights` says. */
  unmatchedWeight?: number | bigint;
  /** For FEWEST_MOVES: the assignments of an earlier matching. */
  baseline?: readonly AssignmentInput[];
  /** Called when a LEAST_UNPOPULAR search has its first answer, and with each gain. */
  onProgress?: (progress: SearchProgress) => void;
}

export interface Matching {
  /** One for every applicant, in input order. */
  assignments: Assignment[];
  profile: Profile;
  popular: boolean;
  /** The most votes by which any other matching wins against this one. */
  margin: number;
}

export interface Solution {
  /** Null only among POPULAR, when no popular matching exists. */
  matching: Matching | null;
  /** False when a LEAST_UNPOPULAR search stopped before proving its margin the smallest. */
  proven: boolean;
  /** Why no popular matching exists; null when one does. */
  obstacle: Obstacle | null;
  /** The total weight, for MAX_WEIGHT and MIN_WEIGHT. */
  weight: bigint | null;
}

const weightSchema = z
  .union([z.bigint(), z.int()], { error: 'Expected a whole number or a bigint' })
  .transform((weight) => BigInt(weight));
const optionsSchema = z.strictObject({
  criterion: z.enum(CRITERIA).default(DEFAULTS.criterion),
  among: z.enum(SCOPES).default(DEFAULTS.among),
  seed: z.int32().default(DEFAULTS.seed),
  timeLimit: z.number().min(0).default(DEFAULTS.timeLimit),
  weights: z.array(assignmentSchema.extend({ weight: weightSchema })).optional(),
  unmatchedWeight: weightSchema.optional(),
  baseline: z.array(assignmentSchema).optional(),
  onProgress: z
    .custom<SolveOptions['onProgress']>(
      (value) => typeof value === 'function',
      'Expected a function',
    )
    .optional(),
});

/** The best matching by a criterion. The work is done on the calling thread. */
export async function solve(
  instance: InstanceInput,
  options: SolveOptions = {},
): Promise<Solution> {
  const request = checkShape(optionsSchema, options, 'options');
  const misfit = misfitOf(request.criterion, request);
  if (misfit) throw new InputError([misfit]);
  const named = packInstance(instance);
  const { found, obstacle, weight } = await findOutcome(named, request);
  return {
    matching: found && {
      assignments: [...assignmentsOf(named, found.matching)],
      profile: profileOf(named.instance, found.matching),
      popular: found.margin === 0,
      margin: found.margin,
    },
    proven: !found || found.lowerBound === null || found.lowerBound === found.margin,
    obstacle,
    weight,
  };
}

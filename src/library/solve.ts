import { z } from 'zod';
import { CRITERIA, type Criterion, type CriterionParameters } from '../core/criteria/criteria.js';
import type { Obstacle } from '../core/named/obstacle.js';
import { type Assignment, assignmentsOf } from '../core/named/views.js';
import { type Profile, profileOf } from '../core/profile.js';
import { checkRequest, PARAMETERS, type Scope, SCOPES } from '../core/request/request.js';
import { checkShape } from './check-shape.js';
import { DEFAULTS } from './defaults.js';
import {
  type AssignmentInput,
  assignmentSchema,
  type InstanceInput,
  packInstance,
} from './instance.js';
import type { Warning } from './near-misses.js';
import { findOutcome, type SearchProgress } from './outcome.js';

type WeightInput = AssignmentInput & { weight: number | bigint };
type ByName = CriterionParameters<readonly WeightInput[], readonly AssignmentInput[]>;

export interface SolveOptions extends Omit<ByName, 'unmatchedWeight'> {
  /** MIN_COST when left out. */
  criterion?: Criterion;
  /** LEAST_UNPOPULAR when left out, so that there is always a matching. */
  among?: Scope;
  /** Chooses between equally good matchings. */
  seed?: number;
  /** Seconds that a LEAST_UNPOPULAR search may take; 10 when left out. */
  timeLimit?: number;
  /** What an unmatched applicant weighs, unless `weights` says. */
  unmatchedWeight?: number | bigint;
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
  /** Keys that were ignored, but look like misspellings. Each also goes to standard error. */
  warnings: Warning[];
}

const weightSchema = z
  .union([z.bigint(), z.int()], { error: 'Expected a whole number or a bigint' })
  .transform((weight) => BigInt(weight));
const optionsSchema = z.strictObject({
  // A parameter with no schema below is checked by its criterion.
  ...Object.fromEntries(PARAMETERS.map((name) => [name, z.unknown().optional()])),
  criterion: z.enum(CRITERIA).optional(),
  among: z.enum(SCOPES).optional(),
  seed: z.int32().optional(),
  timeLimit: z.number().optional(),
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
  const warnings: Warning[] = [];
  const { onProgress, ...given } = checkShape(optionsSchema, options, 'options', warnings);
  const request = checkRequest(given, DEFAULTS);
  const named = packInstance(instance, warnings);
  const { found, obstacle, weight } = await findOutcome(named, request, onProgress);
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
    warnings,
  };
}

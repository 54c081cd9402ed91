import { type Instance, type Matching, NONE } from '../../core/instance.js';
import { type Moves, movesBetween } from '../../core/moves.js';
import { type NamedInstance, postNameOf } from '../../core/named/named-instance.js';
import { nameAt, type Roster } from '../../core/named/roster.js';
import { findObstacle } from '../../core/obstacle.js';
import { popularMatchings, popularPairs, randomPopularMatching } from '../../core/popular-set.js';
import { type Profile, profileOf } from '../../core/profile.js';
import { solvePopular } from '../../core/solve.js';
import { measure, type MeasuredMatching } from './matchings.js';

export interface ObstacleView {
  applicants: string[];
  posts: string[];
  groups: string[];
  shortfall: number;
  remedy: { post: string | null; group: string | null; seats: number; capacity: number }[];
}

/** A popular matching, as the moves that lead to it from another. */
export interface Variant {
  moves: Moves;
  profile: Profile;
}

export type PairList = NonNullable<ReturnType<typeof popularPairs>> & {
  /** By place in the list, which follows the input order: the index of the pair. */
  order: Int32Array;
  /** By pair: its applicant. */
  applicant: Int32Array;
};

export function describeObstacle(named: NamedInstance): ObstacleView | null {
  const obstacle = findObstacle(named.instance);
  if (!obstacle) return null;
  const { postCapacity, groupCapacity } = named.instance;
  return {
    applicants: namesInInputOrder(named.applicants, obstacle.applicants),
    posts: namesInInputOrder(named.posts, obstacle.posts),
    groups: namesInInputOrder(named.groups, obstacle.groups),
    shortfall: obstacle.shortfall,
    remedy: obstacle.remedy.map(({ post, group, seats }) => ({
      post: postNameOf(named, post),
      group: group === NONE ? null : nameAt(named.groups, group),
      seats,
      capacity: seats + (post === NONE ? groupCapacity[group] : postCapacity[post]),
    })),
  };
}

function namesInInputOrder(roster: Roster, indices: Int32Array): string[] {
  const wanted = new Set(indices);
  const ordered = roster.inputOrder.filter((index) => wanted.has(index));
  return Array.from(ordered, (index) => nameAt(roster, index));
}

export function anyPopular(instance: Instance): MeasuredMatching | null {
  const matching = solvePopular(instance, { criterion: 'MAX_CARDINALITY' });
  return matching && measure(instance, matching);
}

/** Up to `count` popular matchings from a position in their order. */
export function listPopular(
  instance: Instance,
  base: Matching,
  from: number,
  count: number,
): Variant[] {
  const variants: Variant[] = [];
  for (const matching of popularMatchings(instance, BigInt(from))) {
    if (variants.push(variantOf(instance, base, matching)) === count) break;
  }
  return variants;
}

export function drawPopular(instance: Instance, base: Matching, seed: number): Variant | null {
  const matching = randomPopularMatching(instance, seed);
  return matching && variantOf(instance, base, matching);
}

function variantOf(instance: Instance, base: Matching, matching: Matching): Variant {
  return { moves: movesBetween(base, matching), profile: profileOf(instance, matching) };
}

export function listPopularPairs(named: NamedInstance): PairList | null {
  const pairs = popularPairs(named.instance);
  if (!pairs) return null;
  const order = new Int32Array(pairs.post.length);
  const applicant = new Int32Array(pairs.post.length);
  let place = 0;
  for (const owner of named.applicants.inputOrder) {
    for (let pair = pairs.start[owner]; pair < pairs.start[owner + 1]; pair++) {
      order[place++] = pair;
      applicant[pair] = owner;
    }
  }
  return { ...pairs, order, applicant };
}

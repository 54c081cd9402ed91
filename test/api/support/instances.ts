import { seededRandom } from '../../../src/core/random.js';

export interface InstanceInput {
  name: string;
  applicants: { name: string; preferences: string[][] }[];
  posts?: { name: string; capacity?: number; group?: string | null }[];
  groups?: { name: string; capacity?: number | null }[];
}

/** From lists such as `{ ann: 'x y=z' }`, where `=` ties posts. */
export function instanceOf(
  lists: Record<string, string>,
  rest: Partial<InstanceInput> = {},
): InstanceInput {
  const applicants = Object.entries(lists).map(([name, list]) => ({
    name,
    preferences: list === '' ? [] : list.split(' ').map((tier) => tier.split('=')),
  }));
  return { name: 'Test', applicants, ...rest };
}

/** Ann and Ben can trade along a cycle; Cho and Dev have a path. It has four popular matchings. */
export const TWO_CHOICES = instanceOf({ ann: 'x y', ben: 'x y', cho: 'u v', dev: 'u t w' });

/** No matching is popular, and the least margin is 1. */
export const SAME_LISTS = instanceOf({ ann: 'x y z', ben: 'x y z', cho: 'x y z' });

/** Pairs of applicants who can each trade on their own: 2^count popular matchings. */
export function independentPairs(count: number): InstanceInput {
  const applicants = Array.from({ length: 2 * count }, (_, index) => ({
    name: `a${index}`,
    preferences: [[`first${index >> 1}`], [`second${index >> 1}`]],
  }));
  return { name: 'Pairs', applicants };
}

/** Many people after a few courses, with similar tastes: no search proves its least margin soon. */
export function crowdedCourses(applicantCount = 1500, postCount = 60): InstanceInput {
  const random = seededRandom(7);
  const capacity = Math.ceil(applicantCount / postCount);
  const posts = Array.from({ length: postCount }, (_, index) => ({ name: `p${index}`, capacity }));
  const applicants = Array.from({ length: applicantCount }, (_, index) => ({
    name: `a${index}`,
    preferences: posts
      .map(({ name }, post) => ({ name, distaste: post + random(2 * postCount) }))
      .sort((left, right) => left.distaste - right.distaste)
      .slice(0, 12)
      .map(({ name }) => [name]),
  }));
  return { name: 'Crowded', applicants, posts };
}

/** Small, with ties, capacities, groups, closed posts and empty lists on odd seeds. */
export function randomInstance(seed: number): InstanceInput {
  const random = seededRandom(seed);
  const isGeneral = seed % 2 === 1;
  const posts = Array.from({ length: 3 + random(2) }, (_, index) => ({
    name: `p${index}`,
    capacity: isGeneral ? [0, 1, 1, 1, 2][random(5)] : 1,
    group: isGeneral && random(2) === 0 ? 'g' : null,
  }));
  const applicants = Array.from({ length: 3 + random(3) }, (_, index) => {
    const unranked = posts.map(({ name }) => name);
    const preferences: string[][] = [];
    for (let left = posts.length - random(2) * random(4); left > 0; left--) {
      const [post] = unranked.splice(random(2) * random(unranked.length), 1);
      if (isGeneral && preferences.length > 0 && random(4) === 0) preferences.at(-1).push(post);
      else preferences.push([post]);
    }
    return { name: `a${index}`, preferences };
  });
  return { name: `Seed ${seed}`, applicants, posts, groups: [{ name: 'g', capacity: 2 }] };
}

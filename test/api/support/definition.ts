import type { Allocation } from './api.js';
import type { InstanceInput } from './instances.js';

// Popularity from its definition, by names and brute force.

export function allAllocations(input: InstanceInput): Allocation[] {
  let allocations: Allocation[] = [{}];
  for (const { name, preferences } of input.applicants) {
    allocations = allocations
      .flatMap((partial) =>
        [null, ...preferences.flat()].map((post) => ({ ...partial, [name]: post })),
      )
      .filter((allocation) => fits(input, allocation));
  }
  return allocations;
}

function fits({ posts, groups }: InstanceInput, allocation: Allocation): boolean {
  const taken = Object.values(allocation).map((name) => posts.find((post) => post.name === name));
  return (
    posts.every((post) => taken.filter((other) => other === post).length <= post.capacity) &&
    groups.every(
      ({ name, capacity }) => taken.filter((post) => post?.group === name).length <= capacity,
    )
  );
}

/** The votes for `rival` less those for `allocation`. */
export function lead(input: InstanceInput, rival: Allocation, allocation: Allocation): number {
  let votes = 0;
  for (const { name, preferences } of input.applicants) {
    const place = (post: string | null) =>
      post === null ? preferences.length : preferences.findIndex((tier) => tier.includes(post));
    votes += Math.sign(place(allocation[name]) - place(rival[name]));
  }
  return votes;
}

export function marginOf(input: InstanceInput, allocation: Allocation, all: Allocation[]): number {
  return Math.max(...all.map((rival) => lead(input, rival, allocation)));
}

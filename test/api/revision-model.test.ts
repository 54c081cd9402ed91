import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildInstance } from '../../src/core/named/build-instance.js';
import { applyRevision } from '../../src/service/tasks/revision/revision.js';

const APPLICANTS = ['a', 'b', 'c', 'd', '__proto__'];
const POSTS = ['p', 'q', 'r', 's', 't'];
const GROUPS = ['g', 'h', 'k'];

const optional = (value) => fc.oneof(fc.constant(undefined), fc.constant(null), value);
const capacity = optional(fc.nat(3));
const listOf = (names, fields) =>
  fc
    .shuffledSubarray(names)
    .chain((chosen) =>
      fc.tuple(...chosen.map((name) => fc.record({ name: fc.constant(name), ...fields }))),
    );
/** With ties and empty tiers. */
const preferences = fc
  .tuple(fc.shuffledSubarray(POSTS), fc.array(fc.nat(3), { minLength: 5, maxLength: 5 }))
  .map(([posts, tierOf]) =>
    [0, 1, 2, 3].map((tier) => posts.filter((_, at) => tierOf[at] === tier)),
  );
const content = fc.record({
  applicants: listOf(APPLICANTS, { preferences }),
  posts: listOf(POSTS, { capacity, group: optional(fc.constantFrom(...GROUPS)) }),
  groups: listOf(GROUPS, { capacity }),
});
const removals = fc.tuple(fc.subarray(APPLICANTS), fc.subarray(POSTS), fc.subarray(GROUPS));

const namesOf = (items) => items.map(({ name }) => name);

/** Drops what refers to a post or a group that is not among the given ones. */
function within({ applicants, posts, groups }, postNames, groupNames) {
  const closeUp = (tier) => {
    const kept = tier.filter((post) => postNames.includes(post));
    return kept.length === 0 && tier.length > 0 ? [] : [kept];
  };
  return {
    applicants: applicants.map((one) => ({
      ...one,
      preferences: one.preferences.flatMap(closeUp),
    })),
    posts: posts.map((post) =>
      post.group && !groupNames.includes(post.group) ? { ...post, group: null } : post,
    ),
    groups,
  };
}

function merged(items, changes, removed, patch = (_item, change) => change) {
  const result = new Map(items.map((item) => [item.name, item]));
  for (const name of removed) result.delete(name);
  for (const change of changes) result.set(change.name, patch(result.get(change.name), change));
  return [...result.values()];
}

const patchPost = (post, { name, capacity, group }) => ({
  name,
  capacity: capacity ?? post?.capacity,
  group: group === undefined ? post?.group : group,
});

test('a revision gives exactly the instance that writing it out in full does', () => {
  fc.assert(
    fc.property(content, content, removals, (first, second, [applicants, posts, groups]) => {
      const original = within(first, namesOf(first.posts), namesOf(first.groups));
      const removable = (kind, names) =>
        names.filter(
          (name) => namesOf(first[kind]).includes(name) && !namesOf(second[kind]).includes(name),
        );
      const removeApplicants = removable('applicants', applicants);
      const removePosts = removable('posts', posts);
      const removeGroups = removable('groups', groups);
      const postNames = namesOf(merged(first.posts, second.posts, removePosts));
      const groupNames = namesOf(merged(first.groups, second.groups, removeGroups));
      const changes = within(second, postNames, groupNames);
      const kept = within(original, postNames, groupNames);

      const revision = { ...changes, removeApplicants, removePosts, removeGroups };
      expect(applyRevision(buildInstance(original), revision)).toEqual(
        buildInstance({
          applicants: merged(kept.applicants, changes.applicants, removeApplicants),
          posts: merged(kept.posts, changes.posts, removePosts, patchPost),
          groups: merged(kept.groups, changes.groups, removeGroups),
        }),
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

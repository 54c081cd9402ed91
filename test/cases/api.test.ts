import { basename } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { useApi } from '../api/support/api.js';
import { readCaseFile } from './folder.js';

const api = useApi();
const cases = JSON.parse(readCaseFile('cases.json').toString());

function upload(path?: string) {
  return path && { filename: basename(path), base64: readCaseFile(path).toString('base64') };
}

describe.each<any>(cases)('$name', ({ import: options, expect: expected }) => {
  let id: string;
  beforeAll(async () => {
    const { preferences, posts, groups } = options;
    const files = {
      preferences: upload(preferences),
      posts: upload(posts),
      groups: upload(groups),
    };
    const query =
      'mutation ($input: ImportInput!) { importInstance(input: $input) { instance { id } } }';
    id = (await api.client.data(query, { input: { ...options, ...files } })).importInstance.instance
      .id;
  });

  test('has the known size and popularity', async () => {
    const count = expected.count ? 'count countIsExact' : '';
    const selection = `applicantCount postCount popularity { exists obstacle { shortfall } ${count} }`;
    expect(await api.instance(id, selection)).toEqual({
      applicantCount: expected.applicants,
      postCount: expected.posts,
      popularity: {
        exists: expected.exists,
        obstacle: expected.exists ? null : { shortfall: expected.shortfall },
        ...(count && { count: expected.count, countIsExact: true }),
      },
    });
  });

  const optima = ['popular', 'all'].flatMap((scope) =>
    Object.entries(expected[scope] ?? {}).map(([criterion, best]) => ({ scope, criterion, best })),
  );
  test.each(optima)(
    'has the known $criterion optimum among $scope',
    async ({ scope, criterion, best }) => {
      const args = `criterion: ${criterion}, among: ${scope.toUpperCase()}`;
      const { matching } = await api.solve(
        id,
        args,
        'matching { cost profile { counts unmatched } }',
      );
      expect({ ...matching.profile, cost: Number(matching.cost) }).toMatchObject(best as object);
    },
  );

  if (expected.exists) return;
  test('reaches the known margin', async () => {
    const known = expected.leastMargin ?? expected.bestKnownMargin;
    let found;
    // How soon is for the benchmarks to say. Here each search goes on from the last.
    for (const timeLimit of [2, 10, 25, 60]) {
      const args = `among: LEAST_UNPOPULAR, timeLimit: ${timeLimit}`;
      found = await api.solve(id, args, 'lowerBound matching { audit { margin } }');
      if (found.matching.audit.margin <= known) break;
    }
    expect(found.lowerBound).toBeLessThanOrEqual(known);
    expect(found.matching.audit.margin).toBeLessThanOrEqual(known);
    expect(found.matching.audit.margin).toBeGreaterThanOrEqual(expected.leastMargin ?? 1);
  });
});

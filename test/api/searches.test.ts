import { expect, test } from 'vitest';
import { startApi, useApi } from './support/api.js';
import { crowdedCourses, independentPairs, SAME_LISTS, TWO_CHOICES } from './support/instances.js';

const api = useApi(() => ({ POPMATCH_MAX_TIME_LIMIT: '3' }));
const RESULT = 'cached proven lowerBound matching { id audit { margin } }';
const progressOf = (id: string) =>
  `subscription { searchProgress(instanceId: "${id}") {
    request { criterion among seed } margin lowerBound seconds done
  } }`;
const search = (id: string, timeLimit: number, on = api, seed = 0) =>
  on.solve(id, `among: LEAST_UNPOPULAR, timeLimit: ${timeLimit}, seed: ${seed}`, RESULT);

test('where a popular matching exists, it is the answer', async () => {
  const id = await api.create(TWO_CHOICES);
  const { matching } = await api.solve(id);
  expect(await search(id, 0)).toEqual({
    cached: false,
    proven: true,
    lowerBound: 0,
    matching: { id: matching.id, audit: { margin: 0 } },
  });
});

test('a proven result answers any later limit', async () => {
  const id = await api.create(SAME_LISTS);
  const first = await search(id, 1);
  expect(first).toMatchObject({ proven: true, lowerBound: 1, matching: { audit: { margin: 1 } } });
  expect(await search(id, 2)).toEqual({ ...first, cached: true });
});

test('an unproven result is cached until a longer limit is asked, which goes on from it', async () => {
  const id = await api.create(crowdedCourses());
  const quick = await search(id, 0);
  expect(quick).toMatchObject({ cached: false, proven: false });
  expect(await search(id, 0)).toEqual({ ...quick, cached: true });

  const longer = await search(id, 1e9);
  expect(longer).toMatchObject({ cached: false, proven: false });
  expect(longer.matching.audit.margin).toBeLessThan(quick.matching.audit.margin);
  expect(longer.lowerBound).toBeGreaterThanOrEqual(quick.lowerBound);
  // Both limits come down to the server's cap.
  for (const timeLimit of [0, 1e10]) {
    expect(await search(id, timeLimit)).toEqual({ ...longer, cached: true });
  }

  const { audit } = await api.matching(longer.matching.id, 'audit { margin rival { id } }');
  const { vote } = await api.query(
    `compare(from: "${longer.matching.id}", to: "${audit.rival.id}") { vote { preferFrom preferTo } }`,
  );
  expect(vote.preferTo - vote.preferFrom).toBe(audit.margin);
});

test('progress reaches a subscriber on another replica, and ends with the result', async () => {
  const other = await startApi({ DATABASE_URL: api.client.databaseUrl });
  const id = await api.create(crowdedCourses());
  const subscription = other.client.subscribe(progressOf(id));
  const [firstReport, result] = await Promise.all([subscription.take(1), search(id, 3, api, 4)]);
  const reports = [firstReport[0].searchProgress];
  while (!reports.at(-1).done) reports.push((await subscription.take(1))[0].searchProgress);

  expect(reports.length).toBeGreaterThan(1);
  expect(reports.at(-1)).toMatchObject({
    request: { criterion: 'MAX_CARDINALITY', among: 'LEAST_UNPOPULAR', seed: 4 },
    margin: result.matching.audit.margin,
    lowerBound: result.lowerBound,
  });
  reports.slice(1).forEach((report, earlier) => {
    expect(report.margin).toBeLessThanOrEqual(reports[earlier].margin);
    expect(report.lowerBound).toBeGreaterThanOrEqual(reports[earlier].lowerBound);
    expect(report.seconds).toBeGreaterThanOrEqual(reports[earlier].seconds);
  });
  await subscription.close();
  await other.client.stop();
});

test('a long search holds up neither ordinary solves nor a short search, and answers at shutdown', async () => {
  const single = await startApi({ POPMATCH_WORKERS: '1', DATABASE_URL: api.client.databaseUrl });
  const crowded = await single.create(crowdedCourses());
  const subscription = single.client.subscribe(progressOf(crowded));
  let isFinished = false;
  const long = search(crowded, 100, single).finally(() => (isFinished = true));
  await subscription.take(2);
  await subscription.close();

  expect((await single.solve(await single.create(independentPairs(3000)))).cached).toBe(false);
  expect(await search(crowded, 0.5, single, 1)).toMatchObject({ cached: false, proven: false });
  expect(isFinished).toBe(false);

  await single.client.stop();
  expect(await long).toMatchObject({ proven: false, matching: { id: expect.any(String) } });
  // Neither search got its time, so neither stands in for one that does.
  for (const seed of [0, 1]) {
    expect(await search(crowded, 0.5, api, seed)).toMatchObject({ cached: false });
  }
});

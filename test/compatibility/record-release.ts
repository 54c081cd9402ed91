// Keeps the current version's schema, and a small made-up database with a row in every lasting table.
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse, print, printSchema, visit } from 'graphql';
import { format, resolveConfig } from 'prettier';
import { createSchema } from '../../src/api/schema.js';
import { PACKAGE_ROOT } from '../../src/package-root.js';
import { type Api, startApi } from '../api/support/api.js';
import { instanceOf, SAME_LISTS } from '../api/support/instances.js';
import { popmatch } from '../support/command.js';
import { filesOf } from './releases.js';

const QUERY = `{
  instances { nodes {
    id name createdAt parent { id } applicantCount postCount
    applicants { nodes { name preferences } } posts { nodes { name capacity group } }
    groups { name capacity } applicant(name: "Zoë") { name } post(name: "x") { name }
    savedMatchings { nodes { id label note savedAt matching { ...Whole } } }
    explorations { nodes {
      id createdAt lastStep canUndo start { id } current { id }
      steps { nodes {
        number at undoes profile { counts unmatched } matching { id }
        switch { id kind moves { nodes { applicant from to } } }
      } }
    } }
  } }
  allSeries { nodes {
    id name createdAt
    rounds { nodes { id number name createdAt instance { id } decisions { at note matching { id } } } }
  } }
}
fragment Whole on Matching {
  id profile { counts unmatched } audit { margin } solvedAs { criterion among seed }
  assignments { nodes { applicant post } }
}`;

async function fill(api: Api) {
  const save = (id: string, label: string) =>
    api.mutate(`saveMatching(matchingId: "${id}", label: "${label}", note: "Made up") { id }`);
  // The bystanders make a few moves smaller than a whole matching, so that both forms are stored.
  const bystanders = Object.fromEntries([...'abcdefghijklmno'].map((name) => [name, 'hall']));
  const lists = { Zoë: 'x y', ben: 'x y', cho: 'u=v', dev: '', ...bystanders };
  const posts = [
    ...['x', 'y'].map((name) => ({ name })),
    ...['u', 'v'].map((name) => ({ name, group: 'limited' })),
    { name: 'hall', capacity: 70_000, group: 'free' },
  ];
  const groups = [{ name: 'limited', capacity: 1 }, { name: 'free' }];
  const { id, instanceId, startId, switches } = await api.explore(
    instanceOf(lists, { posts, groups }),
  );
  await save((await api.apply(id, switches[0], 'matching { id }')).matching.id, 'Stepped to');
  await api.apply(id, (await api.switchesOn(id))[0]);
  await api.undo(id);
  await save(startId, 'Solved');

  const revision = await api.revise(instanceId, { name: 'Revised', removeApplicants: ['a'] });
  const recorded = await api.record(revision, { Zoë: 'y' });
  await save(recorded, 'Recorded');
  const contested = await api.create(SAME_LISTS);
  await api.solve(contested);
  const weighted = 'criterion: MIN_WEIGHT, unmatchedWeight: "99999999999999999999"';
  await save(
    (await api.solve(contested, `among: LEAST_UNPOPULAR, ${weighted}`)).matching.id,
    'Searched',
  );

  const series = await api.mutate('createSeries(name: "Projects") { id }');
  for (const [instance, matching] of [
    [instanceId, startId],
    [revision, recorded],
  ]) {
    const round = await api.mutate(
      `addRound(seriesId: "${series.id}", instanceId: "${instance}", name: "A year") { id }`,
    );
    await api.mutate(
      `decideRound(roundId: "${round.id}", matchingId: "${matching}", note: "Agreed") { id }`,
    );
  }
}

function schemaWithoutDescriptions(): string {
  const strip = (node) => (node.description ? { ...node, description: undefined } : undefined);
  return print(visit(parse(printSchema(createSchema())), { leave: strip }));
}

async function write(filepath: string, text: string) {
  await writeFile(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

const { version } = JSON.parse(await readFile(join(PACKAGE_ROOT, 'package.json'), 'utf8'));
const files = filesOf(version);
await mkdir(files.folder);
const scratch = await mkdtemp(join(tmpdir(), 'popmatch-release-'));
const env = { POPMATCH_DATA_DIR: join(scratch, 'data') };
const api = await startApi(env);
try {
  await fill(api);
  await write(files.schema, schemaWithoutDescriptions());
  await write(files.query, QUERY);
  await write(files.contents, JSON.stringify(await api.client.data(QUERY)));
  const backup = popmatch(['backup', files.backup], env);
  if ((await backup.exited) !== 0) throw new Error(backup.output());
} finally {
  await api.client.stop();
  await rm(scratch, { recursive: true });
}

import { setTimeout } from 'node:timers/promises';
import { randomStrict } from '../instances.js';
import { peakResidentBytes } from '../measure.js';
import { checkEqual, duration, megabytes, printTable, ratio } from '../report.js';
import { NOTICE_CLOSED_MS, probeHealth } from './health.js';
import { bodyOf, send } from './http.js';
import { csvOf, jsonOf } from './inputs.js';
import { withServer } from './rig.js';

/** Applicants, posts and the length of a list. */
const SIZES = [
  [1000, 150, 10],
  [10_000, 150, 150],
  [40_000, 150, 150],
  [1_000_000, 2000, 10],
];
const CREATE =
  'mutation ($input: InstanceInput!) { createInstance(input: $input) { applicantCount } }';
const IMPORT = `mutation ($text: String!) {
  importInstance(input: { preferences: { filename: "choices.csv", text: $text } }) { applicantCount }
}`;

/** Stores the same lists by `importInstance` and by `createInstance`, each on a new server. */
export async function benchLargeInput(): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [applicants, posts, length] of SIZES) {
    const instance = randomStrict(applicants, posts, length);
    const json = Buffer.from(
      `{"query":${JSON.stringify(CREATE)},"variables":{"input":${jsonOf(instance)}}}`,
    );
    const imported = await measure(bodyOf(IMPORT, { text: csvOf(instance) }), applicants);
    const created = await measure(json, applicants);
    rows.push([
      applicants,
      length,
      megabytes(json.length),
      megabytes(imported.memory),
      megabytes(created.memory),
      ratio(created.memory, imported.memory, { atMost: 2 }),
      duration(imported.stall),
      duration(created.stall),
    ]);
  }
  const header = ['applicants', 'list', 'JSON', 'import', 'create', 'ratio'];
  printTable('Peak memory and longest stall', [...header, 'import stall', 'create stall'], rows);
}

function measure(body: Buffer, applicants: number): Promise<{ memory: number; stall: number }> {
  return withServer(async (server) => {
    await setTimeout(NOTICE_CLOSED_MS);
    const storing = send(`${server.url}/graphql`, body);
    const waits = await probeHealth(server, storing);
    const [stored] = Object.values<{ applicantCount: number }>(JSON.parse(await storing).data);
    checkEqual('The number of applicants', stored.applicantCount, applicants);
    return { memory: peakResidentBytes(server.child.pid as number), stall: Math.max(...waits) };
  });
}

import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { openCluster } from '../../src/store/embedded/cluster.js';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
    scratchFolder: string;
  }
}

/** One PostgreSQL server and one scratch folder for the whole run. */
export default async function setUp(project: TestProject) {
  const scratchFolder = await mkdtemp(join(tmpdir(), 'popmatch-test-'));
  const cluster = await openCluster(join(scratchFolder, 'data'));
  project.provide('postgresUrl', await cluster.ensureRunning());
  project.provide('scratchFolder', scratchFolder);
  return async () => {
    await cluster.stop('immediate');
    await rm(scratchFolder, { recursive: true, force: true });
  };
}

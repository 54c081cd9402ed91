import { openCluster } from '../../src/store/embedded/cluster.js';
import { startServer, type TestServer } from '../../test/support/server.js';
import { scratchPath } from '../scratch.js';

/** Runs the work against the real `popmatch serve`, with its default settings, on a new PostgreSQL. */
export async function withServer<T>(work: (server: TestServer) => Promise<T>): Promise<T> {
  const cluster = await openCluster(scratchPath('data'));
  try {
    const server = await startServer({ DATABASE_URL: await cluster.ensureRunning() });
    try {
      return await work(server);
    } finally {
      await server.stop();
    }
  } finally {
    await cluster.stop('immediate');
  }
}

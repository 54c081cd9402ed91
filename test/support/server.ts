import { onTestFinished } from 'vitest';
import { clientOf, type TestClient } from './client.js';
import { popmatch, type Command, type Environment } from './command.js';
import { createDatabase } from './database.js';

export interface TestServer extends TestClient, Command {
  /** Without a trailing slash. */
  url: string;
  /** Empty with an embedded database. */
  databaseUrl: string;
  /** SIGTERM. Gives the exit code. */
  stop(): Promise<number | null>;
  /** SIGKILL. */
  kill(): Promise<void>;
}

/**
 * Runs the real `popmatch serve` on a free port, with a new database unless `env` gives
 * DATABASE_URL or POPMATCH_DATA_DIR. Its client sends the admin token, if there is one.
 */
export async function startServer(env: Environment = {}): Promise<TestServer> {
  const databaseUrl = env.DATABASE_URL ?? (env.POPMATCH_DATA_DIR ? '' : await createDatabase());
  const command = popmatch(['serve'], { PORT: '0', ...env, DATABASE_URL: databaseUrl });
  return { ...(await serverOf(command, env.POPMATCH_ADMIN_TOKEN)), databaseUrl };
}

/** Waits until a command that serves says where. */
export async function serverOf(
  command: Command,
  token?: string,
): Promise<Omit<TestServer, 'databaseUrl'>> {
  const [, url] = await command.printed(/Workbench +(http:\S+)\/\n/);
  return {
    ...command,
    ...clientOf(url, token),
    url,
    stop() {
      command.child.kill('SIGTERM');
      return command.exited;
    },
    async kill() {
      command.child.kill('SIGKILL');
      await command.exited;
    },
  };
}

/** A server that stops when the running test ends. */
export async function startServerForTest(env: Environment = {}): Promise<TestServer> {
  const server = await startServer(env);
  onTestFinished(async () => void (await server.stop()));
  return server;
}

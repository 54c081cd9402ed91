import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/package-root.js';

export type Environment = Record<string, string | undefined>;

export interface Command {
  child: ChildProcess;
  /** Everything so far on stdout and stderr. */
  output(): string;
  /** Waits for this to be in the output; throws if the command ends first. */
  printed(pattern: RegExp): Promise<RegExpMatchArray>;
  /** The exit code; null after a signal. */
  exited: Promise<number | null>;
}

const running = new Set<ChildProcess>();
process.once('exit', () => running.forEach((child) => child.kill()));

/** Starts the built command line. */
export function popmatch(args: string[], env: Environment = {}): Command {
  return startCommand(process.execPath, [join(PACKAGE_ROOT, 'bin', 'popmatch.js'), ...args], {
    env,
  });
}

/** No setting of the developer's own reaches the command, so that no test touches their data. */
export function startCommand(program: string, args: string[], options: SpawnOptions): Command {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(POPMATCH_.*|DATABASE_URL|HOST|PORT|NODE_ENV)$/.test(name),
  );
  const child = spawn(program, args, {
    ...options,
    env: { ...Object.fromEntries(inherited), ...options.env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  running.add(child);

  const changes = new EventEmitter();
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      output += text;
      changes.emit('change');
    });
  }
  const exited = once(child, 'close').then(([code]) => {
    running.delete(child);
    changes.emit('change');
    return code;
  });

  async function printed(pattern: RegExp): Promise<RegExpMatchArray> {
    for (;;) {
      const match = output.match(pattern);
      if (match) return match;
      if (!running.has(child)) throw new Error(`It ended without printing ${pattern}:\n${output}`);
      await once(changes, 'change');
    }
  }
  return { child, output: () => output, printed, exited };
}

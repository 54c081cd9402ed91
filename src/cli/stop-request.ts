const SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP'];
const PARENT_CHECK_MS = 250;

/**
 * Resolves, with the reason, when the server should stop. Later signals change nothing: Ctrl-C
 * reaches us twice under npm, once from the terminal and once passed on.
 */
export function stopRequest(): Promise<string> {
  return new Promise((resolve) => {
    for (const signal of SIGNALS) process.on(signal, () => resolve(signal));

    // npx passes a signal to the shell that it started us with, which may die without telling us.
    if (
      process.env.npm_lifecycle_event === 'npx' &&
      process.env.npm_lifecycle_script?.includes('popmatch')
    ) {
      const parent = process.ppid;
      setInterval(() => process.ppid !== parent && resolve('npx ended'), PARENT_CHECK_MS).unref();
    }
  });
}

import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';

const LOCK_FILE = '.build.lock';

/** Keeps two builds, such as those of `npm start` and `npm test`, from writing at once. */
export async function whileLocked(work) {
  for (;;) {
    try {
      writeFileSync(LOCK_FILE, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      // In a checkout that we cannot write to there is no build to keep out.
      if (error.code !== 'EEXIST') return work();
      await delay(200);
      if (!holderIsAlive()) rmSync(LOCK_FILE, { force: true });
    }
  }
  try {
    return work();
  } finally {
    rmSync(LOCK_FILE, { force: true });
  }
}

function holderIsAlive() {
  try {
    const pid = Number(readFileSync(LOCK_FILE, 'utf8'));
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return error.code === 'EPERM';
  }
}

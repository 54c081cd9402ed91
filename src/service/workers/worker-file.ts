import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../package-root.js';

/** Threads run the compiled code, even where this module runs from source. */
export function workerFile(name: string): string {
  return join(PACKAGE_ROOT, 'dist', 'service', 'workers', name);
}

import { fileURLToPath } from 'node:url';

/** The folder that holds package.json, whether this module runs from src/ or from dist/. */
export const PACKAGE_ROOT = fileURLToPath(new URL('..', import.meta.url));

// `npm run build -- [STEP...]`
import { build } from './build/build.js';

const names = process.argv.slice(2);
await build(names.length > 0 ? names : undefined);

// `npm start` builds and serves in this one process. It is run with `exec`, so that a signal to npm
// reaches the server and not a shell; the plain command after it is for Windows, which has no `exec`.
import { build } from './build/build.js';

await build();
process.argv.splice(2, 0, 'serve');
await import('../bin/popmatch.js');

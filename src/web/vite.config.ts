import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  root: here('.'),
  plugins: [react()],
  logLevel: 'warn',
  worker: { format: 'es' },
  build: {
    outDir: here('../../dist/web'),
    emptyOutDir: true,
    // The workbench's Content-Security-Policy allows no font from a data: URL.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // GraphiQL's editor is one large chunk, which the workbench never loads.
    chunkSizeWarningLimit: 4000,
    rolldownOptions: {
      input: [here('index.html'), here('graphiql.html')],
      // GraphiQL's files carry directives for the React compiler, which mean nothing in a bundle.
      checks: { moduleLevelDirective: false, pluginTimings: false },
    },
  },
});

import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { serveApi } from './server/serve-api.js';

const source = (path: string) => fileURLToPath(new URL(`../../src/${path}`, import.meta.url));

export default defineConfig({
  server: { host: '127.0.0.1' },
  resolve: {
    // The demo imports the package by name, as an app would. This points the name at the source.
    alias: {
      'typescript-fsa-routines/inspector': source('inspector/index.ts'),
      'typescript-fsa-routines/outbox': source('outbox/index.ts'),
      'typescript-fsa-routines/query': source('query/index.ts'),
      'typescript-fsa-routines/react': source('react/index.ts'),
      'typescript-fsa-routines': source('index.ts'),
    },
  },
  plugins: [{ name: 'demo-api', configureServer: (server) => void server.middlewares.use('/api', serveApi) }],
});

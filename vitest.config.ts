import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { tilewright: fileURLToPath(new URL('src/index.ts', import.meta.url)) } },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/browser/**'],
    testTimeout: 120_000,
    maxWorkers: '100%',
    // So that a test can replace what Mermaid imports.
    server: { deps: { inline: ['mermaid'] } },
  },
});

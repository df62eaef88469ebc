import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  logLevel: 'warn',
  build: {
    outDir: '../../dist/workbench',
    emptyOutDir: true,
    license: { fileName: 'licenses.md' },
    // Graphviz is one chunk of this size, and is loaded after the page shows.
    chunkSizeWarningLimit: 1500,
  },
});

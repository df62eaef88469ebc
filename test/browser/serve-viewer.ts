import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { serve } from './page.ts';

/** Serves a stand-in for the hosted viewer on loopback. It listens with Stately's own receiver. */
export async function serveViewer() {
  const entryPoints = [fileURLToPath(new URL('stately-viewer.ts', import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false });
  const page = '<link rel="icon" href="data:,"><script src="/viewer.js"></script>';
  return serve(({ url }, response) => {
    const isScript = url === '/viewer.js';
    response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? outputFiles[0].text : page);
  });
}

import type { Workbench } from '../workbench.ts';
import { load } from './load.ts';
import { type BuildNews, NEWS_PATH } from './protocol.ts';

const SERVER_GONE = '"tilewright ui" has stopped. Saves arrive again once it runs on this port.';

/** Keeps the workbench on the module's latest save. Settles when the first has been tried. */
export function followModule(bench: Workbench): Promise<void> {
  return new Promise((settle) => {
    let stream: EventSource | undefined;
    let latest: string | undefined;
    let notes: string | undefined;

    const onNews = async ({ data }: MessageEvent<string>) => {
      if (bench.notice.value === SERVER_GONE) bench.notice.value = undefined;
      if (data === latest) return;
      latest = data;
      const loading = await load(JSON.parse(data) as BuildNews);
      // A later save has overtaken this one.
      if (data !== latest) return;
      bench.adopt(loading);
      // The notes of the last save go, but no other notice does.
      if (bench.notice.value === notes) bench.notice.value = undefined;
      notes = loading.notes?.join(' ') || undefined;
      if (notes) bench.notice.value = notes;
      settle();
    };
    const listen = () => {
      stream?.close();
      stream = new EventSource(NEWS_PATH);
      stream.onmessage = onNews;
      stream.onerror = () => {
        bench.notice.value = SERVER_GONE;
        settle();
      };
    };

    listen();
    // A browser keeps only six connections to a server, so a hidden tab gives its own up.
    document.addEventListener('visibilitychange', () =>
      document.hidden ? stream?.close() : listen(),
    );
  });
}

// The server's events. The tab that leads listens for all of this browser's.
import { basePath } from '../session.ts';

const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 15_000;

interface Listener {
  opened: () => void;
  lost: () => void;
  /** `by` is the tab that made the change, if it was one tab. */
  changed: (by: string) => void;
  notified: () => void;
}

/** Connects, and connects again whenever that fails. Gives a way to stop. */
export function listen({ opened, lost, changed, notified }: Listener): () => void {
  let source: EventSource;
  let retry: number | undefined;
  let pause = FIRST_PAUSE_MS;

  function connect(): void {
    const since = document.documentElement.dataset.drawnAt;
    source = new EventSource(`${basePath}/events?tabs=true&since=${since}`);
    source.addEventListener('changed', ({ data }) => changed(data));
    source.addEventListener('notified', notified);
    source.addEventListener('open', () => {
      pause = FIRST_PAUSE_MS;
      opened();
    });
    // Left to itself, it would give up for good after a proxy's error page.
    source.addEventListener('error', () => {
      source.close();
      lost();
      retry = setTimeout(connect, pause);
      pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
    });
  }

  connect();
  return () => {
    clearTimeout(retry);
    source.close();
  };
}

// Changes that the server has, and that the kept pages may not show yet. If the signal goes just
// after a tick has got through, a kept page must not show that todo as open again.
import type { Entry } from '../outbox/store.ts';
import { basePath, realm } from '../session.ts';

const MOST = 200;
const name = `receipts ticklist${basePath}`;

/** When this page was fetched, if the service worker has given it in place of the server's. */
export const keptAt = Number(document.documentElement.dataset.keptAt);

/** There are none, not even an empty list, unless this user's pages are kept. */
function read(): Entry[] | undefined {
  try {
    return JSON.parse(localStorage.getItem(name) ?? '{}')[realm];
  } catch {
    return undefined;
  }
}

function write(entries: Entry[] | undefined): void {
  try {
    if (entries) localStorage.setItem(name, JSON.stringify({ [realm]: entries.slice(-MOST) }));
    else localStorage.removeItem(name);
  } catch {
    // The kept page still says how old it is.
  }
}

export const receipts = (): Entry[] => (keptAt ? (read() ?? []) : []);

export function noteDelivered(entry: Entry): void {
  const all = read();
  const undone = entry.after ?? all?.at(-1)?.key;
  if (all) write(entry.undoes ? all.filter(({ key }) => key !== undone) : [...all, entry]);
}

/** Before the pages are fetched again. Gives what to call once they have been. */
export function settleReceipts(): () => void {
  const before = read() ?? [];
  write(before);
  return () => write(read()?.filter(({ key }) => !before.some((old) => old.key === key)));
}

export const dropReceipts = (): void => write(undefined);

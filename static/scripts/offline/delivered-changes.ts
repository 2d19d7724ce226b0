// Changes that the server has, and that the kept pages may not show yet. If the signal goes just
// after a tick has got through, a kept page must not show that todo as open again.
import type { PendingChange } from '../outbox/store.ts';
import { basePath, realm } from '../session.ts';

const MOST = 200;
const name = `receipts ticklist${basePath}`;

/** When this page was fetched, if the service worker has given it in place of the server's. */
export const keptAt = Number(document.documentElement.dataset.keptAt);

/** There are none, not even an empty list, unless this user's pages are kept. */
function read(): PendingChange[] | undefined {
  try {
    return JSON.parse(localStorage.getItem(name) ?? '{}')[realm];
  } catch {
    return undefined;
  }
}

function write(changes: PendingChange[] | undefined): void {
  try {
    if (changes) localStorage.setItem(name, JSON.stringify({ [realm]: changes.slice(-MOST) }));
    else localStorage.removeItem(name);
  } catch {
    // The kept page still says how old it is.
  }
}

export const deliveredChanges = (): PendingChange[] => (keptAt ? (read() ?? []) : []);

export function noteDelivered(change: PendingChange): void {
  const all = read();
  const undone = change.after ?? all?.at(-1)?.key;
  if (all) write(change.undoes ? all.filter(({ key }) => key !== undone) : [...all, change]);
}

/** Before the pages are fetched again. Gives what to call once they have been. */
export function settleDelivered(): () => void {
  const before = read() ?? [];
  write(before);
  return () => write(read()?.filter(({ key }) => !before.some((old) => old.key === key)));
}

export const dropDelivered = (): void => write(undefined);

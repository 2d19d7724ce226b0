// Each tab has an item of its own in localStorage for a form's draft, so no tab overwrites another's.
// A tab that has none is shown the draft of another, which may have been closed.
import { realm, tab } from '../session.ts';

export interface Draft {
  fields: [name: string, value: string][];
  /** For an editor in a row: the path of the page, the id of the row, and the editor's kind. */
  place?: [page: string, slot: string, kind: string];
}

const prefix = `draft ${realm} `;

/** A browser may refuse storage, or have no room. Typing then works as it does without drafts. */
function withStorage<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Unlike `tab`, this outlasts a reload and a link. */
const suffix = ` ${withStorage(() => (sessionStorage.tab ??= tab))}`;

/** For each form's name, the item of another tab that this page has shown, and what it held. */
const borrowed = new Map<string, [item: string, value: string]>();

/** This tab's own come first. */
function items(start = prefix): string[] {
  const all = withStorage(() => Object.keys(localStorage)) ?? [];
  const isOwn = (item: string): number => Number(item.endsWith(suffix));
  return all.filter((item) => item.startsWith(start)).sort((a, b) => isOwn(b) - isOwn(a));
}

const read = (item: string): Draft | undefined => withStorage(() => JSON.parse(localStorage[item]));

export const allDrafts = (): Draft[] => items().flatMap((item) => read(item) ?? []);

export function readDraft(name: string): Draft | undefined {
  const [item] = items(`${prefix}${name} `);
  if (!item) return undefined;
  if (!item.endsWith(suffix)) borrowed.set(name, [item, localStorage[item]]);
  return read(item);
}

/** Without a draft it removes the form's. One that was sent as it stood is gone for its own tab too. */
export function writeDraft(name: string, draft?: Draft, isSent?: boolean): void {
  const own = prefix + name + suffix;
  const [other, shown] = borrowed.get(name) ?? [];
  borrowed.delete(name);
  withStorage(() => {
    if (draft) localStorage[own] = JSON.stringify(draft);
    else localStorage.removeItem(own);
    if (!other || localStorage[other] !== shown) return;
    // The space asks the item's own tab, if that is still open, to write it again.
    if (!isSent) localStorage[other] = ` ${shown}`;
    localStorage.removeItem(other);
  });
}

addEventListener('storage', ({ key, oldValue, newValue }) => {
  if (!newValue && oldValue?.[0] === ' ' && key?.endsWith(suffix))
    localStorage[key] = oldValue.trim();
});

export function removeDrafts(): void {
  for (const item of items()) localStorage.removeItem(item);
}

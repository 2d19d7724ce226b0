// The changes that the server has not answered yet. Each is an item of its own in localStorage, which
// is written before the click is over, and which tabs so share without overwriting each other.
import type { Position } from '../order/positions.ts';
import { randomName, realm } from '../session.ts';

/** What a row is shown as until the server says. */
export type Look = 'complete' | 'incomplete' | 'gone';

/** What a row says of its todo until the server says. No words take the fact away. */
export interface Fact {
  kind:
    'title' | 'due' | 'start' | 'priority' | 'list' | 'assignee' | 'label' | 'unlabel' | 'repeat';
  words: string;
}

/** Devices hold these from earlier releases, so no field may be renamed. */
export interface PendingChange {
  /** Keys sort in the order of making, and the server recognises a second sending by its key. */
  key: string;
  /** By this device's clock, which only ever says how long ago it was. */
  madeAt: number;
  /** The path of the page, and the id of the form. */
  page: string;
  form: string;
  url: string;
  fields: [name: string, value: string][];
  /** The key of an earlier change, and which of its records, whose id `url` or `fields` has as 0. */
  after?: string;
  /** Describes the change to the user, as in "Complete Milk". */
  says: string;
  /** The ids of the rows that it changes, and how they look meanwhile. */
  rows: string[];
  look?: Look;
  shows?: Fact;
  /** The days under which Upcoming had its row, and has it now. */
  day?: { from?: string; to: string };
  /** What was typed in an add line. */
  text?: string;
  /** How the uids of its new todos start, by which their rows are known. */
  mark?: string;
  /** The id of what it moves, from where, and where to if the page can tell. */
  move?: { id: string; from: Position; to?: Position };
  /** The id of the row or heading that it folds or unfolds. */
  fold?: { id: string; isShut: boolean };
  undoes?: boolean;
  /** Why it can never succeed. It is kept until the user has seen that. */
  refusal?: string;
}

export type NewChange = Omit<PendingChange, 'key' | 'madeAt'>;

const prefix = `${realm} `;
const known = new Map<string, PendingChange>();
/** Those that storage would not take, and that so end with this page. */
const unstored = new Set<string>();
const listeners: (() => void)[] = [];

function attempt(work: () => void): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

export function allChanges(): PendingChange[] {
  return [...known.values()].sort((a, b) => (a.key < b.key ? -1 : 1));
}

export function waiting(): PendingChange[] {
  return allChanges().filter((change) => !change.refusal);
}

/** Those that are waiting, and that no waiting Undo takes back. */
export function standing(): PendingChange[] {
  const all = waiting();
  const undone = new Set(all.map(({ undoes, after }) => undoes && after));
  return all.filter(({ key }) => !undone.has(key));
}

export function isSafe(): boolean {
  return waiting().every(({ key }) => !unstored.has(key));
}

export function onOutboxChange(listener: () => void): void {
  listeners.push(listener);
}

function tell(): void {
  for (const listener of listeners) listener();
}

/** Reads what other tabs have done. Gives the changes that they have delivered. */
function readStorage(): PendingChange[] {
  let delivered: PendingChange[] = [];
  attempt(() => {
    const names = Object.keys(localStorage).filter((name) => name.startsWith(prefix));
    const stored = new Set(names.map((name) => name.slice(prefix.length)));
    delivered = allChanges().filter(({ key }) => !stored.has(key) && !unstored.has(key));
    for (const { key } of delivered) known.delete(key);
    for (const key of stored) {
      attempt(() => {
        const change = JSON.parse(localStorage.getItem(prefix + key) ?? '') as PendingChange;
        if (change.key === key && !unstored.has(key)) known.set(key, change);
      });
    }
  });
  return delivered.filter((change) => !change.refusal);
}

/** Stores in order, so that no other tab can send a change ahead of one that it cannot see. */
function writeStorage(): void {
  for (const change of allChanges().filter(({ key }) => unstored.has(key))) {
    if (attempt(() => localStorage.setItem(prefix + change.key, JSON.stringify(change)))) {
      unstored.delete(change.key);
    } else if (!change.refusal) return;
  }
}

export function save(change: PendingChange): void {
  known.set(change.key, change);
  unstored.add(change.key);
  writeStorage();
  tell();
}

export function add(change: NewChange): void {
  // Later than every other, even if the clock has been put back.
  const madeAt = Date.now();
  const place = Math.max(madeAt, (parseInt(allChanges().at(-1)?.key ?? '') || 0) + 1);
  save({ ...change, madeAt, key: `${String(place).padStart(15, '0')}.${randomName()}` });
}

export function remove(key: string): void {
  known.delete(key);
  unstored.delete(key);
  attempt(() => localStorage.removeItem(prefix + key));
  writeStorage();
  tell();
}

/** Calls back when another tab has changed the outbox, with the changes that it delivered. */
export function onOtherTabs(listener: (delivered: PendingChange[]) => void): void {
  addEventListener('storage', ({ key }) => {
    if (key && !key.startsWith(prefix)) return;
    listener(readStorage());
    tell();
  });
}

readStorage();

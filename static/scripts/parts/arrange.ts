// Puts the rows of a page's lists in the server's order, and touches as few of them as it can.
import { $, focused, focusInPlace, on } from '../dom.ts';
import { htmx } from '../htmx.ts';
import { neighboursOf, passFocus } from '../row-focus.ts';

export interface Arrangement {
  list: HTMLElement;
  wanted: HTMLElement[];
  /** Line after line is being added, and those that belong on another page stay in sight. */
  isAdding: boolean;
}

/** Rows that were rendered again since their list was last arranged. They are the likely ones to move. */
const replaced = new Set<Element>();

const typedHere = new WeakSet<Element>();

/** Those of `replaced` that the server has placed for the first time. */
const arrived = new Set<Element>();

/** The row that the user has last moved, until they next press anything but Undo. */
let carried: Element | undefined;

export function noteMoved(row: Element): void {
  carried = row;
}

on('submit', (_event, form) => form.matches('[data-undoes]') || (carried = undefined));

export function noteReplaced(row: Element): void {
  if (row.matches('[data-after]')) for (const rows of [typedHere, arrived]) rows.add(row);
  replaced.add(row);
}

/** The rows that the server no longer lists anywhere, but for those that the user is not done with. */
export function leaving(arrangements: Arrangement[]): Element[] {
  const listed = new Set<Element>(arrangements.flatMap(({ wanted }) => wanted));
  return arrangements.flatMap(({ list, isAdding }) => {
    const rows = [...list.children];
    const last = rows.findLastIndex((row) => listed.has(row));
    return rows.filter((row, at) => {
      if (listed.has(row) || row.matches('[data-pending]')) return false;
      if (isAdding && typedHere.has(row)) return false;
      const hasSlidToNextPage = at > last && $('[rel=next]') && $(':checked', row);
      return !hasSlidToNextPage && !$(':scope > [data-editor]:not([data-sent])', row);
    });
  });
}

/** Gives the rows that have moved. */
function place({ list, wanted }: Arrangement): Element[] {
  const [listed, moved]: [Set<Element>, Element[]] = [new Set(wanted), []];
  let next = list.firstElementChild;
  for (const row of wanted) {
    const givesWay = (other: Element): boolean =>
      !listed.has(other) || (row.parentElement === list && replaced.has(other));
    while (next && next !== row && givesWay(next)) next = next.nextElementSibling;
    if (row === next) {
      next = next.nextElementSibling;
    } else {
      moved.push(list.insertBefore(row, next));
      htmx.process(row);
    }
  }
  list.closest('[data-moved]')?.removeAttribute('data-moved');
  return moved;
}

export function arrange(arrangements: Arrangement[]): void {
  const active = focused();
  const row = active.closest<HTMLElement>('.row');
  const neighbours = row ? neighboursOf(row) : [];
  const gone = leaving(arrangements);
  for (const each of gone) each.remove();
  const displaced = [...gone, ...arrangements.flatMap(place)];
  const isFollowed = row && (row === carried || arrived.has(row));
  if (arrangements.length > 0) for (const rows of [replaced, arrived]) rows.clear();
  if (!row || !displaced.includes(row)) return;
  // The focus follows a row that the user is editing, moving or has just typed, and else stays at its place.
  if (active.isConnected && (active.closest('[data-editor]') || isFollowed)) focusInPlace(active);
  else passFocus(active, [...neighbours, row]);
}

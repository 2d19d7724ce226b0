// Puts a list's rows in the server's order, and touches as few of them as it can.
import { $, focused } from '../dom.ts';
import { htmx } from '../htmx.ts';
import { neighboursOf, passFocus } from '../row-focus.ts';

export interface Arrangement {
  list: HTMLElement;
  wanted: HTMLElement[];
  /** Line after line is being added, and those that belong on another page stay in sight. */
  isAdding: boolean;
}

/** Rows that were drawn again since their list was last arranged. They are the likely ones to move. */
const redrawn = new Set<Element>();

const typedHere = new WeakSet<Element>();

export function noteRedrawn(row: Element): void {
  if (row.matches('[data-after]')) typedHere.add(row);
  redrawn.add(row);
}

/** The rows that the server no longer lists, but for those that the user is not done with. */
export function leaving({ list, wanted, isAdding }: Arrangement): Element[] {
  const listed = new Set<Element>(wanted);
  const rows = [...list.children];
  const last = rows.findLastIndex((row) => listed.has(row));
  return rows.filter((row, at) => {
    if (listed.has(row) || row.matches('[data-pending]')) return false;
    if (isAdding && typedHere.has(row)) return false;
    const hasSlidToNextPage = at > last && $('[rel=next]') && $(':checked', row);
    return !hasSlidToNextPage && !$(':scope > [data-editor]:not([data-sent])', row);
  });
}

/** Gives the rows that have gone or moved. */
function place(arrangement: Arrangement): Set<Element> {
  const { list, wanted } = arrangement;
  const displaced = new Set(leaving(arrangement));
  for (const row of displaced) row.remove();
  const listed = new Set<Element>(wanted);
  let next = list.firstElementChild;
  for (const row of wanted) {
    const givesWay = (other: Element): boolean =>
      !listed.has(other) || (row.isConnected && redrawn.has(other));
    while (next && next !== row && givesWay(next)) next = next.nextElementSibling;
    if (row === next) {
      next = next.nextElementSibling;
    } else {
      displaced.add(list.insertBefore(row, next));
      htmx.process(row);
    }
  }
  redrawn.clear();
  return displaced;
}

export function arrange(arrangement: Arrangement): void {
  const active = focused();
  const row = active.closest<HTMLElement>('.row');
  const neighbours = row ? neighboursOf(row) : [];
  const isEditing = active.closest('[data-editor]') !== null;
  if (!place(arrangement).has(row!)) return;
  if (isEditing) active.focus({ preventScroll: true });
  else if (row) passFocus(active, [...neighbours, row]);
}

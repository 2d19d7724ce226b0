// Shows each waiting change as if it were made. The server's rows then replace the guesses. This is
// worked out anew from the outbox each time, so it holds after a swap, a reload and in every tab.
import { $, $$, focused } from '../dom.ts';
import { receipts } from '../offline/receipts.ts';
import { forgetKey } from '../parts/keys.ts';
import { neighboursOf, passFocus } from '../row-focus.ts';
import { showFacts } from './facts.ts';
import { rowsOf } from './rows.ts';
import { keepShown } from './showing.ts';
import { type Entry, standing, waiting } from './store.ts';

function show(row: HTMLElement, look: string | undefined): void {
  if (look === 'gone' && row.matches('.row') && row.contains(focused())) {
    passFocus(focused(), neighboursOf(row));
  }
  row.toggleAttribute('data-gone', look === 'gone');
  const tick = $('button.tick', row);
  if (!tick || !look || look === 'gone' || look === row.dataset.status) return;
  const verb = look === 'complete' ? 'Reopen' : 'Complete';
  row.dataset.status = look;
  tick.ariaLabel = tick.ariaLabel?.replace(/^\S+/, verb) ?? verb;
  tick.textContent = verb;
}

/** A choice that takes a row off one page may leave it on the next. */
function lookOf({ look, shows, page }: Entry): string | undefined {
  return shows && page !== location.pathname ? undefined : look;
}

function showAll(entries: Entry[]): Set<HTMLElement> {
  const changes = new Map<HTMLElement, Entry[]>();
  for (const entry of entries) {
    for (const row of rowsOf(entry)) changes.set(row, [...(changes.get(row) ?? []), entry]);
  }
  for (const [row, own] of changes) {
    const facts = own.flatMap(({ shows, day }) =>
      day && $(`#day-${day.to}`) ? [] : (shows ?? []),
    );
    forgetKey(row);
    row.dataset.was ??= row.dataset.status ?? '';
    show(row, own.map(lookOf).findLast(Boolean) ?? row.dataset.was);
    if (facts.length > 0 || !('isSaved' in row.dataset)) showFacts(row, facts);
  }
  return new Set(changes.keys());
}

function showGuesses(): void {
  const pending = showAll(standing());
  for (const row of $$('[data-pending]').filter((row) => !pending.has(row))) {
    delete row.dataset.pending;
    show(row, row.dataset.was);
    if ('isSaved' in row.dataset) continue;
    if (row.dataset.after) row.remove();
    else showFacts(row, []);
  }
  for (const row of pending) row.dataset.pending = '';
  $('#list-nothing')?.toggleAttribute('hidden', $('[data-after]') !== null);
}

/** The server has made a change, so its rows keep their look until they are drawn again. */
export function confirmGuess(entry: Entry): void {
  if (waiting().some(({ undoes, after }) => undoes && after === entry.key)) return;
  for (const row of rowsOf(entry)) {
    if (lookOf(entry)) row.dataset.was = entry.look;
    if (entry.text ?? entry.shows) row.dataset.isSaved = '';
  }
}

showAll(receipts());
for (const entry of receipts()) confirmGuess(entry);

keepShown(showGuesses);

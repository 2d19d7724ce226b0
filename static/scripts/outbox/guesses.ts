// Shows each waiting change as if it were made. The server's rows then replace the guesses. This is
// worked out anew from the outbox each time, so it holds after a swap, a reload and in every tab.
import { $, $$, byId, elementFrom, focused } from '../dom.ts';
import { receipts } from '../offline/receipts.ts';
import { endOf } from '../order/outline.ts';
import { forgetKey } from '../parts/keys.ts';
import { neighboursOf, passFocus } from '../row-focus.ts';
import { showFacts } from './facts.ts';
import { keepShown } from './showing.ts';
import { type Entry, standing, waiting } from './store.ts';

/** Of many pasted lines, only the first get a row before the server has them. */
const MOST_NEW_ROWS = 20;

/** A new row keeps the id that it was given here for the outbox, also once the real one has come. */
function rowWithId(id: string): HTMLElement | null {
  return byId(id) ?? $(`[data-mark="${/^new-(\w+)$/.exec(id)?.[1] ?? ''}"]`);
}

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
  $('span', tick)?.replaceChildren(verb);
}

/** The form that a line was typed in. On another page, quick add, if what it would add is like it. */
function formFor({ page, form, url, fields }: Entry): HTMLElement | null {
  if (page === location.pathname) return $(`#${form}`);
  const [adder, sent] = [$('#quick-add-form'), new Map(fields)];
  const isLike = ({ name, value }: HTMLInputElement): boolean =>
    !/^(listId|label|priority|date)$/.test(name) ||
    !value ||
    value === (sent.get(name) || (name === 'listId' && $('[data-inbox]')?.dataset.inbox));
  const fits =
    adder?.getAttribute('action') === url && $$<HTMLInputElement>('input', adder).every(isLike);
  return fits ? adder : null;
}

/** A choice that takes a row off one page may leave it on the next. */
function lookOf({ look, shows, page }: Entry): string | undefined {
  return shows && page !== location.pathname ? undefined : look;
}

/** A row for each line of an entry's text, from the template in its form. */
function newRows(entry: Entry): HTMLElement[] {
  const { key, text, mark } = entry;
  const template = text && $('[data-new-row]', formFor(entry));
  const list = template && $('[data-rows]', template.closest('section') ?? document);
  if (!template || !list) return [];
  const lines = text.split('\n').filter((line) => line.trim());
  return lines.slice(0, MOST_NEW_ROWS).map((line, at) => {
    const own = mark + at.toString(16).padStart(2, '0');
    const known = rowWithId(`new-${own}`);
    if (known) return known;
    const row = elementFrom(template.dataset.newRow ?? '');
    row.id = `new-${own}`;
    Object.assign(row.dataset, { after: `${key} ${at}`, mark: own, status: 'incomplete' });
    row.dataset[`${template.dataset.kind}Id`] = '';
    $('.row-title', row)?.append(line);
    for (const button of $$('button', row))
      button.ariaLabel = `${button.textContent} ${line.trim()}`;
    return list.insertBefore(
      row,
      template.dataset.place === 'first' ? (list.children[at] ?? null) : endOf(list),
    );
  });
}

function rowsOf(entry: Entry): HTMLElement[] {
  return [...newRows(entry), ...entry.rows.flatMap((id) => rowWithId(id) ?? [])];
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

// The keys work the page, and never while something is being typed.
import { $, $$, focused, on } from './dom.ts';
import { complain } from './notices.ts';
import { move } from './order/moves.ts';
import { isTodo, MOVABLE, sectionBeside } from './order/outline.ts';
import { waiting } from './outbox/store.ts';
import { FIELDS } from './typing.ts';

function step(by: number): void {
  const rows = $$('.row:not([data-gone])').filter(
    (row) => $('a, button', row) && row.checkVisibility(),
  );
  const at = rows.findIndex((row) => row.contains(focused()));
  const row = rows[at < 0 ? 0 : at + by];
  if (row) ($('a.row-title', row) ?? $('button', row))?.focus();
}

function showKeys(): void {
  const list = Object.entries(keys).map(
    ([key, { does }]) =>
      `<dt>${/[A-Z]/.test(key) ? '<kbd>Shift</kbd> ' : ''}<kbd>${key}</kbd><dd>${does}`,
  );
  const help = `<dialog id="keys" aria-label="Keyboard" closedby="any"><h2>Keyboard</h2>
    <dl class="pairs">${list.join('')}<dt><kbd>Esc</kbd><dd>Leave a field, or cancel an edit</dl>
    <form method="dialog"><button>Close</button></form></dialog>`;
  if (!$('#keys')) document.body.insertAdjacentHTML('beforeend', help);
  $<HTMLDialogElement>('#keys')?.showModal();
}

function press(selector: string): () => void {
  return () => $(selector, focused().closest('.row, .section-head') ?? $('.todo'))?.click();
}

/** Moves the row, the section or the list that the focus is in, and keeps it in sight. */
function carry(field: string, valueFor: (item: HTMLElement) => string | undefined): () => void {
  return () => {
    const item = focused().closest<HTMLElement>(MOVABLE);
    const value = item && valueFor(item);
    if (
      !item ||
      !value ||
      (isTodo(item) ? !$('button.tick', item) : value !== 'up' && value !== 'down')
    )
      return;
    if (isTodo(item) && !item.closest(field === 'move' ? '[data-ordered]' : 'list-sections'))
      return complain('Move it in its list’s own order.');
    move(item, field, value);
    focused().scrollIntoView({ block: 'nearest', inline: 'nearest' });
  };
}

const stepTo = (way: string): (() => void) => carry('move', () => way);
const toSection = (by: number): (() => void) => carry('sectionId', (row) => sectionBeside(row, by));

function undo(): void {
  // A change that is still waiting is later than the one that the notice tells of.
  const offered = waiting().length === 0 ? $<HTMLFormElement>('#undo-form') : null;
  (offered ?? $<HTMLFormElement>('#undo-last'))?.requestSubmit();
}

const keys: Record<string, { does: string; run: () => void }> = {
  a: { does: 'Add a todo', run: () => $('.adder [type=text], .adder textarea')?.focus() },
  '/': { does: 'Search', run: () => $('[type=search]')?.focus() },
  j: { does: 'Next row', run: () => step(1) },
  k: { does: 'Previous row', run: () => step(-1) },
  c: { does: 'Complete or reopen', run: press('button.tick') },
  e: { does: 'Edit', run: press('.edit') },
  x: { does: 'Select', run: press('[name=ids]') },
  d: { does: 'Delete', run: press('.delete') },
  m: { does: 'Open the row’s menu', run: press('[data-opens]') },
  f: { does: 'Fold or unfold its subtodos', run: press('.fold') },
  J: { does: 'Move down', run: stepTo('down') },
  K: { does: 'Move up', run: stepTo('up') },
  L: { does: 'Indent', run: stepTo('in') },
  H: { does: 'Outdent', run: stepTo('out') },
  ']': { does: 'Move to the next section', run: toSection(1) },
  '[': { does: 'Move to the section before', run: toSection(-1) },
  u: { does: 'Undo', run: undo },
  '?': { does: 'Show this', run: showKeys },
};

on('keydown', (event, target) => {
  const { key, ctrlKey, metaKey, altKey, isComposing, repeat } = event;
  if (ctrlKey || metaKey || altKey || isComposing) return;
  if (!$('#undo-last') || $('dialog[open], .menu-list[popover]') || target.closest('[data-editor]'))
    return;
  if (target.matches(FIELDS)) {
    if (key === 'Escape') target.blur();
  } else if (Object.hasOwn(keys, key) && (!repeat || 'jk'.includes(key))) {
    event.preventDefault();
    keys[key]?.run();
  }
});

on('click', (_event, target) => target.matches('[data-keys]') && showKeys());

// The keys work the page, and never while something is being typed.
import { $, $$, focused, isShown, on } from './dom.ts';
import { find } from './finder.ts';
import { byPosition } from './key-names.ts';
import { startWord } from './menu/letters.ts';
import { choose, isMenuOpen, slotOf } from './menu/menu.ts';
import { showError } from './notices.ts';
import { openEditor } from './open-editor.ts';
import { move } from './order/moves.ts';
import { isTodo, MOVABLE } from './order/outline.ts';
import { sectionBeside } from './order/positions.ts';
import { waiting } from './outbox/store.ts';
import { ROW_LINK } from './row-focus.ts';
import { FIELDS } from './typing.ts';

function step(by: number): void {
  const rows = $$('.row:not([data-gone])').filter((row) => $('a, button', row) && isShown(row));
  const at = rows.findIndex((row) => row.contains(focused()));
  const next = rows.findIndex(
    (row) => focused().compareDocumentPosition(row) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  const fromDay = focused().closest('.calendar')
    ? (next < 0 ? rows.length : next) + Math.min(by, 0)
    : 0;
  const row = rows[at < 0 ? fromDay : at + by];
  if (row) ($(ROW_LINK, row) ?? $('button', row))?.focus();
}

function showKeys(): void {
  const all = [
    ...Object.entries(keys).map(([key, { does }]) => [key, does] as const),
    ...Object.entries(inMenu),
  ];
  const list = all.map(
    ([key, does]) =>
      `<dt>${/[A-Z]/.test(key) ? '<kbd>Shift</kbd> ' : ''}<kbd>${key}</kbd><dd>${does}`,
  );
  const help = `<dialog id="keys" aria-label="Keyboard" closedby="any"><h2 tabindex="-1" autofocus>Keyboard</h2>
    <dl class="pairs">${list.join('')}<dt><kbd>Esc</kbd><dd>Leave a field, or cancel an edit</dl>
    <form method="dialog"><button>Close</button></form></dialog>`;
  if (!$('#keys')) document.body.insertAdjacentHTML('beforeend', help);
  $<HTMLDialogElement>('#keys')?.showModal();
}

const current = (): HTMLElement | null => focused().closest('.row, .section-head') ?? $('.todo');

function press(selector: string): () => void {
  return () => $(selector, current())?.click();
}

/** A todo's row has Delete in its menu. Other rows, and a todo's page, have a button. */
function deleteCurrent(): void {
  const button = $('.delete', current());
  if (button) button.click();
  else choose(current(), 'd');
}

/** Moves the row, the section or the list that the focus is in, and keeps it in sight. */
function moveFocused(
  field: string,
  valueFor: (item: HTMLElement) => string | undefined,
): () => void {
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
      return showError('Move it in its list’s own order.');
    move(item, field, value);
    focused().scrollIntoView({ block: 'nearest', inline: 'nearest' });
  };
}

const stepTo = (way: string): (() => void) => moveFocused('move', () => way);
const toSection = (by: number): (() => void) =>
  moveFocused('sectionId', (row) => sectionBeside(row, by));

function undo(): void {
  // A change that is still waiting is later than the one that the notice tells of.
  const offered = waiting().length === 0 ? $<HTMLFormElement>('#undo-form') : null;
  (offered ?? $<HTMLFormElement>('#undo-last'))?.requestSubmit();
}

/** Those that the menu of a row has. */
const inMenu: Record<string, string> = {
  t: 'Due today',
  o: 'Due tomorrow',
  w: 'Due this weekend',
  n: 'Due next week',
  z: 'No date',
  s: 'Pick a date',
  b: 'Start later',
  1: 'Priority 1',
  2: 'Priority 2',
  3: 'Priority 3',
  4: 'No priority',
  v: 'Move to a list or section',
  l: 'Labels',
  p: 'Assign to a person',
  q: 'Skip a repeat',
  y: 'Duplicate',
  r: 'Rename',
};

const keys: Record<string, { does: string; run: () => void }> = {
  a: {
    does: 'Add a todo',
    run: () => $('.adder [type=text], .adder textarea, #new-subtodo-form [type=text]')?.focus(),
  },
  '/': { does: 'Search everything', run: find },
  j: { does: 'Next row', run: () => step(1) },
  k: { does: 'Previous row', run: () => step(-1) },
  c: { does: 'Complete or reopen', run: press('button.tick') },
  e: { does: 'Edit', run: () => openEditor(current()) },
  x: { does: 'Select', run: press('[name=ids]') },
  d: { does: 'Delete', run: deleteCurrent },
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
  const { ctrlKey, metaKey, altKey, isComposing, repeat } = event;
  const hasModifier = (ctrlKey || metaKey || altKey) && !event.getModifierState('AltGraph');
  if (
    hasModifier ||
    isComposing ||
    !$('#undo-last') ||
    $('dialog[open]') ||
    target.closest('[data-editor]')
  )
    return;
  if (target.matches(FIELDS))
    return event.key === 'Escape' && !target.closest('.menu') ? target.blur() : undefined;
  const key = [event.key, byPosition(event)].find((name) =>
    Object.hasOwn({ ...keys, ...inMenu }, name),
  );
  if (
    !key ||
    (repeat && !'jk'.includes(key)) ||
    (isMenuOpen() && !inMenu[key] && !'edx'.includes(key))
  )
    return;
  event.preventDefault();
  if (inMenu[key] ?? isMenuOpen()) choose(slotOf(target)?.closest('.row') ?? $('.todo'), key);
  else keys[key]?.run();
  // A name follows these keys, also on a row that has no such panel to take it.
  if ('vlp'.includes(key) && !isMenuOpen()) startWord(key);
});

on('click', (_event, target) => target.matches('[data-keys]') && showKeys());

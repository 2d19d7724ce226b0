// A change that can never succeed is shown until it is dismissed, and what was typed comes back.
import { $, $$, elementFrom, on } from '../dom.ts';
import { onHtmx, type Task } from '../htmx.ts';
import { complain } from '../notices.ts';
import { hasTyping } from '../typing.ts';
import { keepShown } from './showing.ts';
import { entries, type Entry, onOutboxChange, remove } from './store.ts';

const TOAST = `<div class="toast toast-refusal"><div><p tabindex="0"></p> <strong></strong></div>
  <button type="button" data-return>Put it back</button><button type="button" data-dismiss>Dismiss</button></div>`;

/** The entries whose fields are back in their form. */
const returned = new Set<string>();

/** Several lines do not fit the field that they were pasted into. */
function formOf({ form, text }: Entry): HTMLElement | null {
  return form && form !== 'undo-last' && !text?.includes('\n') ? $(`main #${form}`) : null;
}

/** Never over other text. Says whether there was room. */
function putBack(entry: Entry): boolean {
  const form = formOf(entry);
  if (!form || hasTyping(form)) return false;
  for (const [name, value] of entry.fields) {
    const control = $<HTMLInputElement>(`[name="${name}"]:not([type=hidden], button)`, form);
    const box = name === 'ids' && $<HTMLInputElement>(`[name=ids][value="${value}"]`);
    if (box) box.checked = true;
    else if (control && control.type !== 'checkbox') control.value = value;
  }
  returned.add(entry.key);
  return true;
}

function toastFor(entry: Entry): HTMLElement {
  const toast = elementFrom(TOAST);
  const isBack = returned.has(entry.key) || (entry.page === location.pathname && putBack(entry));
  // Text that has no field to go back to is shown whole, so that it can be copied.
  const says =
    (isBack || !(entry.text ?? entry.shows)) && entry.says.length > 60
      ? `${entry.says.slice(0, 60)}…`
      : entry.says;
  toast.dataset.entry = entry.key;
  $('p', toast)?.append(`Not saved: “${says.trim()}”.`);
  $('strong', toast)?.append(entry.refusal ?? '');
  if (isBack || !entry.text || !formOf(entry)) $('[data-return]', toast)?.remove();
  return toast;
}

function showRefusals(): void {
  const refused = new Map(
    entries().flatMap((entry) => (entry.refusal ? [[entry.key, entry]] : [])),
  );
  for (const toast of $$('.toast-refusal')) {
    if (!refused.delete(toast.dataset.entry ?? '')) toast.remove();
  }
  $('#notices')?.append(...[...refused.values()].map(toastFor));
}

on('click', (_event, target) => {
  const toast = target.closest<HTMLElement>('.toast-refusal');
  const entry = entries().find(({ key }) => key === toast?.dataset.entry);
  if (!entry) return;
  if (target.matches('[data-dismiss]')) remove(entry.key);
  if (!target.matches('[data-return]')) return;
  if (putBack(entry)) target.remove();
  else complain('Add or clear the line that you are typing first.');
  $('[data-line]', formOf(entry))?.focus();
});

// Sending the form again settles it.
on('submit', (_event, form) => {
  for (const { key } of entries().filter(
    (entry) => returned.has(entry.key) && entry.form === form.id,
  )) {
    remove(key);
  }
});

// So does choosing again for the same row.
onOutboxChange(() => {
  const { key, rows, shows, refusal } = entries().at(-1) ?? {};
  const isRetried = (old: Entry): boolean =>
    old.key !== key && old.shows?.kind === shows?.kind && old.rows[0] === rows?.[0];
  const settled = shows && !refusal && entries().find((old) => old.refusal && isRetried(old));
  if (settled) remove(settled.key);
});

// A notice takes the place of the last one, and of no refusal.
onHtmx('htmx:before:swap', ({ tasks }) => {
  for (const task of (tasks as Task[]).filter(({ target }) => target?.id === 'notices')) {
    for (const toast of $$('.toast:not(.toast-refusal)')) toast.remove();
    task.swapSpec = { style: 'beforeend' };
  }
});

keepShown(showRefusals);

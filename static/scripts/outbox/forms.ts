// A form that is `data-outbox` is not posted. What it asks for becomes an entry of the outbox.
import { $, $$, focused, here, on } from '../dom.ts';
import { aimedAt, closeMenu, isMenuOpen, slotOf } from '../menu.ts';
import { move } from '../order/moves.ts';
import { dayOf, MOVABLE, nameOf } from '../order/outline.ts';
import { forgetKey } from '../parts/keys.ts';
import { neighboursOf, passFocus } from '../row-focus.ts';
import { basePath } from '../session.ts';
import { add, type Entry, type Fact, type Look, standing } from './store.ts';

/** The last waiting change that Undo would take back. */
export function lastUndoable(): Entry | undefined {
  return standing().findLast(
    (entry) => !entry.undoes && (entry.rows.length > 0 || entry.text || entry.move),
  );
}

function rowsOf(form: HTMLFormElement, button: HTMLElement | null): HTMLElement[] {
  const boxes = form.id === 'bulk-form' ? $$('[name=ids]:checked') : [button];
  return boxes.flatMap((control) => slotOf(control) ?? []);
}

/** What a choice from the menu has its row show. */
function choiceOf(form: HTMLFormElement, button: HTMLElement, row: HTMLElement): Partial<Entry> {
  const { shows, words, day } = button.dataset;
  const said = $<HTMLInputElement>('input[required]', form)?.value ?? button.textContent;
  const isUnderItsDay = day && $(`#day-${day}`);
  return {
    says: `${nameOf(row)}: ${button.ariaLabel ?? said}`,
    shows: shows ? { kind: shows as Fact['kind'], words: words ?? said } : undefined,
    day: isUnderItsDay ? { from: dayOf(row), to: day } : undefined,
  };
}

function entryOf(form: HTMLFormElement, button: HTMLElement | null): Parameters<typeof add>[0] {
  const fields = new URLSearchParams(new FormData(form, button) as unknown as string[][]);
  const [pressed = '', method, path, query] =
    /^(POST|PUT|DELETE) ([^?]+)(.*)/.exec(button?.getAttribute('name') ?? '') ?? [];
  if (method && method !== 'POST') fields.set('method', method);
  for (const [name, value] of new URLSearchParams(query)) fields.set(name, value);
  for (const name of [pressed, 'submissionKey']) fields.delete(name);
  const slots = rowsOf(form, button);
  // A fold is the user's own affair, and no change to its row.
  const fold = button?.matches('.fold')
    ? { id: slots[0]?.id ?? '', isShut: button.ariaExpanded === 'true' }
    : undefined;
  if (fold) fields.set('method', fold.isShut ? 'PUT' : 'DELETE');
  const rows = fold ? [] : slots;
  const text = fields.get($<HTMLInputElement>('[data-line]', form)?.name ?? '') ?? undefined;
  let look = button?.dataset.look as Look | undefined;
  // A tick means the opposite of what its row shows, which may itself be a guess.
  if (button?.matches('.tick')) {
    look = rows[0]?.dataset.status === 'complete' ? 'incomplete' : 'complete';
    fields.set('method', look === 'complete' ? 'PUT' : 'DELETE');
  }
  const undone = form.id === 'undo-last' ? lastUndoable() : undefined;
  if (undone) fields.set('changeId', '0');
  const mark = text && (0x1_000_000 + Math.random() * 0x1_000_000).toString(16).slice(1, 7);
  if (mark) fields.set('mark', mark);
  const undoes = form.matches('[data-undoes]');
  const chosenFor = form.closest('[role=dialog]') && slots[0];
  if (undoes || chosenFor) fields.set('returnTo', here());
  return {
    page: location.pathname,
    form: form.id,
    url: aimedAt(slots[0] ?? null, path ? basePath + path : (form.getAttribute('action') ?? '')),
    fields: [...fields],
    after: undone?.key ?? rows[0]?.dataset.after,
    says: undoes ? 'Undo' : text ? `Add ${text}` : (button?.ariaLabel ?? button?.textContent ?? ''),
    rows: rows.map((row) => row.id),
    look,
    text,
    mark,
    fold,
    undoes,
    ...(chosenFor && button && choiceOf(form, button, chosenFor)),
  };
}

/** Ready for the next line at once. One that came back refused has text as its default. */
function clear(form: HTMLFormElement): void {
  form.closest('.toast')?.remove();
  if (form.matches('.row-form')) return;
  form.reset();
  for (const line of $$<HTMLInputElement>('[data-line]', form)) line.value = line.defaultValue = '';
  for (const error of $$('.field-error, [role=alert], .adder-aid > * > *', form)) {
    forgetKey(error);
    error.remove();
  }
  $('[aria-invalid]', form)?.removeAttribute('aria-invalid');
}

on('submit', (event, form) => {
  if (!(form instanceof HTMLFormElement) || !form.matches('[data-outbox]')) return;
  event.preventDefault();
  const [, field, value = ''] =
    /\?(move|sectionId)=(\w+)$/.exec(event.submitter?.getAttribute('name') ?? '') ?? [];
  const moved = slotOf(event.submitter)?.closest<HTMLElement>(MOVABLE);
  const entry = entryOf(form, event.submitter);
  closeMenu();
  // A row that is sent far away does not take the user along.
  if (moved?.matches('.row') && /^(top|bottom|\d+)$/.test(value))
    passFocus(focused(), neighboursOf(moved));
  if (field && moved) return move(moved, field, value);
  if (entry.text?.trim() === '') return $('[data-line]', form)?.focus();
  clear(form);
  add(entry);
});

// A double click is one press. Two quick taps are two, and are often meant for two rows.
on('click', (event, target) => {
  const isSecond = event.detail > 1 && (event.pointerType !== 'touch' || isMenuOpen());
  if (isSecond && target.closest('[data-outbox] button')) event.preventDefault();
});

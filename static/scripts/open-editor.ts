import { $, $$, byId, elementFrom, SLOT } from './dom.ts';
import { htmx } from './htmx.ts';
import { basePath } from './session.ts';

/** The link that the script makes for a todo's row, which has none of its own. */
const LINK_ID = 'open-editor';

/** Asks the server for the editor of a row, a heading or a todo's page. */
export function openEditor(slot: HTMLElement | null): void {
  const own = $$('.edit', slot).find((link) => link.closest(SLOT) === slot);
  if (own) return own.click();
  if (!slot?.dataset.todoId || !$('[data-opens]', slot)) return;
  // The link stands outside the list, so that no answer takes it away while it waits for the outbox.
  const link = elementFrom(`<a id="${LINK_ID}" class="edit" hidden></a>`);
  link.dataset.for = slot.id;
  link.setAttribute('hx-get', `${basePath}/todos/${slot.dataset.todoId}/edit`);
  byId(LINK_ID)?.remove();
  htmx.process(document.body.appendChild(link));
  link.click();
}

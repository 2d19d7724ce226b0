// What is typed stays on the device until it is sent or cancelled. That holds for every editor, every
// form of the outbox, and any other form that `ui.post` is told has a `draft`.
import { $, $$, byId, on, SLOT } from '../dom.ts';
import { type Exchange, isChange, isLogout, onHtmx } from '../htmx.ts';
import { keptAt } from '../offline/delivered-changes.ts';
import { openEditor } from '../open-editor.ts';
import { hasTyping } from '../typing.ts';
import { allDrafts, type Draft, readDraft, removeDrafts, writeDraft } from './store.ts';

/** The bulk form holds choices about a selection, which ends with its page. */
const FORMS = 'main [id]:is([data-editor], [data-outbox], [data-draft]):not(#bulk-form)';

/** Secrets are never stored. The others belong to one rendering of the form. */
const NEVER_KEPT = /password|token|secret|^(submissionKey|returnTo|method)$/i;

/** How each kind of editor is opened in its row. The kind is the value of `data-editor`. */
export const openers: Record<string, (slot: HTMLElement) => void> = {
  // This one comes from the server, so a kept page cannot open it.
  '': (slot) => keptAt || openEditor(slot),
};

/** The name that each form on the page had when it was last seen. A swap can take it to another page. */
const names = new WeakMap<Element, string>();

const isEditor = (form: HTMLElement): boolean => 'editor' in form.dataset;
const isBox = ({ type }: HTMLInputElement): boolean => type === 'checkbox' || type === 'radio';

/** A record has one edit, in its row or on its own page. Any other form has a draft for each page. */
function nameOf(form: HTMLElement): string {
  const [action, { pathname, search }] = [form.getAttribute('action') ?? '', location];
  const record = /\d$/.test(action) ? '' : form.closest(SLOT)?.id;
  // The address fills in these forms: with a list, or with what another app has shared.
  const page = /\/(new|share)$/.test(pathname) ? pathname + search : pathname;
  return [form.id, action, isEditor(form) ? record : page].join();
}

/** An editor's hidden fields say which version the edit began from. Other forms' are the page's own. */
function controlsOf(form: HTMLElement): HTMLInputElement[] {
  return $$<HTMLInputElement>(
    ':is(input, textarea, select)[name]:not([type=file], .secret)',
    form,
  ).filter(
    ({ name, type }) =>
      !NEVER_KEPT.test(name) && !NEVER_KEPT.test(type) && (type !== 'hidden' || isEditor(form)),
  );
}

export function dropDraft(form: Element, isSent?: boolean): void {
  const name = names.get(form);
  if (name) writeDraft(name, undefined, isSent);
}

function save(form: HTMLElement): void {
  const [name, slot] = [names.get(form), form.closest(SLOT)];
  if (!name || !hasTyping(form)) return dropDraft(form);
  writeDraft(name, {
    fields: controlsOf(form)
      .filter((control) => control.checked || !isBox(control))
      .map(({ name, value }) => [name, value]),
    place: slot ? [location.pathname, slot.id, form.dataset.editor ?? ''] : undefined,
  });
}

function fill(form: HTMLElement, { fields }: Draft): void {
  const kept = new URLSearchParams(fields);
  for (const control of controlsOf(form)) {
    const { name, type } = control;
    const value = kept.get(name);
    // A choice that is no longer offered, such as a deleted list, stays as the server has it.
    const isOffered = type !== 'select-one' || $(`[value="${CSS.escape(value ?? '')}"]`, control);
    if (type === 'hidden') control.remove();
    else if (isBox(control)) control.checked = kept.getAll(name).includes(control.value);
    else if (value !== null && isOffered) control.value = value;
  }
  for (const [name, value] of fields) {
    if (isEditor(form) && !$(`[name="${name}"]:not([type=hidden])`, form))
      form.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
  }
  // The line of quick add asks for its chips, once htmx is listening.
  setTimeout(() => $('[data-line]', form)?.dispatchEvent(new Event('input')));
}

/** Gives each form that is new on the page its draft. */
export function restoreDrafts(): void {
  for (const form of $$(FORMS)) {
    const [name, before] = [nameOf(form), names.get(form)];
    if (name === before) continue;
    const isCarried = before && hasTyping(form);
    if (isCarried) dropDraft(form);
    names.set(form, name);
    const draft = readDraft(name);
    // A form that has come back refused holds newer text than its draft.
    if (isCarried || $('[aria-invalid], [role=alert]', form)) save(form);
    else if (draft) fill(form, draft);
  }
}

/**
 * A refused edit comes back merged with the saved version. The morph changes a field only if its markup
 * has changed, so a value from the draft would stay, and be saved over another member's.
 */
function takeAsReturned({ sourceElement: form, request }: Exchange): void {
  if (!(form instanceof HTMLFormElement) || !names.has(form)) return;
  const sent = request.body as URLSearchParams;
  const typedSince = controlsOf(form)
    .filter(({ name, value }) => value !== sent.get(name))
    .map((control) => [control, control.value] as const);
  form.reset();
  for (const [control, value] of typedSince) control.value = value;
  save(form);
}

/** One editor is open at a time. */
function reopenEditor(): void {
  for (const { place: [page, id, kind = ''] = [] } of allDrafts()) {
    const slot = page === location.pathname && byId(id);
    if (slot && !$('[data-editor]')) return openers[kind]?.(slot);
  }
}

on('input', (_event, target) => {
  const form = target.closest<HTMLElement>(FORMS);
  if (form) save(form);
});

on('click', (_event, target) => {
  const form = target.closest('[data-cancel]')?.closest(FORMS);
  if (form) dropDraft(form);
});

// The outbox has taken the text by now, and has emptied the form.
on('submit', (_event, form) => form.matches('[data-outbox]') && dropDraft(form, true));

onHtmx('htmx:after:request', ({ ctx }) => {
  const { status, headers } = ctx.response!;
  // A proxy may answer 200 too, and so does the server when it sends an ended login to its form.
  const isOurs = status === 200 && headers.has('Ticklist-Version');
  if (!isChange(ctx) || !isOurs || /\/login\?returnTo/.test(headers.get('HX-Redirect') ?? ''))
    return;
  dropDraft(ctx.sourceElement, true);
  if (ctx.request.action.endsWith('/account')) removeDrafts();
});

// This is before the request, so that it holds with no network too.
onHtmx('htmx:before:request', ({ ctx }) => isLogout(ctx) && removeDrafts());

onHtmx('htmx:after:swap', ({ ctx }) => {
  restoreDrafts();
  const { status = 0, headers } = ctx.response ?? {};
  if (status >= 400 && headers?.get('HX-Reswap') !== 'none') takeAsReturned(ctx);
  if (ctx.target === document.body) reopenEditor();
});

restoreDrafts();
setTimeout(reopenEditor);

// Everything works without this script. It looks after typed text and focus while htmx swaps,
// keeps the page current, and gives the keys their meaning.
/* global htmx */
const $ = (selector, within = document) => within?.querySelector(selector);
const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];
const on = (name, listener) => document.addEventListener(name, listener);
const onRequest = (name, listener) =>
  on(`htmx:${name}`, (event) => event.detail.ctx && listener(event.detail.ctx, event));

const tab = Math.random().toString(36).slice(2);
const isChange = (ctx) => ctx.request.method === 'POST';
const isBackground = (ctx) => ctx.sourceElement.matches('[data-background]');
const isRefresh = (ctx) => ctx.sourceElement.id === 'refresh';
const here = () => location.pathname + location.search;
const isEdited = (field) =>
  field.options
    ? field.selectedIndex !==
      Math.max(
        0,
        [...field.options].findIndex((option) => option.defaultSelected),
      )
    : field.value !== field.defaultValue;
// A form that came back with an error starts out with text that is not saved.
const hasTyping = (form) =>
  Boolean($('[aria-invalid], [role=alert]', form)) ||
  $$('input:not([type=checkbox]), textarea, select', form).some(isEdited);

function complain(message) {
  const toast = Object.assign(document.createElement('p'), { className: 'toast toast-error' });
  toast.textContent = message;
  $('#notices').replaceChildren(toast);
}

// Typed text

onRequest('config:request', (ctx, event) => {
  const source = ctx.sourceElement;
  ctx.request.headers['Ticklist-Tab'] = tab;
  if (isBackground(ctx)) ctx.request.headers['Ticklist-Background'] = 'true';
  if (source.id === 'undo-last') ctx.request.body.set('returnTo', here());
  // A line is cleared at once, so that the next can be typed, and comes back if it was not saved.
  const line = isChange(ctx) && $('[data-clears]', source);
  const isSecondClick = isChange(ctx) && source.matches('.htmx-request') && !line?.value;
  if (isSecondClick) return event.preventDefault();
  if (line) {
    ctx.sent = { line, text: line.value };
    line.value = '';
    $('.chips', source)?.replaceChildren();
  }
  const editor = $('[data-editor]');
  if (editor?.contains(source) && !isBackground(ctx)) editor.dataset.sent = '';
  if (!editor || !source.matches('.edit')) return;
  if (!hasTyping(editor)) return editor.remove();
  event.preventDefault();
  complain('Save or cancel the open edit first.');
  $('input[type=text]', editor).focus();
});

onRequest('after:request', (ctx, event) => {
  // Whatever else answers, such as a proxy's error page, is not swapped in.
  const isUnwanted = isBackground(ctx) && ctx.response.status !== 200;
  if (ctx.response.headers.has('X-Request-Id') && !isUnwanted) return;
  event.preventDefault();
  if (!isBackground(ctx))
    complain(`The server answered ${ctx.response.status}. Try again shortly.`);
});

onRequest('error', (ctx) => {
  if (!isBackground(ctx)) complain('The server cannot be reached. What you typed is still here.');
});

onRequest('finally:request', (ctx) => {
  const source = ctx.sourceElement;
  delete source.closest('[data-editor]')?.dataset.sent;
  if (ctx.response?.status === 200) {
    if (isChange(ctx) && !ctx.sent) source.reset?.();
  } else if (ctx.sent && ctx.sent.line.value !== ctx.sent.text) {
    ctx.sent.line.value = `${ctx.sent.text} ${ctx.sent.line.value}`.trim();
  }
});

// The next row slides under the pointer, and would take the second half of a double click.
on(
  'click',
  (event) =>
    event.detail > 1 &&
    event.target.closest('.row > form > button, .row-tools button') &&
    event.preventDefault(),
);

// Focus

onRequest('before:swap', (ctx, { detail }) => {
  const main = detail.tasks.find((task) => task.type === 'main')?.fragment;
  const [active, rows] = [document.activeElement, $$('.row')];
  const slot = active.closest('[data-slot]');
  const at = rows.indexOf(slot);
  ctx.before = { active, slot, rows, at, path: location.pathname, scrollY };
  // An open editor stays, even when its row has left the view.
  const editing = $('[data-slot]:has(> [data-editor]:not([data-sent]))');
  if (editing && main && ctx.target !== document.body && !main.getElementById(editing.id)) {
    $('.rows', main)?.prepend(editing.cloneNode());
  }
  // Only an editor that has just opened may take the focus.
  for (const within of main ? [document, main] : []) {
    for (const field of $$('[autofocus]:not(.secret)', within)) field.autofocus = false;
  }
  // "Load more" may bring a row that is on the page already.
  for (const { fragment } of ctx.sourceElement.id === 'more' ? detail.tasks : []) {
    for (const row of $$('.row', fragment)) if (document.getElementById(row.id)) row.remove();
  }
  ctx.before.isMore = ctx.sourceElement.id === 'more';
});

function nextFocus(ctx) {
  const { active, slot, rows, at, path, isMore } = ctx.before;
  if (ctx.response.status >= 400) return $('[aria-invalid]');
  if (isMore) return $('.row-title', $$('.row')[rows.length]);
  if (location.pathname !== path) {
    scrollTo(0, 0);
    return $('#view');
  }
  if (document.activeElement.closest('[data-editor]')) return undefined;
  const rowsNow = $$('.row');
  const wasTicked = slot?.contains(ctx.sourceElement) && $('.tick', ctx.sourceElement);
  const hasLeft = at >= 0 && (!slot.isConnected || (wasTicked && rowsNow.indexOf(slot) !== at));
  if (hasLeft) {
    const neighbour = [rows[at + 1], rows[at - 1], slot].find((row) => row?.isConnected);
    // Only those who pressed a button themselves are put on the next one.
    const isPressed = !isBackground(ctx) && active.matches('button');
    return (
      $(isPressed ? '.row-title[href], button' : '.row-title[href]', neighbour ?? null) ??
      $('#view')
    );
  }
  if (active.isConnected) return active;
  return $('.edit', slot?.isConnected ? slot : null) ?? $('#view');
}

onRequest('after:swap', (ctx) => {
  if (!ctx.before || ctx.target === document.body) return;
  // The browser would follow a ticked row to its new place.
  if (isChange(ctx)) scrollTo(0, ctx.before.scrollY);
  nextFocus(ctx)?.focus({ preventScroll: ctx.response.status < 400 });
});

// Applying the same filter twice makes one entry for Back.
on('htmx:before:history:update', (event) => {
  if (event.detail.history.path === here()) event.preventDefault();
});

// Live updates

const { morphSkip } = htmx.config;
let isRefreshQueued = false;
let retry;

function refresh() {
  if (isRefreshQueued || !$('#refresh')) return;
  isRefreshQueued = true;
  htmx.trigger('#refresh', 'refresh');
}

on('changed', refresh);

onRequest('before:request', (ctx, event) => {
  if (ctx.sourceElement.id === 'live' && document.hidden) event.preventDefault();
  if (ctx.sourceElement.id === 'progress' && !$('form.htmx-request')) event.preventDefault();
  if (!isRefresh(ctx)) return;
  // A request that was ahead in the queue may have led to another page.
  isRefreshQueued = false;
  ctx.request.action = here();
  if (!$('[data-live]')) event.preventDefault();
});

// A refresh leaves alone every form that can be typed in, and ticked rows that slid to the next page.
onRequest('before:swap', (ctx, { detail }) => {
  if (!isRefresh(ctx)) return;
  const fresh = detail.tasks.find((task) => task.type === 'main')?.fragment;
  const rows = $('[rel=next]', fresh ?? null) ? $$('#todos > .row') : [];
  const beyond = rows.slice(rows.findLastIndex((row) => fresh.getElementById(row.id)) + 1);
  for (const row of beyond) if ($(':checked', row)) $('#todos', fresh).append(row.cloneNode(true));
  htmx.config.morphSkip = `${morphSkip}, form:is(.inline, .stack, .filters), #view:has([name=ids]:checked) .bulk`;
});

onRequest('finally:request', (ctx) => {
  const status = ctx.response?.status;
  if (ctx.sourceElement.id === 'live' && status === 401) ctx.sourceElement.remove();
  if (!isRefresh(ctx)) return;
  htmx.config.morphSkip = morphSkip;
  clearTimeout(retry);
  if (!(status < 500) && $('[data-live]')) retry = setTimeout(refresh, 2000);
  if (status !== 404) return;
  if ($$('#view form').some(hasTyping))
    complain('This has been deleted, or is no longer shared with you.');
  else location.reload();
});

on('htmx:sse:error', ({ detail }) => detail.status === 401 && $('#live').remove());

// Keyboard

function step(by) {
  const rows = $$('.row').filter((row) => $('a, button', row));
  const at = rows.indexOf(document.activeElement.closest('.row'));
  const row = rows[at < 0 ? 0 : at + by];
  if (row) ($('a.row-title', row) ?? $('button', row)).focus();
}

function showKeys() {
  const list = Object.entries(keys).map(([key, { does }]) => `<dt><kbd>${key}</kbd><dd>${does}`);
  const help = `<dialog id="keys" aria-label="Keyboard" closedby="any"><h2>Keyboard</h2>
    <dl class="pairs">${list.join('')}<dt><kbd>Esc</kbd><dd>Leave a field, or cancel an edit</dl>
    <form method="dialog"><button>Close</button></form></dialog>`;
  if (!$('#keys')) document.body.insertAdjacentHTML('beforeend', help);
  $('#keys').showModal();
}

const press = (selector) => () =>
  $(selector, document.activeElement.closest('.row') ?? $('.todo'))?.click();

const keys = {
  a: { does: 'Add a todo', run: () => $('.adder [type=text], .adder textarea')?.focus() },
  '/': { does: 'Search', run: () => $('[type=search]')?.focus() },
  j: { does: 'Next row', run: () => step(1) },
  k: { does: 'Previous row', run: () => step(-1) },
  c: { does: 'Complete or reopen', run: press('button.tick') },
  e: { does: 'Edit', run: press('.edit') },
  x: { does: 'Select', run: press('[name=ids]') },
  d: { does: 'Delete', run: press('.delete') },
  u: { does: 'Undo', run: () => ($('#undo-form') ?? $('#undo-last')).requestSubmit() },
  '?': { does: 'Show this', run: showKeys },
};

on('keydown', (event) => {
  const { key, target } = event;
  if (
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    event.isComposing ||
    !$('#undo-last') ||
    $('dialog[open]')
  )
    return;
  const isTyping = target.matches('input:not([type=checkbox]), textarea, select');
  const editor = target.closest('[data-editor]');
  if (key === 'Escape') {
    if (editor && !hasTyping(editor)) $('[data-cancel]', editor).click();
    else if (editor) $('[data-cancel]', editor).focus();
    else if (isTyping) target.blur();
  } else if (key === 'Enter' && isTyping && target.form?.id === 'bulk-form') {
    $('button', target.closest('.inline')).click();
  } else if (
    !isTyping &&
    !editor &&
    Object.hasOwn(keys, key) &&
    (!event.repeat || 'jk'.includes(key))
  ) {
    event.preventDefault();
    keys[key].run();
  }
});

// Small conveniences

on('click', ({ target }) => {
  if (target.matches('[data-select-all]'))
    for (const box of $$('[name=ids]:enabled')) box.checked = true;
  if (target.matches('[data-keys]')) showKeys();
  if (target.closest('.toast-error')) $('#notices').replaceChildren();
  if (target.matches('.secret')) target.select();
});

const zones = $('#register-form [name=timeZone]');
if (zones && !$('#register-form [aria-invalid], #register-form [role=alert]')) {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  if (!$(`[value="${timeZone}"]`, zones)) zones.add(new Option(timeZone, timeZone));
  zones.value = timeZone;
}

// A page that the browser kept in memory may be out of date, or from before a logout.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());

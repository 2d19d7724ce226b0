// How a request names what its page holds, and what the placeholders in the answer stand for.
import { $$ } from '../dom.ts';
import { type Exchange, htmx, isChange } from '../htmx.ts';

/** Proxies take 8 kB of headers, which also hold the address three times. */
const LONGEST_HEADER = 4000;

/** For a row that is not as the server drew it. It is as long as a key. */
const NO_KEY = '=======';

/** Siblings stand together, so that one placeholder can stand for many. A list is followed by its rows. */
export function heldParts(unplaced: HTMLElement[]): HTMLElement[] {
  const parents = new Set($$(':not([data-rows]) > [data-key]').map((part) => part.parentElement));
  return [
    ...[...parents].flatMap((parent) => $$(':scope > [data-key]', parent)),
    ...unplaced,
    ...$$('[data-rows], [data-rows] > *'),
  ];
}

export function nameParts(ctx: Exchange, parts: HTMLElement[]): void {
  const keys = parts.map(({ dataset }) => dataset.key || dataset.rows || NO_KEY).join('');
  if (keys.length <= LONGEST_HEADER) return void (ctx.request.headers['Ticklist-Has'] = keys);
  // This is done last, so that to all other listeners a GET is still one.
  ctx.fetch = (url, request) => {
    const body = (request?.body ?? new URLSearchParams()) as URLSearchParams;
    // An upload is read by its own route, which takes no keys.
    if (body instanceof FormData) return fetch(url, request);
    body.set('Ticklist-Has', keys);
    if (!isChange(ctx)) body.set('Ticklist-Method', ctx.request.method);
    return fetch(url, { ...request, method: 'POST', body });
  };
}

export function standsFor({ dataset }: HTMLElement, named: HTMLElement[]): HTMLElement[] {
  return named.slice(...dataset.held!.split(' ').map(Number));
}

/** Each held part gets an empty element with its id, by which the morph keeps it and puts it in place. */
export function expandPlaceholders(fragment: DocumentFragment, named: HTMLElement[]): void {
  for (const placeholder of $$('[data-held]', fragment)) {
    placeholder.outerHTML = standsFor(placeholder, named)
      .map(({ localName, id }) => `<${localName} id="${id}" data-held></${localName}>`)
      .join('');
  }
}

htmx.registerExtension('parts', {
  htmx_before_morph_node: (_old: Element, { newNode }: { newNode: HTMLElement }) =>
    newNode.dataset.held === undefined,
});

import type { Htmx, HtmxEventMap, HtmxRequestCtx } from 'htmx.org';

/** Loaded by a script of its own, before this one. */
export const htmx = (window as unknown as { htmx: Htmx }).htmx;

/** One request, from its trigger to its swap. */
export type Exchange = HtmxRequestCtx & { fetch?: typeof fetch; status?: string };

/** One of the swaps that an answer asks for. */
export interface Task {
  type: 'main' | 'partial' | 'oob';
  fragment: DocumentFragment;
  target: HTMLElement | null;
  swapSpec: { style: string };
}

export function onHtmx<Name extends keyof HtmxEventMap>(
  name: Name,
  listener: (detail: HtmxEventMap[Name], event: Event) => void,
): void {
  document.addEventListener(name, (event) => listener((event as CustomEvent).detail, event));
}

export const isChange = (ctx: Exchange): boolean => ctx.request.method === 'POST';

export const isLogout = (ctx: Exchange): boolean => ctx.request.action.endsWith('/logout');

/** The page asked by itself, and the user is not waiting for the answer. */
export const isBackground = (ctx: Exchange): boolean =>
  ctx.sourceElement.matches('[data-background]');

/** The new content, unless the answer has only parts for other places. */
export function contentOf(tasks: Task[]): DocumentFragment | null {
  return tasks.find((task) => task.type === 'main')?.fragment ?? null;
}

/** The page fetches itself again. */
export const isRefresh = (ctx: Exchange): boolean => ctx.sourceElement.id === 'refresh';

/** A change from the outbox. */
export const isDelivery = (ctx: Exchange): boolean => ctx.sourceElement.id === 'sender';

/** Its answer comes whenever the network lets it, while the user is doing the next thing. */
export const isUnattended = (ctx: Exchange): boolean => isBackground(ctx) || isDelivery(ctx);

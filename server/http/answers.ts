import { Page } from './page.ts';
import type { Notice } from './visit.ts';

/** Something to read. Only the part that the client wants is worked out. */
export interface Shown {
  kind: 'shown';
  title: string;
  template: string;
  data?: (page: Page) => object | Promise<object>;
  /** Without one, the page is only a form and is HTML for every client. */
  payload?: () => unknown;
  message?: string;
}

export interface Changed extends Omit<Notice, 'isError'> {
  kind: 'changed';
  payload?: unknown;
  /** Where a browser goes next, unless the request has a `returnTo`. */
  location: string;
  ignoreReturnTo?: boolean;
  /** The page shows well enough what happened, so the message is only for JSON. */
  isQuiet?: boolean;
  /** The id of the row whose button asks for this. A plain browser is sent back to it. */
  row?: string;
  /** The id of the place that a plain browser is sent back to after any other form. */
  anchor?: string;
  /** Makes it a 201, with this path as its `Location`. */
  created?: string;
  /** More than the content changed, as with a login, so htmx loads a whole page too. */
  reload?: boolean;
}

/** What a handler gives the responder. 'sent' is a file or a stream that is already the body. */
export type Answer = Shown | Changed | { kind: 'moved'; location: string } | { kind: 'sent' };

export function show(answer: Omit<Shown, 'kind'>): Shown {
  return { kind: 'shown', ...answer };
}

export function changed(answer: Omit<Changed, 'kind'>): Changed {
  return { kind: 'changed', ...answer };
}

export function moved(location: string): Answer {
  return { kind: 'moved', location };
}

export const sent: Answer = { kind: 'sent' };

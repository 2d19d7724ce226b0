import { LRUCache } from 'lru-cache';
import { TooCostly, Workers } from '../../runtime/workers.ts';
import renderMarkdown from '../../text/markdown.ts';
import { digest } from '../../text/secrets.ts';

/** The worst note of this length is rendered in a few milliseconds. */
const SHORT = 1000;
const LIMIT_MS = 5000;

const workers = new Workers<string, string | undefined>({
  module: new URL('../../text/markdown', import.meta.url),
  megabytes: 128,
  idleMs: 10_000,
});

const rendered = new LRUCache<string, { html: string | undefined }>({
  maxSize: 2_000_000,
  sizeCalculation: ({ html }) => 100 + (html?.length ?? 0),
});

/** A description as HTML. Undefined if that is too costly, and it is to be shown as it was typed. */
export async function descriptionHtml(userId: number, text: string): Promise<string | undefined> {
  if (text.length <= SHORT) return renderMarkdown(text);
  const key = digest(text);
  let note = rendered.get(key);
  if (!note) {
    const html = await workers.run(userId, text, LIMIT_MS).catch((error: unknown) => {
      if (error instanceof TooCostly) return undefined;
      throw error;
    });
    rendered.set(key, (note = { html }));
  }
  return note.html;
}

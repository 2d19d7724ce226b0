import type { Entry } from './entries/entry.ts';
import { indentOf, linesOf, Outline } from './entries/outline.ts';

/** A todo a line, without its bullet or box. An indented one is a subtodo. */
export function* readLines(text: string): Generator<Entry> {
  const outline = new Outline();
  for (const [line, content] of linesOf(text)) {
    const [mark = ''] = /^\s*([-*•◦▪] +)?([☐☑☒✓✔✅]\uFE0F?\s*)?(?=\S)/.exec(content) ?? [];
    yield outline.place(
      { line, title: content.slice(mark.length), done: /[☑☒✓✔✅]/.test(mark) },
      indentOf(content),
    );
  }
}

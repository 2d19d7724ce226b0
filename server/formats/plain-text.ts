import type { ImportedTodo } from './import/imported-todo.ts';
import { indentOf, linesOf, Outline } from './import/indented-lines.ts';

/** A todo a line, without its bullet or box. An indented one is a subtodo. */
export function* readLines(text: string): Generator<ImportedTodo> {
  const outline = new Outline();
  for (const [line, content] of linesOf(text)) {
    const [mark = ''] =
      /^\s*([-*•◦▪] +)?([☐☑☒✓✔✅]\uFE0F?\s*|\[[ xX]\] +)?(?=\S)/.exec(content) ?? [];
    yield outline.place(
      { line, title: content.slice(mark.length), done: /[☑☒✓✔✅xX]/.test(mark) },
      indentOf(content),
    );
  }
}

// Helps to read the formats that have a todo on each line, and nest them by indentation.
import type { ImportedTodo } from './imported-todo.ts';

/** The lines that are not blank, with their numbers. */
export function* linesOf(text: string, wanted = /\S/): Generator<[line: number, text: string]> {
  for (let [start, line] = [0, 1]; start < text.length; line += 1) {
    const end = text.indexOf('\n', start) + 1 || text.length + 1;
    const content = text.slice(start, end - 1);
    if (wanted.test(content)) yield [line, content];
    start = end;
  }
}

/** A tab counts as four spaces. */
export function indentOf(content: string): number {
  return content.replaceAll('\t', '    ').search(/\S/);
}

/** Finds the parents of todos that say only how deep they are. */
export class Outline {
  readonly #open: { depth: number; key: string }[] = [];

  place(todo: ImportedTodo, depth: number, key = String(todo.line)): ImportedTodo {
    while ((this.#open.at(-1)?.depth ?? -1) >= depth) this.#open.pop();
    Object.assign(todo, { key, parent: this.#open.at(-1)?.key });
    this.#open.push({ depth, key });
    return todo;
  }
}

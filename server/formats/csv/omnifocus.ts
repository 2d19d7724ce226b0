// OmniFocus's sheet has rows for its projects too, and an id such as 1.2.3 gives each row's place.
import type { ImportContext, ImportedTodo } from '../import/imported-todo.ts';

export async function* inOutline(
  todos: AsyncIterable<ImportedTodo>,
  { lists }: ImportContext,
): AsyncGenerator<ImportedTodo> {
  const actions = new Set<string | undefined>();
  for await (const todo of todos) {
    const isType = ([name]: [string, string]): boolean => /^type$/i.test(name);
    const type = todo.extras?.find(isType)?.[1] ?? '';
    if (/^(action|project)/i.test(type)) todo.extras = todo.extras?.filter((pair) => !isType(pair));
    if (/^project$/i.test(type)) {
      lists.push((todo.list = todo.title));
      const { description, due, start, done, priority, labels = [], extras = [] } = todo;
      // A list has no notes or dates, so a project that has some stays as a todo in its list.
      if ([description, due, start, done, priority, ...labels, ...extras].some(Boolean)) yield todo;
      continue;
    }
    const above = todo.key?.slice(0, Math.max(0, todo.key.lastIndexOf('.')));
    if (above && actions.has(above)) todo.parent = above;
    actions.add(todo.key);
    yield todo;
  }
}

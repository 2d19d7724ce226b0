import { z } from 'zod';
import { todoJson, todoSchema } from '../../formats/json/todo.ts';
import { show, type Shown } from '../../http/answers.ts';
import { withQuery } from '../../http/urls.ts';
import { TodoQuery } from '../../store/listing/todo-query.ts';
import { doneBy } from '../todos/presenter.ts';
import { notesFor, notesSchema } from './filter-report.ts';
import { PAGE_ROWS } from './input.ts';
import { type ListPage, listPageData, type ListRequest } from './list-page.ts';
import { selectAll, selectionSchema } from './selection.ts';

export const todosPayload = z.object({
  todos: z.array(todoSchema.extend({ completedBy: z.string().nullable().optional() })),
  next: z.string().nullable().describe('The address of the next page'),
  selection: selectionSchema.optional(),
  notes: notesSchema,
});

type TodosPayload = z.output<typeof todosPayload>;

async function todosJson(request: ListRequest, listPage: ListPage): Promise<TodosPayload> {
  const { db, config, moment, path, query } = request;
  const { limit, cursor, shown: _shown, select, ...asked } = query;
  const [filter, lists] = [{ ...asked, ...listPage.fixed }, await request.lists()];
  const page = await new TodoQuery(db, lists, filter, moment).page(limit ?? PAGE_ROWS, cursor);
  const { todos, cursor: next } = await page.whole();
  const kept = { ...asked, ...listPage.carried, limit, cursor: next };
  return {
    todos: todos.map((todo) =>
      Object.assign(
        todoJson(todo, moment.zone),
        listPage.byDay === 'done' && { completedBy: doneBy(todo, lists.find(todo.listId)) ?? null },
      ),
    ),
    next: next ? config.basePath + withQuery(path, kept) : null,
    selection: select ? await selectAll(request, filter) : undefined,
    notes: await notesFor(request, asked.filter),
  };
}

/** A page of todos. Its JSON has `more` beside them. */
export function showTodos<More = unknown>(
  request: ListRequest,
  listPage: ListPage,
  more?: More,
): Shown<TodosPayload & More> {
  return show({
    title: listPage.title,
    template: listPage.template,
    data: (page) => listPageData(request, listPage, page),
    payload: async () => ({ ...(more as More), ...(await todosJson(request, listPage)) }),
  });
}

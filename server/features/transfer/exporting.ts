import { setImmediate as breathe } from 'node:timers/promises';
import sql from 'sql-template-tag';
import { z } from 'zod';
import type { Moment } from '../../calendar/due.ts';
import type { Reader } from '../../database/database.ts';
import type { Exported, MakeWriter } from '../../formats/entries/writer.ts';
import { type ExportFormat, exportFormats } from '../../formats/writers.ts';
import { oneOf, optional } from '../../http/input.ts';
import { BATCH } from '../../runtime/batches.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { TodoLister } from '../../store/listing/lister.ts';
import { idsOf, type MyLists } from '../../store/lists.ts';
import { assigneeNames, subTodosOf } from '../../store/todos.ts';

export const formatInput = z.object({
  format: optional(oneOf('format', Object.keys(exportFormats) as ExportFormat[])),
});

async function* pagesOf(
  db: Reader,
  lists: MyLists,
  filter: Filter,
  moment: Moment,
): AsyncGenerator<Exported[]> {
  const lister = new TodoLister(db, lists, { ...filter, sortBy: filter.sortBy ?? 'id' }, moment);
  let cursor: string | undefined;
  do {
    const page = await lister.page(BATCH, cursor);
    const ids = idsOf(page.todos);
    const subTodos = Map.groupBy(await subTodosOf(db, ids), ({ todoId }) => todoId);
    const kept = await db.query<{ id: number; data: string }>(
      sql`select id, foreign_data as data from todos where id in ${db.dialect.anyOf(ids)} and foreign_data is not null`,
    );
    const foreign = new Map(kept.map(({ id, data }) => [id, JSON.parse(data)]));
    const assignees = await assigneeNames(db, page.todos);
    yield page.todos.map((todo) => ({
      ...todo,
      subTodos: subTodos.get(todo.id) ?? [],
      list: lists.toRead(todo.listId),
      assignee: assignees.get(todo.assigneeId),
      foreign: foreign.get(todo.id),
    }));
    ({ cursor } = page);
    await breathe();
  } while (cursor);
}

/** An export's text, a page of todos at a time, so that its size does not matter. */
export async function* exportText(
  db: Reader,
  lists: MyLists,
  filter: Filter,
  format: ExportFormat,
  moment: Moment,
): AsyncGenerator<string> {
  const { makeWriter }: { makeWriter: MakeWriter } = await exportFormats[format].load();
  const chosen = filter.listId === undefined ? lists.live : [lists.toRead(filter.listId)];
  const writer = makeWriter(moment, chosen);
  yield writer.start;
  for (const listId of writer.byList ? idsOf(chosen) : [filter.listId]) {
    for await (const todos of pagesOf(db, lists, { ...filter, listId }, moment))
      yield todos.map((todo) => writer.todo(todo)).join('');
  }
  yield writer.end?.() ?? '';
}

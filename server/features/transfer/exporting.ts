import sql from 'sql-template-tag';
import { z } from 'zod';
import type { TodoRow } from '../../../entities/todo-row.ts';
import type { Moment } from '../../calendar/due.ts';
import type { Reader } from '../../database/database.ts';
import type { Exported, MakeWriter } from '../../formats/entries/writer.ts';
import { type ExportFormat, exportFormats } from '../../formats/writers.ts';
import { oneOf, optional } from '../../http/input.ts';
import { BATCH } from '../../runtime/batches.ts';
import { pace } from '../../runtime/pace.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { TodoLister } from '../../store/listing/lister.ts';
import { idsOf, MyLists } from '../../store/lists.ts';
import { assigneeNames, inLightBatches, subTodosOf } from '../../store/todos.ts';

export const formatInput = z.object({
  format: optional(oneOf('format', Object.keys(exportFormats) as ExportFormat[])),
});

async function withAllParts(db: Reader, lists: MyLists, todos: TodoRow[]): Promise<Exported[]> {
  const ids = idsOf(todos);
  const subTodos = Map.groupBy(await subTodosOf(db, ids), ({ todoId }) => todoId);
  const kept = await db.query<{ id: number; data: string }>(
    sql`select id, foreign_data as data from todos where id in ${db.dialect.anyOf(ids)} and foreign_data is not null`,
  );
  const foreign = new Map(kept.map(({ id, data }) => [id, JSON.parse(data)]));
  const assignees = await assigneeNames(db, todos);
  return todos.map((todo) => ({
    ...todo,
    subTodos: subTodos.get(todo.id) ?? [],
    list: lists.toRead(todo.listId),
    assignee: assignees.get(todo.assigneeId),
    foreign: foreign.get(todo.id),
  }));
}

async function* batchesOf(
  db: Reader,
  userId: number,
  filter: Filter,
  moment: Moment,
): AsyncGenerator<Exported[]> {
  let cursor: string | undefined;
  do {
    // A download can take long, and must end with the user's right to a list.
    const lists = await MyLists.load(db, userId);
    const lister = new TodoLister(db, lists, { ...filter, sortBy: filter.sortBy ?? 'id' }, moment);
    const page = await (await lister.page(BATCH, cursor)).whole();
    for (const todos of await inLightBatches(db, page.todos)) {
      yield await withAllParts(db, lists, todos);
    }
    ({ cursor } = page);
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
    for await (const todos of batchesOf(db, lists.userId, { ...filter, listId }, moment)) {
      let text = '';
      for (const todo of todos) {
        text += writer.todo(todo);
        await pace();
      }
      yield text;
    }
  }
  for (const text of writer.end?.() ?? []) {
    yield text;
    await pace();
  }
}

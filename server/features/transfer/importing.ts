import sql from 'sql-template-tag';
import { Todo } from '../../../entities/todo.ts';
import { LIMITS } from '../../../entities/todo-row.ts';
import type { Entry, Foreign } from '../../formats/entries/entry.ts';
import type { Fitted } from '../../formats/entries/fitting.ts';
import { weightOf } from '../../formats/entries/nesting.ts';
import type { Reading } from '../../formats/reading.ts';
import { inBatches } from '../../runtime/batches.ts';
import { pace } from '../../runtime/pace.ts';
import type { Change } from '../../store/change.ts';
import { nameKey } from '../../text/fold.ts';
import { counted } from '../../text/phrases.ts';
import { addList } from '../lists/actions.ts';
import { type ImportResult, planImport } from './planning.ts';

function timesOf({ done, createdAt, editedAt, completedAt }: Entry, now: number): object {
  return {
    status: done ? 'complete' : 'incomplete',
    createdAt: createdAt ?? Math.min(completedAt ?? now, now),
    editedAt,
    completedAt: done ? (completedAt ?? editedAt ?? now) : undefined,
  };
}

function foreignOf({ head, steps }: Fitted): string | null {
  const children = steps.flatMap(({ uid, foreign }) => (foreign ? [[uid, foreign]] : []));
  const all: Foreign | undefined = children.length
    ? { properties: [], components: [], ...head.foreign, children: Object.fromEntries(children) }
    : head.foreign;
  return all ? JSON.stringify(all) : null;
}

function todoFrom(family: Fitted, listId: number, labels: string[], { userId, now }: Change): Todo {
  const { head, steps, series } = family;
  const todo = Todo.draft(head.title, listId, userId, now);
  Object.assign(todo, timesOf(head, now), {
    uid: head.uid,
    description: head.description,
    foreignData: foreignOf(family),
  });
  todo.schedule(head.due ?? null);
  todo.repeatAs(series);
  todo.prioritise(head.priority ?? null);
  todo.relabel(labels.slice(0, LIMITS.labels));
  for (const step of steps)
    Object.assign(todo.addSubTodo(step.title, now), timesOf(step, now), { uid: step.uid });
  return todo;
}

/** The one writer. With a `listId` everything goes there, and a list's name becomes a label. */
export async function writeImport(
  change: Change,
  reading: Reading,
  listId: number | undefined,
  progress: (done: number, total: number) => void,
): Promise<ImportResult> {
  const { lists } = change;
  const { result, fresh, newLists } = await planImport(change.tx, lists, reading, listId);
  change.summary = `Imported ${counted(result.todos, 'todo')}${result.skipped ? `, and left out ${result.skipped}` : ''}.`;
  await change.tx.query(
    sql`insert into imports (user_id, digest) values (${change.userId}, ${reading.digest}) on conflict do nothing`,
  );
  for (const name of newLists) {
    await addList(change, name);
    change.tx.em.clear();
    await pace();
  }
  const listIds = new Map(lists.editable.toReversed().map(({ id, name }) => [nameKey(name), id]));
  let done = 0;
  for (const batch of inBatches(fresh, weightOf)) {
    for (const family of batch) {
      const { list = '', labels = [] } = family.head;
      const asLabel =
        listId !== undefined &&
        list &&
        listIds.get(nameKey(list)) !== listId &&
        nameKey(list) !== 'inbox';
      const target = listId ?? listIds.get(nameKey(list)) ?? lists.inbox.id;
      change.add(
        todoFrom(
          family,
          target,
          asLabel ? [...labels, list.replaceAll(/, ?/g, ' ')] : labels,
          change,
        ),
      );
    }
    await change.save();
    progress((done += batch.length), fresh.length);
    await pace();
  }
  return result;
}

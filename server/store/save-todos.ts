import sql, { bulk, raw } from 'sql-template-tag';
import { above } from '../../entities/family.ts';
import { fieldsWhere } from '../../entities/todo-fields.ts';
import type { Todo } from '../../entities/todo.ts';
import type { Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { pace } from '../runtime/pace.ts';
import { columnOf } from './column-names.ts';

const names = fieldsWhere().filter((name) => name !== 'id');
const columns = raw(names.map(columnOf).join());

/**
 * The ORM would compile its INSERT anew each time, and track entities that are about to be let go,
 * for two fifths of an import's time.
 */
async function insert(tx: Transaction, todos: Todo[]): Promise<void> {
  for (const batch of inBatches(todos)) {
    const values = batch.map((todo) => names.map((name) => todo[name] ?? null));
    const made = await tx.query<{ id: number }>(
      sql`insert into todos (${columns}) values ${bulk(values)} returning id`,
    );
    // Ids are given out in the order of the rows, but need not be returned in it.
    for (const [at, { id }] of made.sort((a, b) => a.id - b.id).entries()) batch[at]!.id = id;
    await pace();
  }
}

function nameParent(todo: Todo): void {
  const line = above(todo);
  if (todo.parent) Object.assign(todo, { parentId: todo.parent.id, headId: line.at(-1)!.id });
}

/** Stores these todos, and gives the new ones their ids: a level at a time, as each names its parent. */
export async function writeTodos(
  tx: Transaction,
  todos: Todo[],
  removed: ReadonlySet<Todo>,
): Promise<void> {
  const [fresh, stored] = [todos.filter(({ id }) => !id), todos.filter(({ id }) => id)];
  const levels = Map.groupBy(fresh, (todo) => above(todo).length);
  for (const [, level] of [...levels].sort(([a], [b]) => a - b)) {
    for (const todo of level) nameParent(todo);
    await insert(tx, level);
  }
  // One that is stored may have been put under a new one.
  for (const todo of stored) nameParent(todo);
  for (const todo of todos) todo.nextId = todo.next?.id ?? todo.nextId;
  for (const { id, nextId } of fresh.filter(({ next }) => next))
    await tx.query(sql`update todos set next_id = ${nextId} where id = ${id}`);
  if (stored.length === 0) return;
  tx.em.persist(stored.filter((todo) => !removed.has(todo)));
  await tx.em.remove(stored.filter((todo) => removed.has(todo))).flush();
  await pace();
}

import sql, { bulk, raw } from 'sql-template-tag';
import type { Todo } from '../../entities/todo.ts';
import type { Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { columnOf } from './columns.ts';

async function insert<Entity extends { id: number }>(
  tx: Transaction,
  table: string,
  entities: Entity[],
  fieldsOf: (entity: Entity) => object,
): Promise<void> {
  for (const batch of inBatches(entities)) {
    const rows = batch.map(fieldsOf) as Record<string, unknown>[];
    const names = Object.keys(rows[0] ?? {}).filter((name) => name !== 'id' && name !== 'subTodos');
    const columns = names.map(columnOf).join();
    const values = rows.map((row) => names.map((name) => row[name]));
    const made = await tx.query<{ id: number }>(
      sql`insert into ${raw(table)} (${raw(columns)}) values ${bulk(values)} returning id`,
    );
    // Ids are given out in the order of the rows, but need not be returned in it.
    for (const [at, { id }] of made.sort((a, b) => a.id - b.id).entries()) batch[at]!.id = id;
  }
}

/**
 * Stores new todos with their subtodos, and gives them their ids. The ORM would compile its INSERT
 * anew each time, and track entities that are about to be let go, for two fifths of an import's time.
 */
export async function insertTodos(tx: Transaction, todos: Todo[]): Promise<void> {
  await insert(tx, 'todos', todos, (todo) => todo.toState());
  const subTodos = todos.flatMap((todo) =>
    todo.subTodos.map((subTodo) => Object.assign(subTodo, { todoId: todo.id })),
  );
  await insert(tx, 'sub_todos', subTodos, (subTodo) => subTodo.toRow());
}

// What a list that reuses its todos has had before: the one with a title, and those to offer.
import sql, { type Sql } from 'sql-template-tag';
import { STATUSES, type Status, TIER } from '../../entities/todo-values.ts';
import type { Reader } from '../database/database.ts';
import { pace } from '../runtime/pace.ts';
import { fold, sortKey } from '../text/fold.ts';

export interface EarlierTodo {
  id: number;
  title: string;
  status: Status;
  sectionId: number;
  sectionName: string | null;
  timesDone: number;
}

/** Offers are chosen among the open todos and the last done ones, so many of each. */
const LOOKED_AT = 1000;

function read(db: Reader, index: string, listId: number, rest: Sql): Promise<EarlierTodo[]> {
  return db.query(sql`
    select id, title, status, times_done as "timesDone", section_id as "sectionId",
      (select name from sections where id = coalesce(open_section_id, section_id)) as "sectionName"
    from ${db.dialect.todosBy(index)}
    where list_id = ${listId} and tier = ${TIER.top} and deleted_at is null and ${rest}`);
}

/** The top todo of this title, whatever its letter case or accents: an open one, or else the last done. */
export async function todoTitled(
  db: Reader,
  listId: number,
  title: string,
): Promise<EarlierTodo | undefined> {
  for (const status of STATUSES) {
    const alike = sql`status = ${status} and title_key = ${sortKey(title)} order by id desc limit 100`;
    const found = (await read(db, 'todos_by_title', listId, alike)).find(
      (todo) => fold(todo.title) === fold(title),
    );
    if (found) return found;
  }
  return undefined;
}

/** Each title once, the most used first. Those that are on the list now come last. */
export async function earlierTodos(db: Reader, listId: number): Promise<EarlierTodo[]> {
  const open = sql`status = 'incomplete' order by id desc limit ${LOOKED_AT}`;
  const done = sql`status = 'complete' and completed_at is not null
    order by completed_at desc, id desc limit ${LOOKED_AT}`;
  const all = [
    ...(await read(db, 'todos_by_id', listId, open)),
    ...(await read(db, 'todos_by_completion', listId, done)),
  ];
  // A title may have been typed many times before the list began to reuse them.
  const byTitle = new Map<string, EarlierTodo>();
  for (const todo of all) {
    const key = fold(todo.title);
    const first = byTitle.get(key);
    if (first) first.timesDone += Math.max(1, todo.timesDone);
    else byTitle.set(key, { ...todo, timesDone: Math.max(1, todo.timesDone) });
    await pace();
  }
  const isOpen = ({ status }: EarlierTodo): number => Number(status === 'incomplete');
  return [...byTitle.values()].sort((a, b) => isOpen(a) - isOpen(b) || b.timesDone - a.timesDone);
}

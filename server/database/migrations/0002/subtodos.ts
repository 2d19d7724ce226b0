import { sortKey } from '../../../text/fold.ts';
import { indexWords } from '../../../text/search-words.ts';
import { insert, positionOf, type Session } from './session.ts';

/** A row of `sub_todos`, as the journal and the submissions also hold it. */
export interface OldSubTodo {
  id: number;
  uid: string;
  todoId: number;
  title: string;
  status: string;
  createdAt: number;
  editedAt: number | null;
  completedAt: number | null;
}

interface Parent {
  listId: number;
  parentStatus: string;
  deletedAt: number | null;
}

const unset = {
  sectionId: 0,
  counter: 0,
  version: 1,
  description: '',
  priority: 4,
  labels: '[]',
  labelBits: 0,
  assigneeId: null,
  dueKind: 'none',
  dueKey: 0,
  dueDay: null,
  dueTime: null,
  timeZone: null,
  repeat: null,
  repeatFrom: 'due',
  repeatStart: null,
  movedFrom: null,
  subTodoCount: 0,
  subTodoDoneCount: 0,
};

/** Every field of the todo that a subtodo becomes. It names no change, as none has touched it as a todo. */
export function asTodo(sub: OldSubTodo & Partial<Parent>, offset: number): Record<string, unknown> {
  const { id, uid, todoId, title, status, createdAt, editedAt, completedAt } = sub;
  return {
    ...unset,
    id: id + offset,
    subId: id,
    uid,
    title,
    titleKey: sortKey(title),
    status,
    parentId: todoId,
    headId: todoId,
    tier: sub.parentStatus === 'complete' ? 2 : 1,
    listId: sub.listId ?? 0,
    position: positionOf(id),
    createdAt,
    editedAt,
    completedAt,
    deletedAt: sub.deletedAt ?? null,
  };
}

/** A todo kept the iCalendar properties of its subtodos, by their uids. Each now keeps its own. */
async function handDownForeignData({ run }: Session): Promise<void> {
  const parents = await run<{ id: number }>(
    `select id from todos where foreign_data like '%"children":%'`,
  );
  for (const { id } of parents) {
    const [row] = await run<{ data: string }>(
      'select foreign_data as data from todos where id = ?',
      [id],
    );
    const { children = {}, ...own } = JSON.parse(row!.data);
    for (const [uid, data] of Object.entries(children))
      await run('update todos set foreign_data = ? where parent_id = ? and uid = ?', [
        JSON.stringify(data),
        id,
        uid,
      ]);
    await run('update todos set foreign_data = ? where id = ?', [JSON.stringify(own), id]);
  }
}

export async function moveSubTodos(session: Session): Promise<void> {
  const { run, offset } = session;
  for (let after = 0; ;) {
    const subs = await run<OldSubTodo & Parent>(
      `select s.id, s.uid, s.todo_id as "todoId", s.title, s.status, s.created_at as "createdAt",
        s.edited_at as "editedAt", s.completed_at as "completedAt",
        t.list_id as "listId", t.status as "parentStatus", t.deleted_at as "deletedAt"
      from sub_todos s join todos t on t.id = s.todo_id where s.id > ? order by s.id limit 500`,
      [after],
    );
    if (subs.length === 0) break;
    await insert(
      session,
      'todos',
      subs.map((sub) => asTodo(sub, offset)),
    );
    await insert(
      session,
      'todo_words',
      subs.map(({ id, title }) => ({
        id: id + offset,
        words: ` ${indexWords(title).join(' ') || '§'}`,
      })),
    );
    after = subs.at(-1)!.id;
  }
  await handDownForeignData(session);
}

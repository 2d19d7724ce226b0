import { sortKey } from '../../../text/fold.ts';
import { indexWords } from '../../../text/search-words.ts';
import { columnsOf, insert, marksFor, positionOf, positionSql, type Session } from './session.ts';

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

/** Every field of the todo that a subtodo becomes. It names no change, as none has touched it as a
 * todo. Its list, tier and the like follow from its parent when it is saved. */
export function asTodo(sub: OldSubTodo, offset: number): Record<string, unknown> {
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
    tier: 1,
    listId: 0,
    position: positionOf(id),
    createdAt,
    editedAt,
    completedAt,
    deletedAt: null,
  };
}

/** A todo kept the iCalendar properties of its subtodos, by their uids. Each now keeps its own. */
export async function handDownForeignData({ run }: Session): Promise<void> {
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
      await run('update todos set foreign_data = ? where head_id = ? and uid = ?', [
        JSON.stringify(data),
        id,
        uid,
      ]);
    await run('update todos set foreign_data = ? where id = ?', [JSON.stringify(own), id]);
  }
}

/** What SQL cannot work out from a title. */
async function foldTitles(session: Session): Promise<void> {
  await session.run(
    'create temporary table folded (id bigint primary key, title_key text, words text)',
  );
  for (let after = 0; ;) {
    const subs = await session.run<{ id: number; title: string }>(
      'select id, title from sub_todos where id > ? order by id limit 2000',
      [after],
    );
    if (subs.length === 0) return;
    const wordsOf = (title: string): string => ` ${indexWords(title).join(' ') || '§'}`;
    await insert(
      session,
      'folded',
      subs.map(({ id, title }) => ({ id, titleKey: sortKey(title), words: wordsOf(title) })),
    );
    after = subs.at(-1)!.id;
  }
}

/** As `asTodo` does it, but in one statement, which is several times as quick. */
export async function moveSubTodos(session: Session): Promise<void> {
  const { run, offset } = session;
  await foldTitles(session);
  await run(
    `insert into todos (id, sub_id, uid, title, title_key, status, parent_id, head_id, tier, list_id,
      position, created_at, edited_at, completed_at, deleted_at, ${columnsOf(unset)})
    select s.id + ${offset}, s.id, s.uid, s.title, f.title_key, s.status, t.id, t.id,
      case t.status when 'complete' then 2 else 1 end, t.list_id, ${positionSql('s.id')},
      s.created_at, s.edited_at, s.completed_at, t.deleted_at, ${marksFor(unset)}
    from sub_todos s join folded f on f.id = s.id join todos t on t.id = s.todo_id order by s.id`,
    Object.values(unset),
  );
  await run(
    `insert into todo_words (id, words) select id + ${offset}, words from folded order by id`,
  );
  await run('drop table folded');
}

import sql from 'sql-template-tag';
import { List, LIST_NAME_LENGTH } from '../../../entities/list.ts';
import { SubTodo } from '../../../entities/sub-todo.ts';
import { Todo } from '../../../entities/todo.ts';
import { BATCH } from '../../runtime/batches.ts';
import { conflict, notFound, Refusal } from '../../runtime/errors.ts';
import { pace } from '../../runtime/pace.ts';
import type { Change } from '../../store/change.ts';
import { type Previous, readSteps, type Step } from '../../store/journal.ts';
import { checkMayEdit, idsOf, type ListRow, MyLists } from '../../store/lists.ts';
import { inLightBatches } from '../../store/todos.ts';
import { firstCharacters, quoted } from '../../text/phrases.ts';

interface Entry {
  id: number;
  summary: string;
  undoneAt: number | null;
}

/** Of `changes c`: one of its todos has been deleted for good since, so it can never be undone. */
const isBeyondUndo = sql`exists (
  select 1 from change_steps s where s.change_id = c.id and s.subject = 'todo'
    and not exists (select 1 from todos where id = s.subject_id)
    and coalesce(s.previous, '') not like '%"removed":true}')`;

async function findEntry({ tx, userId }: Change, id: number | undefined): Promise<Entry> {
  const [entry] = await tx.query<Entry>(sql`
    select id, summary, undone_at as "undoneAt" from changes c
    where user_id = ${userId} and ${id === undefined ? sql`undone_at is null and not ${isBeyondUndo}` : sql`id = ${id}`}
    order by id desc limit 1`);
  if (!entry)
    throw id === undefined ? new Refusal(404, 'There is nothing to undo.') : notFound('change');
  if (entry.undoneAt !== null) throw conflict('That change has been undone already.');
  return entry;
}

function editableList(change: Change, id: number): ListRow {
  const list = change.lists.find(id);
  if (!list)
    throw new Refusal(404, 'This cannot be undone: its list is no longer shared with you.');
  return checkMayEdit(list);
}

function putBack(todo: Todo, { fields, subTodos, addedSubTodoIds }: Previous): Todo {
  // The version goes forward, so that a form opened before the undo is seen to be stale.
  Object.assign(todo, fields, { version: todo.version ?? fields.version });
  todo.subTodos = todo.subTodos.filter(({ id }) => !addedSubTodoIds.includes(id));
  for (const row of subTodos) {
    const current = todo.subTodos.find(({ id }) => id === row.id);
    if (current) Object.assign(current, row);
    else todo.subTodos.push(Object.assign(new SubTodo(), row));
  }
  return todo;
}

/** People may have left the list, or the site, since the todo named them. */
async function forgetStrangers({ tx }: Change, todos: Todo[]): Promise<void> {
  const listIds = [...new Set(todos.map((todo) => todo.listId))];
  const members = await tx.query<{ pair: string }>(sql`
    select list_id || ' ' || user_id as pair from memberships
    where list_id in ${tx.dialect.anyOf(listIds)}`);
  const pairs = new Set(members.map(({ pair }) => pair));
  const named = todos.flatMap((todo) => [todo.createdBy ?? 0, todo.completedBy ?? 0]);
  const users = idsOf(
    await tx.query(sql`select id from users where id in ${tx.dialect.anyOf(named)}`),
  );
  for (const todo of todos) {
    if (!pairs.has(`${todo.listId} ${todo.assigneeId}`)) todo.assigneeId = null;
    if (!users.includes(todo.createdBy ?? 0)) todo.createdBy = null;
    if (!users.includes(todo.completedBy ?? 0)) todo.completedBy = null;
  }
}

async function undoTodos(change: Change, entry: Entry, steps: Step[]): Promise<void> {
  const byId = new Map((await change.unchecked(idsOf(steps))).map((todo) => [todo.id, todo]));
  const restored: Todo[] = [];
  for (const step of steps) {
    const previous = step.previous as Previous | null;
    const todo = byId.get(step.id);
    if (previous?.removed) {
      restored.push(change.add(putBack(Object.assign(new Todo(), { subTodos: [] }), previous)));
      continue;
    }
    if (!todo) throw conflict('This cannot be undone: a todo has been deleted for good since.');
    editableList(change, todo.listId);
    if (todo.changeId !== entry.id) {
      throw conflict(`This cannot be undone: ${quoted(todo.title)} has been changed since.`);
    }
    if (previous) restored.push(putBack(todo, previous));
    else change.remove(todo);
  }
  for (const todo of restored) {
    const list = editableList(change, todo.listId);
    if (list.deletedAt !== null && !todo.deletedAt) {
      throw conflict(
        `This cannot be undone: the list ${quoted(list.name)} has been deleted since.`,
      );
    }
  }
  await forgetStrangers(change, restored);
  await change.save();
}

/** The user may have made another list of its name since. */
function freeName(lists: MyLists, name: string): string {
  if (lists.named(name)?.role !== 'owner') return name;
  for (let count = 2; ; count += 1) {
    const numbered = `${firstCharacters(name, LIST_NAME_LENGTH - 8)} (${count})`;
    if (!lists.named(numbered)) return numbered;
  }
}

async function restoreList(change: Change, id: number): Promise<void> {
  const { lists, tx } = change;
  const row = editableList(change, id);
  row.deletedAt = null;
  lists.toManage(id);
  const list = await tx.em.findOneOrFail(List, id);
  list.restore();
  list.name = freeName(lists, row.name);
  if (list.name !== row.name) change.summary += ` It is now called ${quoted(list.name)}.`;
  await tx.em.flush();
}

/** A list that the change made goes too, unless it has since got other todos, members or an owner. */
async function removeListIfUnused({ tx, lists }: Change, id: number): Promise<void> {
  if (lists.find(id)?.role !== 'owner') return;
  await tx.query(sql`
    delete from lists where id = ${id}
      and not exists (select 1 from tallies where list_id = ${id} and open + done + trashed > 0)
      and (select count(*) from memberships where list_id = ${id}) = 1`);
}

/** Takes back a change whole, or refuses. Without an id it is the user's last that still stands. */
export async function undo(change: Change, id: number | undefined): Promise<void> {
  const { tx } = change;
  const entry = await findEntry(change, id);
  change.journalled = false;
  change.summary = `Undone: ${entry.summary}`;
  const lists = await readSteps(tx, entry.id, 'list', 0, 1_000_000);
  for (const list of lists) {
    if (list.previous) await restoreList(change, list.id);
    await change.noteList(list.id, null);
  }
  for (let afterId: number | undefined = 0; afterId !== undefined;) {
    const steps: Step[] = await readSteps(tx, entry.id, 'todo', afterId, BATCH);
    for (const batch of await inLightBatches(tx, steps)) {
      await undoTodos(change, entry, batch);
      await pace();
    }
    afterId = steps[BATCH - 1]?.id;
  }
  for (const list of lists) if (!list.previous) await removeListIfUnused(change, list.id);
  await tx.query(sql`update changes set undone_at = ${change.now} where id = ${entry.id}`);
}

import { setImmediate as breathe } from 'node:timers/promises';
import sql from 'sql-template-tag';
import { Todo } from '../../entities/todo.ts';
import { LIMITS } from '../../entities/todo-row.ts';
import type { Change } from '../changes/change.ts';
import { inBatches } from '../database/batches.ts';
import type { Reader } from '../database/database.ts';
import { idsOf, mayEdit, type MyLists } from '../lists/access.ts';
import { addList } from '../lists/actions.ts';
import { nameKey } from '../text/fold.ts';
import { counted } from '../text/phrases.ts';
import { badFile, type Entry, type Foreign, type Warning } from './entry.ts';
import type { Fitted } from './fitting.ts';
import type { Reading } from './reading.ts';

const MOST_WARNINGS = 1000;
const MOST_LISTS = 500;

export interface ImportResult {
  format: string;
  todos: number;
  subTodos: number;
  completed: number;
  skipped: number;
  warnings: Warning[];
}

export interface Plan {
  result: ImportResult;
  fresh: Fitted[];
  newLists: string[];
}

/** What an import would add: all that the user does not have, outside the trash, already. */
export async function planImport(
  db: Reader,
  lists: MyLists,
  reading: Reading,
  listId?: number,
): Promise<Plan> {
  if (listId !== undefined) lists.toEdit(listId);
  const mine = new Set(idsOf(lists.live));
  const result = {
    format: reading.format,
    todos: 0,
    subTodos: 0,
    completed: 0,
    skipped: reading.skipped,
  };
  const [fresh, warnings, known]: [Fitted[], Warning[], Fitted[]] = [[], [...reading.warnings], []];
  for (const batch of inBatches(reading.families)) {
    const rows = await db.query<{ uid: string; list_id: number; deleted_at: number | null }>(sql`
      select uid, list_id, deleted_at from todos where uid in ${db.dialect.anyOf(batch.map(({ head }) => head.uid ?? ''))}`);
    const present = new Set(
      rows.filter((row) => mine.has(row.list_id) && row.deleted_at === null).map(({ uid }) => uid),
    );
    for (const family of batch) (present.has(family.head.uid ?? '') ? known : fresh).push(family);
    await breathe();
  }
  for (const { head, steps, warnings: own } of fresh) {
    result.todos += 1;
    result.subTodos += steps.length;
    result.completed += [head, ...steps].filter(({ done }) => done).length;
    for (const warning of own) warnings.push(warning);
  }
  for (const { steps } of known) result.skipped += 1 + steps.length;
  if (known[0])
    warnings.push({
      line: known[0].head.line,
      message: `You have ${counted(known.length, 'todo')} of this file already, left as they are.`,
    });
  const [unsaid, ...rest] = warnings.sort((a, b) => a.line - b.line).splice(MOST_WARNINGS);
  if (unsaid)
    warnings.push({
      line: unsaid.line,
      message: `And ${counted(rest.length + 1, 'more warning')} from here on.`,
    });

  const named =
    listId === undefined
      ? new Set([...reading.lists, ...fresh.map(({ head }) => head.list ?? '')])
      : [];
  const missing = [...named].filter((name) => name && !isEditable(lists, name));
  const newLists = [...Map.groupBy(missing, nameKey).values()].map(([first = '']) => first);
  if (newLists.length > MOST_LISTS)
    throw badFile(`The file names more than ${MOST_LISTS} lists. Import it into one list.`);
  return { result: { ...result, warnings }, fresh, newLists };
}

function isEditable(lists: MyLists, name: string): boolean {
  const list = lists.named(name);
  return list !== undefined && mayEdit(list);
}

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
  for (const name of newLists) await addList(change, name);
  const listIds = new Map(lists.editable.toReversed().map(({ id, name }) => [nameKey(name), id]));
  let done = 0;
  for (const batch of inBatches(fresh)) {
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
    await breathe();
  }
  return result;
}

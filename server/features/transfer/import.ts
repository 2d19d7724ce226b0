import sql from 'sql-template-tag';
import { newReminder, setReminders } from '../../../entities/reminder.ts';
import { LIMITS } from '../../../entities/todo-values.ts';
import { Todo } from '../../../entities/todo.ts';
import type { Entry } from '../../formats/entries/entry.ts';
import type { Fitted } from '../../formats/entries/fitting.ts';
import { batchesIn } from '../../formats/entries/spool.ts';
import type { Reading } from '../../formats/reading.ts';
import { pace } from '../../runtime/pace.ts';
import type { Change } from '../../store/change.ts';
import { sharedAmong } from '../../store/list-names.ts';
import { counted } from '../../text/strings.ts';
import { addList } from '../lists/actions.ts';
import { type Spot, spotsFor } from './destinations.ts';
import { type ImportResult, planImport } from './import-plan.ts';

function timesOf({ done, createdAt, editedAt, completedAt }: Entry, now: number): object {
  return {
    status: done ? 'complete' : 'incomplete',
    createdAt: createdAt ?? Math.min(completedAt ?? now, now),
    editedAt,
    completedAt: done ? (completedAt ?? editedAt ?? now) : undefined,
  };
}

function todoFrom(entry: Entry, labels: string[], { userId, now }: Change): Todo {
  const todo = Todo.create(entry.title, 0, userId, now);
  Object.assign(todo, timesOf(entry, now), {
    uid: entry.uid,
    description: entry.description,
    foreignData: entry.foreign ? JSON.stringify(entry.foreign) : null,
  });
  todo.schedule(entry.due ?? null);
  todo.repeatAs(entry.series ?? null);
  setReminders(todo, entry.reminders?.map((timing) => newReminder(timing, userId)) ?? []);
  todo.prioritise(entry.priority ?? null);
  todo.relabel(labels.slice(0, LIMITS.labels));
  return todo;
}

async function familyFrom({ head, steps }: Fitted, spot: Spot, change: Change): Promise<Todo> {
  const top = todoFrom(head, [...(head.labels ?? []), ...spot.labels], change);
  top.moveTo(spot.listId, spot.sectionId, spot.position);
  const lastAtDepth = [top];
  for (const step of steps) {
    const todo = (lastAtDepth[step.depth] = todoFrom(step, step.labels ?? [], change));
    todo.moveUnder(lastAtDepth[step.depth - 1]!);
    await pace();
  }
  return top;
}

/** The one writer. With a `listId` everything goes there, and a list's name becomes a label. */
export async function writeImport(
  change: Change,
  reading: Reading,
  listId: number | undefined,
  progress: (done: number, total: number) => void,
): Promise<ImportResult> {
  const { lists } = change;
  const plan = await planImport(change.tx, lists, reading, listId);
  const { result, isFresh, newLists } = plan;
  change.summary = `Imported ${counted(result.todos, 'todo')}${result.skipped ? `, and left out ${result.skipped}` : ''}.${sharedAmong(plan.usedLists)}`;
  await change.tx.query(
    sql`insert into imports (user_id, digest) values (${change.userId}, ${reading.digest}) on conflict do nothing`,
  );
  for (const name of newLists) {
    await addList(change, name);
    change.tx.em.clear();
    await pace();
  }
  const spotAt = await spotsFor(change, reading, plan, listId);
  let done = 0;
  for (const [families, first] of batchesIn(reading.families)) {
    for (const [at, family] of families.entries()) {
      if (!isFresh[first + at]) continue;
      change.add(await familyFrom(family, spotAt(first + at), change));
      done += 1;
      await pace();
    }
    await change.save();
    progress(done, result.todos);
    await pace();
  }
  return result;
}

import { newReminder, setReminders } from '../../../entities/reminder.ts';
import type { EditableField } from '../../../entities/todo-fields.ts';
import { LIMITS } from '../../../entities/todo-values.ts';
import { Todo } from '../../../entities/todo.ts';
import type { Entry } from '../../formats/entries/entry.ts';
import type { Fitted } from '../../formats/entries/fitting.ts';
import { batchesIn } from '../../formats/entries/spool.ts';
import type { Reading } from '../../formats/reading.ts';
import { pace } from '../../runtime/pace.ts';
import type { Change } from '../../store/change.ts';
import { sharedAmong } from '../../store/list-names.ts';
import { recordImport } from '../../store/transfer.ts';
import { counted } from '../../text/strings.ts';
import { addList } from '../lists/actions.ts';
import { type Spot, spotsFor } from './destinations.ts';
import { planImport } from './import-plan.ts';
import type { ImportResult } from './json.ts';

function todoFrom(entry: Entry, moreLabels: string[], { userId, now }: Change): Todo {
  const { done, createdAt, editedAt, completedAt } = entry;
  // A field that needs no verb of the entity is copied as it stands here.
  const { title, priority, labels, ...copied } = {
    title: entry.title,
    description: entry.description,
    priority: entry.priority ?? null,
    labels: [...(entry.labels ?? []), ...moreLabels].slice(0, LIMITS.labels),
  } satisfies Record<EditableField, unknown>;
  const todo = Todo.create(title, 0, userId, now);
  Object.assign(todo, copied, {
    uid: entry.uid,
    status: done ? 'complete' : 'incomplete',
    createdAt: createdAt ?? Math.min(completedAt ?? now, now),
    editedAt,
    completedAt: done ? (completedAt ?? editedAt ?? now) : undefined,
    foreignData: entry.foreign ? JSON.stringify(entry.foreign) : null,
  });
  todo.schedule(entry.due ?? null);
  todo.repeatAs(entry.series ?? null);
  setReminders(todo, entry.reminders?.map((timing) => newReminder(timing, userId)) ?? []);
  todo.prioritise(priority);
  todo.relabel(labels);
  return todo;
}

async function familyFrom({ head, steps }: Fitted, spot: Spot, change: Change): Promise<Todo> {
  const top = todoFrom(head, spot.labels, change);
  top.moveTo(spot.listId, spot.sectionId, spot.position);
  const lastAtDepth = [top];
  for (const step of steps) {
    const todo = (lastAtDepth[step.depth] = todoFrom(step, [], change));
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
  await recordImport(change.tx, change.userId, reading.digest);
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

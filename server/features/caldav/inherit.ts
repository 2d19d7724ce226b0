import { remindersIn, setReminders } from '../../../entities/reminder.ts';
import type { Todo } from '../../../entities/todo.ts';
import { remindersAfter, withoutAlarm } from '../../formats/caldav/alarms.ts';

/** Gives a todo that an app has made what the app could not know of the one that it stands for. */
export function inherit(todo: Todo, original: Todo, userId: number): void {
  const { assigneeId, turns, turnOf, attachments, attachmentCount, createdBy } = original;
  todo.createdBy = createdBy;
  if (!todo.assigneeId) Object.assign(todo, { assigneeId, turns, turnOf });
  if (!todo.attachments) Object.assign(todo, { attachments, attachmentCount });
  const own = remindersIn(todo).filter(({ isOff }) => !isOff);
  const alarms = own.flatMap(({ place, ...each }) =>
    place === undefined ? [] : { ...each, place },
  );
  const merged = remindersAfter(remindersIn(original), alarms, [original.due, todo.due], userId);
  const known = new Set(merged.map(({ id }) => id));
  const added = own.filter(({ id, place }) => place === undefined && !known.has(id));
  const removed = remindersIn(todo).filter(({ isOff }) => isOff);
  setReminders(todo, [...merged, ...added.map(withoutAlarm), ...removed]);
}

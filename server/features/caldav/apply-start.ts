// Decides what an upload does to a todo's start. A DTSTART that equals DUE says nothing by itself, so
// the answer also depends on what the client had been served.
import type { Todo } from '../../../entities/todo.ts';
import { addDays, type Day, isDay } from '../../calendar/days.ts';
import { startKindIn } from '../../formats/caldav/read-start.ts';
import type { Upload } from '../../formats/caldav/read.ts';
import {
  changedBetween,
  type TaskField,
  type TaskFields,
} from '../../formats/caldav/task-fields.ts';
import { leadOf } from '../../formats/ics/start-rule.ts';

/** The todo's dates before the upload, and the text that the client started from. */
interface Before extends Pick<TaskFields, 'start' | 'due'> {
  text: string | undefined;
}

/** The start that goes with the uploaded due date, when the client has changed DTSTART. */
function startMeant(
  upload: Upload,
  changed: Set<TaskField>,
  before: Before,
  zone: string,
): Day | null {
  const { start, due, rule } = upload;
  if (!due || startKindIn(upload.sent, zone) !== 'due') return start;
  // The client has moved both dates together, and may have dropped the properties that it does not know.
  if (before.text && startKindIn(before.text, zone) === 'due')
    return before.start && before.due && addDays(due.day, -leadOf(before.start, before.due));
  // Tasks.org writes a DTSTART only for a start that its user has chosen.
  const isChosen = (upload.isFromTasksOrg && !rule) || (before.start && !changed.has('due'));
  return start ?? (isChosen ? due.day : null);
}

/** Call this after the due date and the repeat are set, as setting those moves a start. */
export function applyStart(
  todo: Todo,
  upload: Upload,
  changed: Set<TaskField>,
  before: Before,
  zone: string,
): void {
  const { due, nextDue } = upload;
  // When the series has gone on past an occurrence, its start has moved along already.
  if (nextDue && !changed.has('start')) return;
  let start = changed.has('start') ? startMeant(upload, changed, before, zone) : before.start;
  if (start && due && nextDue) start = addDays(nextDue.day, -leadOf(start, due));
  if (start && todo.dueDay && start > todo.dueDay) start = todo.dueDay;
  todo.startOn(start && isDay(start) ? start : null);
}

/**
 * The start that the stored text stands for. A DTSTART that the todo has never had as its start, such as
 * one that an earlier release kept, stands for none, and so stays in the text.
 */
export function startToStore(
  todo: Todo,
  upload: Upload,
  zone: string,
  [base, current]: (string | undefined)[],
): Day | null {
  if (todo.start || !upload.start || startKindIn(upload.text, zone) !== 'own') return upload.start;
  const isTakenOffSince =
    base &&
    current &&
    changedBetween(base, current).has('start') &&
    startKindIn(current, zone) !== 'own';
  return isTakenOffSince ? upload.start : null;
}

// Copies an uploaded task into a todo. Only the fields whose lines the client changed are touched.
import { type Reminder, remindersIn, setReminders } from '../../../entities/reminder.ts';
import type { Todo } from '../../../entities/todo.ts';
import { remindersAfter, withoutAlarm } from '../../formats/caldav/alarms.ts';
import type { Upload } from '../../formats/caldav/read.ts';
import {
  changedBetween,
  fieldsOf,
  type StoredUpload,
  TASK_FIELDS,
  type TaskField,
} from '../../formats/caldav/task-fields.ts';
import type { Change } from '../../store/change.ts';
import { isNewVersion } from '../../store/todo-diff.ts';
import { tick, untick } from '../../store/complete.ts';
import { applyDates, finishStep } from './apply-dates.ts';
import { applyStart, startToStore } from './apply-start.ts';
import type { Fetched } from './last-fetched.ts';
import { adoptNext, isUntickedInPassing } from './next-occurrence.ts';
import { linkTo, placeByOrder } from './place-upload.ts';
import { parentUidOf, type Resource } from './resources.ts';

/** The resource as it is now, and as the client last fetched it. Usually the two are the same. */
interface ResourceVersions {
  current: Resource;
  base: Fetched;
}

function storeUpload(
  todo: Todo,
  upload: Upload,
  completedAt: number | null,
  changed: Set<TaskField>,
  zone: string,
  served?: ResourceVersions,
): void {
  const { isLeftBehind, ...fields } = fieldsOf(todo.toState(), parentUidOf(todo));
  const meant: StoredUpload['meant'] = { ...fields, completedAt, rule: upload.rule && fields.rule };
  // The client's copy of these lines is out of date, so they must be written anew when served.
  const isBehind = served && served.base.text !== served.current.text;
  for (const name of isBehind ? changedBetween(served.base.text, served.current.text) : [])
    if (!changed.has(name)) Object.assign(meant, { [name]: upload[name] });
  if (isLeftBehind && !changed.has('completedAt')) meant.completedAt = upload.completedAt;
  meant.start = startToStore(todo, upload, zone, [served?.base.text, served?.current.text]);
  if (upload.nextDue) Object.assign(meant, { due: upload.due, rule: upload.rule });
  // A client that leaves out the sort order must not remove it for other clients.
  if (changed.has('order') && upload.order === undefined) delete meant.order;
  const skips = upload.skips.length > 0 ? upload.skips : undefined;
  todo.davData = JSON.stringify({ text: upload.text, meant, skips } satisfies StoredUpload);
}

function applyAlarms(todo: Todo, upload: Upload, userId: number, served?: ResourceVersions): void {
  const isKnown = ({ id }: Reminder): boolean => served?.base.reminderIds.includes(id) ?? true;
  const [all, due] = [remindersIn(todo), served ? served.current.fields.due : upload.due];
  const since = all.filter((each) => !isKnown(each) && !each.isOff).map(withoutAlarm);
  setReminders(todo, [
    ...remindersAfter(all.filter(isKnown), upload.alarms, [due, upload.due], userId),
    ...since,
  ]);
}

export async function applyUpload(
  change: Change,
  todo: Todo,
  upload: Upload,
  served?: ResourceVersions,
): Promise<void> {
  const before = todo.toState();
  const stated = TASK_FIELDS.filter((name) => upload[name] !== undefined);
  const changed = served ? changedBetween(served.base.text, upload.sent) : new Set(stated);
  if (changed.has('title')) todo.rename(upload.title);
  if (changed.has('description')) todo.description = upload.description;
  if (changed.has('priority')) todo.prioritise(upload.priority);
  if (changed.has('labels')) todo.relabel(upload.labels);
  const dates = { start: todo.start, due: todo.due, text: served?.base.text };
  const step = applyDates(todo, upload, changed, change.made);
  applyStart(todo, upload, changed, dates, change.made.zone);
  applyAlarms(todo, upload, change.userId, served);
  if (changed.has('parent')) await linkTo(change, todo, upload.parent);
  const isReordered = changed.has('order') && upload.order !== undefined;
  if (isReordered || !todo.position) await placeByOrder(change, todo, upload.order);
  if (todo.id && isNewVersion(before, todo.toState())) todo.editedAt = change.now;

  const isAsItWas =
    !changed.has('completedAt') ||
    (before.completedAt && upload.completedAt && !upload.isCompletionDated);
  const completedAt = isAsItWas ? before.completedAt : upload.completedAt;
  // The upload is stored before the todo is completed, so that a next occurrence inherits it.
  storeUpload(todo, upload, completedAt, changed, change.made.zone, served);
  if (step) finishStep(todo, step, upload, change.now);
  if (isUntickedInPassing(todo, upload)) return;
  if (completedAt === null) return untick(change, [todo]);
  if (todo.id) await adoptNext(change, todo);
  if (todo.id) await tick(change, [todo]);
  else todo.complete(change.userId, completedAt);
  todo.completedAt = completedAt;
}

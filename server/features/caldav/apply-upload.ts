// Copies an uploaded task into a todo. Only the fields whose lines the client changed are touched.
import { resourceUid } from '../../../entities/caldav-resource.ts';
import { type Reminder, remindersIn, setReminders } from '../../../entities/reminder.ts';
import type { Todo } from '../../../entities/todo.ts';
import { passTurn } from '../../../entities/turns.ts';
import { addDays } from '../../calendar/days.ts';
import { type Due, isSameDue, type Moment } from '../../calendar/due.ts';
import { following, nextOccurrence } from '../../calendar/occurrences.ts';
import { dayFollowing, type Series } from '../../calendar/repeat.ts';
import { remindersAfter } from '../../formats/caldav/alarms.ts';
import type { Upload } from '../../formats/caldav/read.ts';
import {
  changedBetween,
  fieldsOf,
  type StoredUpload,
  TASK_FIELDS,
  type TaskField,
} from '../../formats/caldav/task-fields.ts';
import { calendarRule } from '../../formats/ics/rule.ts';
import type { Change } from '../../store/change.ts';
import { isNewVersion } from '../../store/todo-diff.ts';
import { tick, untick } from '../../store/complete.ts';
import { applyStart, startToStore } from './apply-start.ts';
import type { Fetched } from './last-fetched.ts';
import { linkTo, placeByOrder } from './place-upload.ts';
import type { Resource } from './resources.ts';

export const parentUidOf = ({ parent }: Todo): string | null => parent && resourceUid(parent);

/** Clients put a rule's parts in their own order, and spell out what is implied. */
function isSameRule(a: string, b: string): boolean {
  const parts = (rule: string): string =>
    rule
      .split(';')
      .filter((part) => !/^(INTERVAL=1|WKST=MO)$/.test(part))
      .sort()
      .join();
  return parts(a) === parts(b);
}

/** The series is kept if the new due date is one of its dates, and else restarts on that date. */
function seriesFor(
  { series, due: old, status }: Todo,
  { rule, due }: Upload,
  isRuleChanged: boolean,
): Series | null {
  // A done todo is served without its rule.
  if (!rule || !due) return status === 'complete' && !isRuleChanged ? series : null;
  const restarted = { rule, from: series?.from ?? 'due', start: due.day };
  if (!series || !old || (isRuleChanged && !isSameRule(rule, calendarRule(series, old))))
    return restarted;
  if (isSameDue(old, due)) return series;
  const isOnIt = !rule.includes('COUNT') && dayFollowing(series, addDays(due.day, -1)) === due.day;
  return isOnIt ? { ...series, movedFrom: undefined } : restarted;
}

/** Some apps tick a repeat by moving it on to its next date, and never say that it was done. */
function isMovedOn({ series, due }: Todo, to: Due | null, moment: Moment): boolean {
  if (!series || !due || !to) return false;
  const next = [following({ series, due }, moment), nextOccurrence(series, due, moment)];
  const onSeries = series.from === 'due' && dayFollowing(series, (series.movedFrom ?? due).day);
  return onSeries === to.day || next.some((each) => each?.due.day === to.day);
}

function applyDates(todo: Todo, upload: Upload, changed: Set<TaskField>): void {
  if (!changed.has('due') && !changed.has('rule') && !upload.nextDue) return;
  const series = seriesFor(todo, upload, changed.has('rule'));
  const due = upload.nextDue ?? upload.due;
  const isMoved =
    (changed.has('due') || upload.nextDue) && !(due && todo.due && isSameDue(due, todo.due));
  if (isMoved) todo.schedule(due);
  todo.repeatAs(
    todo.due && series && (upload.nextDue ? { ...series, movedFrom: undefined } : series),
  );
}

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
  const fields = fieldsOf(todo.toState(), parentUidOf(todo));
  const meant: StoredUpload['meant'] = { ...fields, completedAt, rule: upload.rule && fields.rule };
  // The client's copy of these lines is out of date, so they must be written anew when served.
  const isBehind = served && served.base.text !== served.current.text;
  for (const name of isBehind ? changedBetween(served.base.text, served.current.text) : [])
    if (!changed.has(name)) Object.assign(meant, { [name]: upload[name] });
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
  const since = all
    .filter((each) => !isKnown(each) && !each.isOff)
    .map((each) => ({ ...each, alarm: undefined }));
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
  const staysOpen = todo.status === 'incomplete' && upload.completedAt === null;
  if (
    todo.turns &&
    staysOpen &&
    !upload.nextDue &&
    changed.has('due') &&
    isMovedOn(todo, upload.due, change.made)
  )
    passTurn(todo);
  const dates = { start: todo.start, due: todo.due, text: served?.base.text };
  applyDates(todo, upload, changed);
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
  if (completedAt === null) return untick(change, [todo]);
  if (todo.id) await tick(change, [todo]);
  else todo.complete(change.userId, completedAt);
  todo.completedAt = completedAt;
}

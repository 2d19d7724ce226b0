// Taking an upload into a todo. Only the fields whose lines the client changed are touched.
import { resourceUid } from '../../../entities/resource.ts';
import type { Todo } from '../../../entities/todo.ts';
import { addDays } from '../../calendar/days.ts';
import { isSameDue } from '../../calendar/due.ts';
import { dayFollowing, type Series } from '../../calendar/repeat.ts';
import { calendarRule } from '../../formats/ics/rule.ts';
import { FIELD_NAMES, type FieldName, fieldsOf, type Kept } from '../../formats/resource/fields.ts';
import { changedBetween, type Upload } from '../../formats/resource/read.ts';
import type { Change } from '../../store/change.ts';
import { isNewVersion } from '../../store/revision.ts';
import { tick, untick } from '../todos/completing.ts';
import { linkTo, placeByOrder } from './placing.ts';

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

/** A series goes on while its new date is one of its own, and else starts again there. */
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

function applyDates(todo: Todo, upload: Upload, changed: Set<FieldName>): void {
  if (!changed.has('due') && !changed.has('rule') && !upload.goesOn) return;
  const series = seriesFor(todo, upload, changed.has('rule'));
  const due = upload.goesOn ?? upload.due;
  const isMoved =
    (changed.has('due') || upload.goesOn) && !(due && todo.due && isSameDue(due, todo.due));
  if (isMoved) todo.schedule(due);
  todo.repeatAs(
    todo.due && series && (upload.goesOn ? { ...series, movedFrom: undefined } : series),
  );
}

function keep(
  todo: Todo,
  upload: Upload,
  completedAt: number | null,
  changed: Set<FieldName>,
): void {
  const fields = fieldsOf(todo.toState(), parentUidOf(todo));
  const meant: Kept['meant'] = { ...fields, completedAt, rule: upload.rule && fields.rule };
  if (upload.goesOn) Object.assign(meant, { due: upload.due, rule: upload.rule });
  // A client that drops the number must not take the order from the others.
  if (changed.has('order') && upload.order === undefined) delete meant.order;
  todo.davData = JSON.stringify({ text: upload.text, meant } satisfies Kept);
}

/** `served` is the text that the client had for this todo, if any. */
export async function applyUpload(
  change: Change,
  todo: Todo,
  upload: Upload,
  served?: string,
): Promise<void> {
  const before = todo.toState();
  const stated = FIELD_NAMES.filter((name) => upload[name] !== undefined);
  const changed = served ? changedBetween(served, upload.text) : new Set(stated);
  if (changed.has('title')) todo.rename(upload.title);
  if (changed.has('description')) todo.description = upload.description;
  if (changed.has('priority')) todo.prioritise(upload.priority);
  if (changed.has('labels')) todo.relabel(upload.labels);
  applyDates(todo, upload, changed);
  if (changed.has('parent')) await linkTo(change, todo, upload.parent);
  const isReordered = changed.has('order') && upload.order !== undefined;
  if (isReordered || !todo.position) await placeByOrder(change, todo, upload.order);
  if (todo.id && isNewVersion(before, todo.toState())) todo.editedAt = change.now;

  const isAsItWas =
    !changed.has('completedAt') ||
    (before.completedAt && upload.completedAt && !upload.isCompletionDated);
  const completedAt = isAsItWas ? before.completedAt : upload.completedAt;
  // Before it is completed, so that a next occurrence has what was uploaded too.
  keep(todo, upload, completedAt, changed);
  if (completedAt === null) return untick(change, [todo]);
  if (todo.id) await tick(change, [todo]);
  else todo.complete(change.userId, completedAt);
  todo.completedAt = completedAt;
}

import { isDay } from '../../calendar/days.ts';
import { type Due, dueOn } from '../../calendar/due.ts';
import { knownZone } from '../../calendar/zones.ts';
import { fold } from '../../text/fold.ts';
import {
  type DateOrder,
  type ImportedTodo,
  keepAsNote,
  readOrKeep,
} from '../import/imported-todo.ts';
import type { App } from './apps.ts';
import { isCancelled, isNo, isNone, isYes, statusIn } from './cell-words.ts';
import type { ColumnLayout, Field } from './columns.ts';
import { unguarded } from './escape-formulas.ts';
import type { PriorityScale } from './priorities.ts';
import { readReminders } from './reminders.ts';
import { RowDates } from './row-dates.ts';
import type { Row, Table } from './table.ts';

export interface Sheet extends ColumnLayout {
  table: Table;
  app: App | undefined;
  orders: Map<Field, DateOrder | undefined>;
  priorities: PriorityScale;
  zone: string;
  today: string;
  /** Is told of each date whose year had to be assumed. */
  onAssumed: (line: number, written: string, day: string) => void;
}

/** Notion writes a page that a cell refers to as its name and its address. */
const withoutLinks = (text: string): string =>
  text.replaceAll(
    / \((https:\/\/(www\.)?notion\.so\/[^\s()]{1,500}|[^\s()]{1,500}\.(md|html|csv))\)/g,
    '',
  );

export function readRow(
  row: Row,
  {
    table,
    app,
    places,
    ignored,
    moreLabels,
    orders,
    priorities,
    zone: ownZone,
    today,
    onAssumed,
  }: Sheet,
): ImportedTodo {
  const cell = (field: Field): string => unguarded(row.cells[places.get(field) ?? -1] ?? '');
  const filled = (field: Field): string => (isNone.test(fold(cell(field))) ? '' : cell(field));
  const headingOf = (field: Field): string => table.headings[places.get(field) ?? -1] ?? field;
  const labels = [cell('labels'), ...moreLabels.map((at) => row.cells[at] ?? '')];
  const todo: ImportedTodo = {
    line: row.line,
    title: cell('title'),
    description: cell('description'),
    uid: cell('uid') || undefined,
    key: cell('uid') || cell('key'),
    parent: withoutLinks(cell('parent')) || undefined,
    list: withoutLinks(cell('list')),
    section: cell('section'),
    order: cell('order'),
    sectionOrder: cell('sectionOrder'),
    labels: labels.flatMap((text) => text.split(places.has('uid') ? ',' : /[,;|]/)),
    repeat: filled('repeat'),
    datesAsWritten: cell('createdAt') + cell('completedAt'),
    repeatFrom: /^completion$/i.test(cell('repeatFrom')) ? 'completion' : undefined,
  };
  const read = <Value>(
    field: Field,
    as: (text: string, order?: DateOrder) => Value | undefined,
  ): Value | undefined =>
    readOrKeep(todo, headingOf(field), filled(field), (text) => as(text, orders.get(field)));
  const zone = read('zone', knownZone) ?? ownZone;
  const dates = new RowDates(zone, today);
  const instant = (text: string, order?: DateOrder): number | undefined =>
    dates.instant(text, order);
  const date = (text: string, order = orders.get('due')): Due | undefined =>
    dates.exact(text, order);

  const [status, also] = [statusIn(cell('done')), statusIn(cell('completedAt'))];
  // This is asked before the dates are read, so it must leave no warning of its own.
  const hasInstant = (field: Field): boolean =>
    filled(field) !== '' &&
    new RowDates(zone, today).instant(cell(field), orders.get(field)) !== undefined;
  todo.done =
    isYes.test(status) ||
    isYes.test(also) ||
    isCancelled.test(status) ||
    (status === '' ? hasInstant('completedAt') : !isNo.test(status) && hasInstant('done'));
  const isPast = todo.done || (status === '' && row.struck?.includes(places.get('title')!));
  const nearest = (text: string, order?: DateOrder): Due | undefined =>
    isPast ? dates.last(text, order) : dates.next(text, order);

  const from = date(filled('start'), orders.get('start'))?.day;
  // A todo with a range of days starts on the first, and is due on the last.
  let spanStart: Due | undefined;
  const due = read('due', (text, order) => {
    const [first = '', last] = text.split('→', 2).map((each) => each.trim());
    const start = from ? dates.next(first, order, from) : nearest(first, order);
    const end = start && last ? dates.next(last, order, start.day) : undefined;
    if (end && !filled('start')) spanStart = start;
    else if (start && last !== undefined) keepAsNote(todo, headingOf('due'), text);
    return end ?? start;
  });
  if (dates.assumed.length > 0) todo.dueAsWritten = cell('due');
  todo.start =
    read('start', (text, order) =>
      due ? dates.last(text, order, due.day) : nearest(text, order),
    ) ?? spanStart;
  // A spreadsheet adds midnight to a plain day.
  todo.due = due?.time === '00:00' && !cell('zone') ? dueOn(due.day) : due;
  todo.due = read('time', (time) => due && date(`${due.day} ${time}`)) ?? todo.due;
  todo.repeatStart = [read('repeatStart', date)?.day ?? ''].find(isDay);
  todo.createdAt = read('createdAt', instant);
  todo.editedAt = read('editedAt', instant);
  const doneAt = isYes.test(status) || isNo.test(status) ? undefined : read('done', instant);
  todo.completedAt =
    doneAt ?? (isYes.test(also) || isNo.test(also) ? undefined : read('completedAt', instant));
  if (todo.completedAt !== undefined && !todo.done)
    keepAsNote(todo, headingOf('completedAt'), cell('completedAt'));
  const rank = read('priority', (text) => priorities.rankOf(text));
  todo.priority = rank === 4 ? undefined : rank;
  // A flag is the highest priority, unless the row has a priority of its own.
  read('flag', (text) => {
    if (isNo.test(fold(text))) return false;
    return isYes.test(fold(text)) && (todo.priority ??= 1) === 1 ? true : undefined;
  });
  const reminders = read('reminders', (text) => readReminders(text, todo.due ?? null, zone, date));
  if (reminders) todo.reminders = reminders;
  for (const [written, day] of dates.assumed) onAssumed(row.line, written, day);

  const taken = new Set([...places.values(), ...ignored, ...moreLabels]);
  function take(heading: RegExp): string {
    const at = table.columns.findIndex(
      (column, place) => heading.test(column) && !taken.has(place),
    );
    taken.add(at);
    return row.cells[at] ?? '';
  }
  app?.finish?.(todo, take, date);
  for (const [at, value] of row.cells.entries()) {
    const isUnset =
      value === '' || (app?.unset && (app.unset.test(fold(value)) || isNone.test(fold(value))));
    if (!taken.has(at) && !isUnset)
      keepAsNote(todo, table.headings[at] ?? `Column ${at + 1}`, value);
  }
  return todo;
}

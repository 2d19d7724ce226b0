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
import { readInstant, readWrittenDate } from '../import/parse-date.ts';
import type { App } from './apps.ts';
import { isNo, isNone, isYes, rankOf } from './cell-words.ts';
import type { ColumnLayout, Field } from './columns.ts';
import { unguarded } from './escape-formulas.ts';
import type { Row, Table } from './table.ts';

export interface Sheet extends ColumnLayout {
  table: Table;
  app: App | undefined;
  orders: Map<Field, DateOrder | undefined>;
  zone: string;
}

/** Notion writes a page that a cell refers to as its name and its address. */
const withoutLinks = (text: string): string =>
  text.replaceAll(
    / \((https:\/\/(www\.)?notion\.so\/[^\s()]{1,500}|[^\s()]{1,500}\.(md|html|csv))\)/g,
    '',
  );

export function readRow(
  row: Row,
  { table, app, places, ignored, moreLabels, orders, zone: ownZone }: Sheet,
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
  const instant = (text: string, order?: DateOrder): number | undefined =>
    readInstant(text, zone, order);
  const date = (text: string, order = orders.get('due')): Due | undefined =>
    readWrittenDate(text, zone, order);

  todo.start = read('start', date);
  // A todo with a range of days starts on the first, and is due on the last.
  const due = read('due', (text) => {
    const [start, end] = text.split('→', 2).map((each) => date(each.trim()));
    if (start && end && !todo.start) todo.start = start;
    else if (start && text.includes('→')) keepAsNote(todo, headingOf('due'), text);
    return start && (end ?? start);
  });
  // A spreadsheet adds midnight to a plain day.
  todo.due = due?.time === '00:00' && !cell('zone') ? dueOn(due.day) : due;
  todo.due = read('time', (time) => due && date(`${due.day} ${time}`)) ?? todo.due;
  todo.repeatStart = [read('repeatStart', date)?.day ?? ''].find(isDay);
  todo.createdAt = read('createdAt', instant);
  todo.editedAt = read('editedAt', instant);
  const [status, also] = [fold(cell('done')), fold(cell('completedAt'))];
  const doneAt = isYes.test(status) || isNo.test(status) ? undefined : read('done', instant);
  todo.completedAt =
    doneAt ?? (isYes.test(also) || isNo.test(also) ? undefined : read('completedAt', instant));
  todo.done =
    isYes.test(status) ||
    isYes.test(also) ||
    doneAt !== undefined ||
    (status === '' && todo.completedAt !== undefined);
  if (todo.completedAt !== undefined && !todo.done)
    keepAsNote(todo, headingOf('completedAt'), cell('completedAt'));
  const rank = read('priority', rankOf);
  todo.priority = rank === 4 ? undefined : rank;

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

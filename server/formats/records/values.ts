// Turns the fields of a task's record into the cells of a row.
import { isDay } from '../../calendar/days.ts';
import { headingsFor } from '../csv/columns.ts';
import { columnKey } from '../csv/table.ts';
import { markdownOf } from '../import/html-to-markdown.ts';
import { inWords, isObject, type JsonObject, textOf } from '../import/record-fields.ts';
import { readRepeatObject } from './repeats.ts';
import { isIdName, kindOf, nameFor, stemOf, type Task, titleOf } from './shapes.ts';

const IGNORED =
  /^(@odata\..*|etag|revision|_rev|_id|(list|project|section|board|user|owner|sync)_?id)$/i;

export const withoutIds = (record: JsonObject): JsonObject =>
  Object.fromEntries(Object.entries(record).filter(([name]) => !isIdName(name)));

/** Gives the text of `{"name": "home"}`, or of a date as Microsoft writes it, and other objects in words. */
export function cellOf(value: unknown): string {
  if (Array.isArray(value)) {
    const cells = value.map((item) => (Array.isArray(item) ? inWords(item) : cellOf(item)));
    return cells.filter(Boolean).join(cells.some((cell) => cell.includes(': ')) ? '; ' : ', ');
  }
  if (!isObject(value)) return textOf(value).trim();
  const { id: _id, contentType, timeZone, ...rest } = value;
  const [[name, only] = [], more] = Object.entries(rest);
  if (
    more ||
    typeof only !== 'string' ||
    !/^(name|title|text|content|date|dateTime)$/.test(name ?? '')
  )
    return inWords({ ...rest, timeZone });
  if (contentType === 'html') return markdownOf(only);
  return timeZone === 'UTC' && !/[T ]00:00:00|Z$/.test(only) ? `${only}Z` : only;
}

export function addCommentTo(task: Task, record: JsonObject): void {
  const pick = (...names: string[]): unknown => names.map((name) => record[name]).find(Boolean);
  const author = pick('author', 'user', 'authorName', 'userName');
  (task.comments ??= []).push({
    text:
      cellOf(pick('text', 'content', 'body', 'comment', 'message')) || inWords(withoutIds(record)),
    author: isObject(author) ? titleOf(author) : textOf(author),
    written: textOf(record[nameFor(record, 'createdAt') ?? ''] ?? pick('date', 'posted_at')),
  });
}

/** Gives the text of `{"year": 2031, "month": 3, "day": 5}`, which may have a time of day too. */
function dateInParts({
  year,
  month,
  day,
  hour,
  minute,
  second,
  ...rest
}: JsonObject): string | undefined {
  const padded = (part: unknown): string => textOf(part).padStart(2, '0');
  const date = [year, month, day].map(padded).join('-');
  if (!isDay(date) || inWords(rest)) return undefined;
  return textOf(hour) ? `${date}T${[hour, minute, second].map(padded).join(':')}` : date;
}

/** The fields that stand for one whose value is an object or a list of them. */
function spread(name: string, value: unknown, task: Task): JsonObject {
  const [key, kind, items] = [columnKey(name), kindOf(stemOf(name)), [value].flat()];
  if (!items.every(isObject)) return { [name]: value };
  if (kind === 'comment' && items.some((item) => Object.keys(withoutIds(item)).length > 1)) {
    for (const item of items) addCommentTo(task, item);
    return {};
  }
  // A label's or a list's other fields are its colour and the like.
  if (/^(label|project|list|section)$/.test(kind ?? '') && items.every(titleOf))
    return { [name]: items.map(titleOf) };
  if (!isObject(value)) return { [name]: value };
  const repeat = headingsFor('repeat').includes(key) && readRepeatObject(value);
  if (repeat)
    return {
      [name]: repeat.rule,
      ...(repeat.start && { repeatStart: repeat.start }),
      ...(repeat.isFromCompletion && { repeatFrom: 'completion' }),
    };
  const date = dateInParts(value);
  if (date) return { [name]: date };
  // Todoist has a repeat's words in its due date.
  if (key === 'due' && typeof value.date === 'string' && 'is_recurring' in value)
    return {
      [name]: value.datetime ?? value.date,
      ...(value.is_recurring === true && { repeat: value.string }),
    };
  return { [name]: value };
}

/** Leaves a task only the fields that mean something outside its app, as plainly as they can be had. */
export function simplify(task: Task): void {
  const { isReminderOn, ...values } = task.values;
  // Microsoft keeps the time of a reminder that is switched off.
  if (isReminderOn === false) values.reminderDateTime &&= undefined;
  task.values = Object.fromEntries(
    Object.entries(values).flatMap(([name, value]) => {
      if (IGNORED.test(name)) return [];
      return typeof value === 'object' && value
        ? Object.entries(spread(name, value, task))
        : [[name, value]];
    }),
  );
}

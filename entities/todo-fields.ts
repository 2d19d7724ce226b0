// Every field of a todo, and what it does in a copy, a next occurrence, undo, history and JSON. The
// entity, the columns of queries and the JSON with its schema are all made from this table, in its order.
import { p } from '@mikro-orm/core';
import { z } from 'zod';
import { type Day, dayAt, isoInstant } from '../server/calendar/days.ts';
import { type Due, formatDue } from '../server/calendar/due.ts';
import { REPEAT_FROM, type RepeatFrom } from '../server/calendar/repeat.ts';
import {
  CONTENT,
  DERIVED,
  type DueFields,
  type FieldRules,
  INTERNAL,
  STATE,
} from './field-rules.ts';
import { List } from './list.ts';
import { Section } from './section.ts';
import { NO_PRIORITY, NO_SECTION, type Status, STATUSES, TIER } from './todo-values.ts';
import { User } from './user.ts';

export function dueOf({ dueDay, dueTime, timeZone, dueKey }: DueFields): Due | null {
  if (dueDay === null) return null;
  return dueTime === null || timeZone === null
    ? { day: dueDay, time: null, zone: null, instant: null }
    : { day: dueDay, time: dueTime, zone: timeZone, instant: dueKey };
}

/** An answer that an earlier release stored for a retry has no start. */
export const startDay = (startsOn: number | null | undefined): Day | null =>
  typeof startsOn === 'number' ? dayAt(startsOn) : null;

export const parseLabels = (json: string): string[] => (json === '[]' ? [] : JSON.parse(json));

const [integer, integerOrNull] = [p.integer(), p.integer().nullable()];
const [text, textOrNull] = [p.text(), p.text().nullable()];
// A todo's relations hold ids, because todos are compared, journalled and sent as plain data.
const user = p.manyToOne(User).mapToPk().nullable();

const json = {
  integer: { schema: z.int() },
  // An answer that an earlier release stored for a retry has none.
  count: { schema: z.int(), convert: (count: number | undefined) => count ?? 0 },
  id: { schema: z.int().nullable() },
  idIfAny: { schema: z.int().nullable(), convert: (id: number | null | undefined) => id ?? null },
  text: { schema: z.string() },
  textOrNull: { schema: z.string().nullable() },
  time: { schema: z.iso.datetime().nullable(), convert: isoInstant },
  timeIfAny: {
    schema: z.iso.datetime().optional(),
    convert: (at: number | null) => isoInstant(at) ?? undefined,
  },
  priority: {
    schema: z.literal([1, 2, 3]).nullable(),
    convert: (priority: number) => (priority === NO_PRIORITY ? null : priority),
  },
  day: { schema: z.iso.date().nullable(), convert: startDay },
  labels: { schema: z.array(z.string()), convert: parseLabels },
  ids: { schema: z.array(z.int()), convert: (ids: string | null) => (ids ? JSON.parse(ids) : []) },
  section: { schema: z.int().nullable(), convert: (id: number) => id || null },
  due: {
    name: 'dueAt',
    schema: z.string().nullable().describe('A day, or a time with the reader’s offset'),
    convert: (day: string | null, todo: DueFields, zone: string) =>
      day && formatDue(dueOf(todo)!, zone),
  },
} as const;

// prettier-ignore
export const todoFields = {
  id: { ...STATE, column: integer.primary(), inJson: json.integer },
  uid: { ...STATE, column: text, inJson: json.text },
  title: { ...CONTENT, column: text, editable: true, inJson: json.text },
  description: { ...CONTENT, column: text, initial: '', editable: true, inJson: json.text },
  status: { ...STATE, column: text.$type<Status>(), initial: 'incomplete', inHistory: true, inJson: { schema: z.enum(STATUSES) } },
  dueDay: { ...CONTENT, column: textOrNull, inNext: false, inJson: json.due },
  dueTime: { ...CONTENT, column: textOrNull, inNext: false, inHistory: false, inJson: false },
  timeZone: { ...CONTENT, column: textOrNull, inNext: false, inHistory: false, inJson: json.textOrNull },
  /** The day's number for a day-only todo, the instant for a timed one, else 0. */
  dueKey: { ...CONTENT, column: integer, initial: 0, inNext: false, inHistory: false, inJson: false },
  dueKind: { ...CONTENT, column: text.$type<'none' | 'day' | 'time'>(), initial: 'none', inNext: false, inRow: false, inHistory: false, inJson: false },
  /** The number of the day until which it waits. It is never after the due day. */
  startsOn: { ...CONTENT, column: integerOrNull, inJson: json.day },
  priority: { ...CONTENT, column: integer, initial: NO_PRIORITY, editable: true, inJson: json.priority },
  /** A JSON array of text. */
  labels: { ...CONTENT, column: text, initial: '[]', editable: true, inJson: json.labels },
  listId: { ...CONTENT, column: p.manyToOne(List).mapToPk().fieldName('list_id'), inUndo: 'inherited', inJson: json.integer },
  sectionId: { ...CONTENT, column: p.manyToOne(Section).mapToPk().fieldName('section_id'), initial: NO_SECTION, inUndo: 'inherited', inVersion: false, inJson: json.section },
  parentId: { ...STATE, column: integerOrNull, inVersion: false, inHistory: true, inJson: json.id },
  assigneeId: { ...CONTENT, column: user.fieldName('assignee_id'), inJson: json.id },
  version: { ...STATE, column: integer, initial: 1, inUndo: 'derived', inJson: json.integer },
  repeat: { ...CONTENT, column: textOrNull, inNext: false, inJson: json.textOrNull },
  repeatFrom: { ...CONTENT, column: text.$type<RepeatFrom>(), initial: 'due', inJson: { schema: z.enum(REPEAT_FROM) } },
  repeatStart: { ...CONTENT, column: textOrNull, inHistory: false, inJson: json.textOrNull },
  /** Where its series put this occurrence, if it alone was moved. */
  movedFrom: { ...CONTENT, column: textOrNull, inNext: false, inHistory: false, inJson: json.textOrNull },
  /** The ids of the members who do a repeat in turns, in their order, as a JSON array. */
  turns: { ...CONTENT, column: textOrNull, inJson: json.ids },
  /** Whose turn this occurrence is. Its assignee is someone else after a swap. */
  turnOf: { ...CONTENT, column: integerOrNull, inHistory: false, inJson: json.idIfAny },
  createdAt: { ...STATE, column: integer, inJson: json.time },
  editedAt: { ...STATE, column: integerOrNull, inJson: json.time },
  completedAt: { ...STATE, column: integerOrNull, inJson: json.time },
  deletedAt: { ...STATE, column: integerOrNull, inUndo: 'inherited', inJson: json.timeIfAny },
  subTodoCount: { ...DERIVED, column: integer, initial: 0, inJson: json.integer },
  subTodoDoneCount: { ...DERIVED, column: integer, initial: 0, inJson: json.integer },
  commentCount: { ...DERIVED, column: integer.default(0), initial: 0, inJson: json.count },
  attachmentCount: { ...CONTENT, column: integer.default(0), initial: 0, inVersion: false, inHistory: false, inJson: json.count },
  /** The todo that heads its family. Null for that todo itself. */
  headId: { ...DERIVED, column: integerOrNull },
  tier: { ...DERIVED, column: integer, initial: TIER.top, inRow: false },
  /** Its list's sync counter after the last change to it. */
  counter: { ...DERIVED, column: integer, initial: 0 },
  /** Sorts among its siblings. Empty until it is saved, which then puts it last. */
  position: { ...INTERNAL, column: text, initial: '', inRow: true },
  /** The id that it had as a subtodo of schema 0001, and which it keeps in `subTodos`. */
  subId: { ...INTERNAL, column: integerOrNull, inRow: true },
  /** Sorts as the title does. */
  titleKey: { ...INTERNAL, column: text, inCopy: true, inNext: true },
  /** The `labelBit` of each label. */
  labelBits: { ...INTERNAL, column: integer, initial: 0, inCopy: true, inNext: true },
  /** While it stands in a section that completes, the section to which reopening it leads back. */
  openSectionId: { ...INTERNAL, column: integerOrNull, inCopy: true, inNext: true },
  /** How often it has been ticked. A list that reuses its todos offers the most used first. */
  timesDone: { ...INTERNAL, column: integer.default(0), initial: 0 },
  /** The occurrence that completing this one made. */
  nextId: { ...INTERNAL, column: integerOrNull },
  createdBy: { ...INTERNAL, column: user.fieldName('created_by'), inNext: true },
  completedBy: { ...INTERNAL, column: user.fieldName('completed_by') },
  /** The last change to the todo's own fields. Only that one can be undone. */
  changeId: { ...INTERNAL, column: integerOrNull },
  /** Every member's reminders, as the JSON that reminder.ts reads. */
  reminders: { ...INTERNAL, column: textOrNull, inCopy: true, inNext: true },
  /** Its files, as the JSON that attachment.ts reads. */
  attachments: { ...INTERNAL, column: textOrNull, inCopy: true, inNext: true },
  /** The iCalendar properties of an imported todo that have no field here, kept for export. */
  foreignData: { ...INTERNAL, column: textOrNull, inVersion: true },
  /** What a CalDAV client last uploaded for it, and what that stood for, as JSON. */
  davData: { ...INTERNAL, column: textOrNull, inCopy: true, inNext: true },
  /** The parent that a CalDAV client named, if that has not arrived or is too deep to hold it. */
  awaitedUid: { ...INTERNAL, column: textOrNull },
  // caldav-resource.ts explains these three.
  davName: { ...INTERNAL, column: textOrNull },
  sortOrder: { ...INTERNAL, column: integerOrNull },
  twinMark: { ...INTERNAL, column: integerOrNull, inVersion: true },
} as const satisfies Record<string, FieldRules>;

type Table = typeof todoFields;
export type FieldName = keyof Table;

/** The names of the fields whose rules match. */
export type FieldsWith<Rules> = {
  [Name in FieldName]: Table[Name] extends Rules ? Name : never;
}[FieldName];

export type EditableField = FieldsWith<{ editable: true }>;

export function fieldsWhere(test: (rules: FieldRules) => unknown = () => true): FieldName[] {
  return (Object.keys(todoFields) as FieldName[]).filter((name) => test(todoFields[name]));
}

export const todoProperties = Object.fromEntries(
  fieldsWhere().map((name) => [name, todoFields[name].column]),
) as { [Name in FieldName]: Table[Name]['column'] };

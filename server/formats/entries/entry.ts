import type { Reminder } from '../../../entities/reminder.ts';
import type { EditableField } from '../../../entities/todo-fields.ts';
import type { TodoState } from '../../../entities/todo-row.ts';
import type { Due, Moment } from '../../calendar/due.ts';
import type { RepeatFrom, Series } from '../../calendar/repeat.ts';
import type { Fields } from './fields.ts';

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface Warning {
  line: number;
  message: string;
}

/** Text compares by its bytes. */
export type Order = string | number;

/** The editable fields that an import holds just as a todo stores them. */
type PlainFields = Partial<
  Pick<TodoState, Exclude<EditableField, 'title' | 'priority' | 'labels'>>
>;

/**
 * One task of a file, as every reader gives it. Nothing in it has been checked against a limit. A reader
 * may go on adding to an entry until it gives the next.
 */
export interface Entry extends PlainFields {
  line: number;
  title: string;
  /** What names the task for good, if the format has that. */
  uid?: string;
  /** The uid was made from what the entry says, so another file may have its twin. */
  isUnnamed?: boolean;
  /** What `parent` names this entry by, within the file. */
  key?: string;
  parent?: string;
  done?: boolean;
  createdAt?: number;
  editedAt?: number;
  completedAt?: number;
  due?: Due;
  /** The date as written, when what it means depends on the day of the import. */
  dueAsWritten?: string;
  /** The days of creation and completion as written. As instants they depend on the user's zone. */
  datesAsWritten?: string;
  /** A rule, or words. */
  repeat?: string;
  repeatFrom?: RepeatFrom;
  repeatStart?: string;
  /** The repeat, once it has been checked. */
  series?: Series | null;
  movedFrom?: Due;
  priority?: number;
  reminders?: Omit<Reminder, 'id' | 'userId'>[];
  labels?: string[];
  list?: string;
  section?: string;
  /** Its section as one of its labels, which is how the first release imported sections. */
  sectionLabel?: string;
  /** Which file of an archive it is in. */
  file?: number;
  /** Its record. What the reader has not taken from that goes into the description. */
  fields?: Fields;
  /** Sort the entry among its siblings, and its section among the list's. Else the file's order does. */
  order?: Order;
  sectionOrder?: Order;
  /** What has no field here, or could not be read, as a name and a value. */
  extras?: [name: string, value: string][];
  /** iCalendar properties and components to write back on export, as jCal. */
  foreign?: Foreign;
  /** Why the entry is left out, such as "an event". */
  skipped?: string;
}

export interface Foreign {
  properties: [
    name: string,
    parameters: Record<string, unknown>,
    type: string,
    ...values: unknown[],
  ][];
  components: unknown[];
  /** In Ticklist's JSON, those of the subtodos, by their uids. */
  children?: Record<string, Foreign>;
}

export interface NamedSection {
  list: string | undefined;
  name: string;
}

/** What the user has said of a file. */
export interface Settings {
  moment: Moment;
  mostEntries: number;
  dateOrder?: DateOrder;
  encoding?: string;
  /** The field that each of these headings of a sheet is to be taken for. */
  columns?: [heading: string, field: string][];
  /** The preview's form may still name the headings of another encoding. */
  mayLackColumns?: boolean;
  sectionLabels?: boolean;
}

/** What a reader is given besides the text, and where it puts all that is no entry. */
export interface Source extends Settings {
  warnings: Warning[];
  /** Lists to make even if no todo is in them. */
  lists: string[];
  /** The same for sections, in their order. */
  sections: NamedSection[];
  /** Records that are no todo, such as a board. What is not taken from them is counted in a warning. */
  others: [kind: string, fields: Fields][];
  /** For the preview: how the text was decoded, and what each column was taken for. */
  found: {
    encoding?: string;
    files?: number;
    columns?: { heading: string; field: string; example: string }[];
  };
}

export type Entries = Iterable<Entry> | AsyncIterable<Entry>;

/** A file's `format` in the answer, the app or kind of file for people, and what it holds. */
export type Found = [format: string, kind: string, entries: Entries];

export function other(source: Source, kind: string, fields: Fields): Fields {
  source.others.push([kind, fields]);
  return fields;
}

export function keep(entry: Entry, name: string, value: string | undefined): void {
  if (value?.trim()) (entry.extras ??= []).push([name, value.trim()]);
}

/** What `read` makes of a text. If it makes nothing of it, the entry keeps the text. */
export function readOrKeep<Value>(
  entry: Entry,
  name: string,
  text: string | undefined,
  read: (text: string) => Value | undefined,
): Value | undefined {
  const value = text ? read(text) : undefined;
  if (value === undefined) keep(entry, name, text);
  return value;
}

// The fields of a todo that CalDAV syncs, and the lines of a VTODO that hold each.
import { resourceUid, sortOrderOf } from '../../../entities/caldav-resource.ts';
import { dueOf, labelsOf, seriesOf, startOf, type TodoState } from '../../../entities/todo-row.ts';
import { TIER } from '../../../entities/todo-values.ts';
import type { Day } from '../../calendar/days.ts';
import type { Due } from '../../calendar/due.ts';
import { calendarRule } from '../ics/rule.ts';
import { calendarPriority, utcText } from '../ics/values.ts';
import { dateLine, dateOf, isFloating, zoneOf } from './date-lines.ts';
import {
  componentsNamed,
  escaped,
  type Line,
  line,
  parameterOf,
  parseComponent,
} from './ical-lines.ts';

export interface TaskFields {
  uid: string;
  title: string;
  description: string;
  completedAt: number | null;
  priority: number;
  labels: string[];
  due: Due | null;
  start: Day | null;
  rule: string | null;
  parent: string | null;
  order: number;
  /** It was open when the repeat above it was ticked, and goes on as a copy under the next occurrence. */
  isLeftBehind?: true;
}

export type TaskField = Exclude<keyof TaskFields, 'isLeftBehind'>;

/** The start has no line to itself, as a repeat needs DTSTART too. write-start.ts writes it. */
type LineField = Exclude<TaskField, 'start'>;

/**
 * The JSON in a todo's `davData`: the uploaded text, and the values that its fields had after that
 * upload.
 */
export interface StoredUpload {
  text: string;
  /** What an earlier release stored has no `start`. */
  meant: Omit<TaskFields, 'order' | 'start'> & Partial<Pick<TaskFields, 'order' | 'start'>>;
  skips?: string[];
}

export function fieldsOf(todo: TodoState, parentUid: string | null): TaskFields {
  const [due, series] = [dueOf(todo), seriesOf(todo)];
  const isDone = todo.status === 'complete';
  // The web hides such a subtodo, and an app would show one more of them after each tick.
  const isLeftBehind = !isDone && todo.nextId && !series && todo.tier === TIER.underDone;
  return {
    uid: resourceUid(todo),
    title: todo.title,
    description: todo.description,
    completedAt: isDone || isLeftBehind ? (todo.completedAt ?? todo.createdAt) : null,
    priority: todo.priority,
    labels: labelsOf(todo),
    due,
    start: startOf(todo),
    rule: due && series && calendarRule(series, due),
    parent: todo.awaitedUid ?? parentUid,
    order: sortOrderOf(todo),
    ...(isLeftBehind && { isLeftBehind }),
  };
}

const text = (name: string, value: string | null): Line[] =>
  value ? [line(name, escaped(value))] : [];

export const linesFor: Record<LineField, (fields: TaskFields) => Line[]> = {
  uid: ({ uid }) => text('UID', uid),
  title: ({ title }) => text('SUMMARY', title),
  description: ({ description }) => text('DESCRIPTION', description),
  completedAt({ completedAt, isLeftBehind }) {
    if (completedAt === null) return [line('STATUS', 'NEEDS-ACTION')];
    // Tasks.org closes a cancelled task only if it has this line.
    const completed = line('COMPLETED', utcText(completedAt));
    return isLeftBehind
      ? [line('STATUS', 'CANCELLED'), completed]
      : [line('STATUS', 'COMPLETED'), completed, line('PERCENT-COMPLETE', '100')];
  },
  priority: ({ priority }) => text('PRIORITY', calendarPriority(priority)?.toString() ?? null),
  labels: ({ labels }) =>
    labels.length > 0 ? [line('CATEGORIES', labels.map(escaped).join())] : [],
  due: ({ due }) => (due ? [dateLine('DUE', due)] : []),
  // The series goes on in its open occurrence, and must not start again from a done one.
  rule: ({ rule, completedAt }) => (rule && completedAt === null ? [line('RRULE', rule)] : []),
  parent: ({ parent }) => text('RELATED-TO', parent),
  order: ({ order }) => [line('X-APPLE-SORT-ORDER', String(order))],
};

export const LINE_FIELDS = Object.keys(linesFor) as LineField[];

export const TASK_FIELDS: TaskField[] = [...LINE_FIELDS, 'start'];

const owners = new Map<string, TaskField>([
  ['UID', 'uid'],
  ['SUMMARY', 'title'],
  ['DESCRIPTION', 'description'],
  ['STATUS', 'completedAt'],
  ['COMPLETED', 'completedAt'],
  ['PERCENT-COMPLETE', 'completedAt'],
  ['PRIORITY', 'priority'],
  ['CATEGORIES', 'labels'],
  ['DUE', 'due'],
  ['DURATION', 'due'],
  ['RRULE', 'rule'],
  ['X-APPLE-SORT-ORDER', 'order'],
]);

/** The field that a line holds, if any. */
export function fieldOfLine(property: Line): TaskField | undefined {
  if (property.name !== 'RELATED-TO') return owners.get(property.name);
  return /^parent$/i.test(parameterOf(property, 'RELTYPE') ?? 'parent') ? 'parent' : undefined;
}

/** A client writes a time in its own zone, so a time is known by its instant. */
function meaningOf(each: Line): string {
  const isDated = (each.name === 'DUE' || each.name === 'DTSTART') && !isFloating(each);
  const isKnown = isDated && (!parameterOf(each, 'TZID') || zoneOf(each));
  const instant = isKnown && dateOf(each, 'UTC')?.instant;
  return instant ? `${each.name} ${instant}` : `${each.name}${each.parameters}:${each.value}`;
}

/** The fields whose lines a client has changed, however it has folded and sorted them. */
export function changedBetween(served: string, uploaded: string): Set<TaskField> {
  const [before, after] = [served, uploaded].map((text) => {
    const { lines } = componentsNamed(parseComponent(text), 'VTODO')[0]!;
    const hasDue = lines.some(({ name }) => name === 'DUE');
    const says = (each: Line, name: TaskField): boolean =>
      fieldOfLine(each) === name ||
      (name === 'start' && each.name === 'DTSTART') ||
      (name === 'due' && !hasDue && /^(DTSTART|RRULE)$/.test(each.name));
    return (name: TaskField): string =>
      lines
        .filter((each) => says(each, name))
        .map(meaningOf)
        .sort()
        .join('\n');
  });
  return new Set(TASK_FIELDS.filter((name) => before!(name) !== after!(name)));
}

// The fields that go both ways, and the lines of a VTODO that say each.
import { resourceUid, sortOrderOf } from '../../../entities/caldav-resource.ts';
import { dueOf, labelsOf, seriesOf, type TodoState } from '../../../entities/todo-row.ts';
import type { Due } from '../../calendar/due.ts';
import { calendarRule } from '../ics/rule.ts';
import { calendarPriority, utcText } from '../ics/values.ts';
import { escaped, type Line, line, parameterOf, parseComponent, partsNamed } from './lines.ts';
import { dateLine } from './times.ts';

export interface Fields {
  uid: string;
  title: string;
  description: string;
  completedAt: number | null;
  priority: number;
  labels: string[];
  due: Due | null;
  rule: string | null;
  parent: string | null;
  order: number;
}

export type FieldName = keyof Fields;

/** What a client uploaded, and the fields that the todo had once that was taken in. */
export interface Kept {
  text: string;
  meant: Omit<Fields, 'order'> & { order?: number };
  skips?: string[];
}

export function fieldsOf(todo: TodoState, parentUid: string | null): Fields {
  const [due, series] = [dueOf(todo), seriesOf(todo)];
  return {
    uid: resourceUid(todo),
    title: todo.title,
    description: todo.description,
    completedAt: todo.status === 'complete' ? (todo.completedAt ?? todo.createdAt) : null,
    priority: todo.priority,
    labels: labelsOf(todo),
    due,
    rule: due && series && calendarRule(series, due),
    parent: todo.awaitedUid ?? parentUid,
    order: sortOrderOf(todo),
  };
}

const text = (name: string, value: string | null): Line[] =>
  value ? [line(name, escaped(value))] : [];

export const linesFor: Record<FieldName, (fields: Fields) => Line[]> = {
  uid: ({ uid }) => text('UID', uid),
  title: ({ title }) => text('SUMMARY', title),
  description: ({ description }) => text('DESCRIPTION', description),
  completedAt: ({ completedAt }) =>
    completedAt === null
      ? [line('STATUS', 'NEEDS-ACTION')]
      : [
          line('STATUS', 'COMPLETED'),
          line('COMPLETED', utcText(completedAt)),
          line('PERCENT-COMPLETE', '100'),
        ],
  priority: ({ priority }) => text('PRIORITY', calendarPriority(priority)?.toString() ?? null),
  labels: ({ labels }) =>
    labels.length > 0 ? [line('CATEGORIES', labels.map(escaped).join())] : [],
  due: ({ due }) => (due ? [dateLine('DUE', due)] : []),
  // The series goes on in its open occurrence, and must not start again from a done one.
  rule: ({ rule, completedAt }) => (rule && completedAt === null ? [line('RRULE', rule)] : []),
  parent: ({ parent }) => text('RELATED-TO', parent),
  order: ({ order }) => [line('X-APPLE-SORT-ORDER', String(order))],
};

export const FIELD_NAMES = Object.keys(linesFor) as FieldName[];

const owners = new Map<string, FieldName>([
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

/** The field that a line says, if any. */
export function fieldSaidBy(said: Line): FieldName | undefined {
  if (said.name !== 'RELATED-TO') return owners.get(said.name);
  return /^parent$/i.test(parameterOf(said, 'RELTYPE') ?? 'parent') ? 'parent' : undefined;
}

/** The fields whose lines a client has changed, however it has folded and sorted them. */
export function changedBetween(served: string, uploaded: string): Set<FieldName> {
  const [before, after] = [served, uploaded].map((text) => {
    const { lines } = partsNamed(parseComponent(text), 'VTODO')[0]!;
    const hasDue = lines.some(({ name }) => name === 'DUE');
    const says = (each: Line, name: FieldName): boolean =>
      fieldSaidBy(each) === name ||
      (name === 'due' && !hasDue && /^(DTSTART|RRULE)$/.test(each.name));
    return (name: FieldName): string =>
      lines
        .filter((each) => says(each, name))
        .map((each) => `${each.name}${each.parameters}:${each.value}`)
        .sort()
        .join('\n');
  });
  return new Set(FIELD_NAMES.filter((name) => before!(name) !== after!(name)));
}

// Reads an uploaded resource into a todo's fields, within their limits. The text itself is kept whole.
import { LIMITS, NO_PRIORITY } from '../../../entities/todo-values.ts';
import type { Due, Moment } from '../../calendar/due.ts';
import { firstCharacters, oneLine, withoutCommas } from '../../text/strings.ts';
import { priorityFrom } from '../ics/values.ts';
import { type AlarmTiming, timingsIn } from './alarm-times.ts';
import { instantAt } from './date-lines.ts';
import { badData, PreconditionError } from './errors.ts';
import {
  type Component,
  componentsNamed,
  line,
  lineNamed,
  parseComponent,
  sendable,
  textOfComponent,
  unescaped,
} from './ical-lines.ts';
import { mendStart, startOfTask } from './read-start.ts';
import {
  afterExceptions,
  dueOfTask,
  MOST_EXCEPTIONS,
  skippedDays,
  usableRule,
} from './schedule.ts';
import { fieldOfLine, type TaskFields } from './task-fields.ts';
import { isByTasksOrg } from './tasks-org.ts';

const LONGEST_UID = 500;

export interface Upload extends Omit<TaskFields, 'order'> {
  order: number | undefined;
  createdAt: number | undefined;
  /** Whether the upload says when the task was completed. */
  isCompletionDated: boolean;
  /** The text to store: the whole upload, or only the series if single occurrences came with it. */
  text: string;
  /** The same before its DTSTART was mended, which shows what the client has changed. */
  sent: string;
  isFromTasksOrg: boolean;
  /**
   * Set if the due date is excluded from the series: the next date that is not, or null if there is
   * none.
   */
  nextDue?: Due | null;
  occurrences: Upload[];
  /** The due days of the occurrences that are taken out of its series. */
  skips: string[];
  alarms: AlarmTiming[];
}

const notOneTask = (why: string): PreconditionError =>
  new PreconditionError(403, 'c:valid-calendar-object-resource', why);

function tasksOf(calendar: Component): Component[] {
  if (calendar.name !== 'VCALENDAR') throw badData('This is not a VCALENDAR.');
  const other = calendar.components.find(({ name }) => /^V(EVENT|JOURNAL|FREEBUSY)$/.test(name));
  if (other)
    throw new PreconditionError(
      403,
      'c:supported-calendar-component',
      `A list holds tasks, and no ${other.name}.`,
    );
  const tasks = componentsNamed(calendar, 'VTODO');
  const [uid, another] = new Set(tasks.map((task) => lineNamed(task, 'UID')?.value));
  if (!uid?.trim() || uid.length > LONGEST_UID || another !== undefined)
    throw notOneTask(`A resource is one VTODO, with a UID of at most ${LONGEST_UID} characters.`);
  const [series, ...rest] = tasks.toSorted(
    (a, b) => Number(!lineNamed(b, 'RECURRENCE-ID')) - Number(!lineNamed(a, 'RECURRENCE-ID')),
  );
  if (rest.length > MOST_EXCEPTIONS || rest.some((task) => !lineNamed(task, 'RECURRENCE-ID')))
    throw notOneTask(`A resource is one VTODO, and at most ${MOST_EXCEPTIONS} of its occurrences.`);
  return [series!, ...rest];
}

function labelsOfTask({ lines }: Component): string[] {
  const values = lines
    .filter(({ name }) => name === 'CATEGORIES')
    .flatMap(({ value }) => value.match(/(?:\\.|[^\\,]){1,1000}/g) ?? []);
  const labels = values.map((value) =>
    firstCharacters(oneLine(withoutCommas(unescaped(value))), LIMITS.label).trim(),
  );
  return labels.filter(Boolean).slice(0, LIMITS.labels);
}

/** `write` gives the resource that holds the task as it then is. */
function readTask(
  task: Component,
  calendar: Component,
  sent: string,
  write: (task: Component) => string,
  { now, zone }: Moment,
): Upload {
  const value = (name: string): string => unescaped(lineNamed(task, name)?.value);
  const [status, priority, order] = [
    value('STATUS').trim().toUpperCase(),
    Number(value('PRIORITY')),
    value('X-APPLE-SORT-ORDER').trim(),
  ];
  const completedAt = instantAt(lineNamed(task, 'COMPLETED'), zone);
  const isDone = status
    ? /^(COMPLETED|CANCELLED)$/.test(status)
    : completedAt !== undefined || Number(value('PERCENT-COMPLETE')) === 100;
  const due = dueOfTask(task, calendar, zone);
  const text = mendStart(task, calendar, due) ? write(task) : sent;
  const parent = unescaped(task.lines.find((each) => fieldOfLine(each) === 'parent')?.value);
  return {
    uid: value('UID'),
    title: firstCharacters(oneLine(value('SUMMARY')), LIMITS.title).trim() || 'Untitled',
    description: firstCharacters(value('DESCRIPTION'), LIMITS.description),
    completedAt: isDone ? (completedAt ?? now) : null,
    isCompletionDated: completedAt !== undefined,
    priority: priorityFrom(priority) ?? NO_PRIORITY,
    labels: labelsOfTask(task),
    due,
    start: startOfTask(task, calendar, due, zone),
    isFromTasksOrg: isByTasksOrg(calendar),
    rule: due && usableRule(task, due, zone),
    parent: parent.slice(0, LONGEST_UID) || null,
    order: /^-?\d{1,15}$/.test(order) ? Number(order) : undefined,
    createdAt: instantAt(lineNamed(task, 'CREATED'), zone),
    text,
    sent,
    occurrences: [],
    skips: [],
    alarms: timingsIn(task, due, zone),
  };
}

/**
 * An occurrence that comes inside its series becomes a resource of its own, and an EXDATE of the
 * series: Tasks.org gives up a whole list at a resource with two VTODOs.
 */
export function readResource(sent: string, moment: Moment): Upload {
  const text = sendable(sent);
  const calendar = parseComponent(text);
  const [series, ...singles] = tasksOf(calendar) as [Component, ...Component[]];
  const zones = calendar.components.filter(({ name }) => name !== 'VTODO');
  const alone = (task: Component): string =>
    textOfComponent({ ...calendar, components: [...zones, task] });
  if (singles.length * alone({ ...series, lines: [] }).length > 5_000_000)
    throw notOneTask('The series has too many occurrences of its own.');
  const occurrences = singles.map((task) => {
    const { value, parameters } = lineNamed(task, 'RECURRENCE-ID')!;
    const uid = line('UID', `${lineNamed(task, 'UID')?.value}#${value.slice(0, 16)}`);
    series.lines.push(line('EXDATE', value, parameters.replace(/;RANGE=[^;]*/i, '')));
    task.lines = [
      uid,
      ...task.lines.filter(({ name }) => !/^(UID|RECURRENCE-ID|RRULE|EXDATE)$/.test(name)),
    ];
    return readTask(task, calendar, alone(task), alone, moment);
  });
  const upload = readTask(
    series,
    calendar,
    singles.length > 0 ? alone(series) : text,
    alone,
    moment,
  );
  const skips = skippedDays(upload, series, moment.zone);
  return {
    ...upload,
    nextDue: afterExceptions(upload, new Set(skips), moment.zone),
    occurrences,
    skips,
  };
}

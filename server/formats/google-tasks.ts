// Tasks.json from Google Takeout, or an answer of the Tasks API.
import { dueOn, parseDue } from '../calendar/due.ts';
import {
  type ImportContext,
  type ImportedTodo,
  keepAsNote,
  readOrKeep,
  trackUnread,
} from './import/imported-todo.ts';
import { readInstant } from './import/parse-date.ts';
import {
  ignoredFields,
  inWords,
  isObject,
  type JsonObject,
  RecordFields,
  textOf,
} from './import/record-fields.ts';

const IGNORED = ignoredFields(
  'kind id etag selfLink webViewLink updated hidden task_type nextPageToken',
);

export const isGoogleTasks = (file: unknown): file is JsonObject =>
  isObject(file) && textOf(file.kind).startsWith('tasks#');

/** Reads a daily, weekly, monthly or yearly schedule. Its other terms go into the description. */
function applyRecurrence(todo: ImportedTodo, { schedule, stopped }: JsonObject): void {
  if (stopped || !isObject(schedule)) return;
  const { interval_multiplier: count = 1, ...kinds } = isObject(schedule.interval)
    ? schedule.interval
    : ({} as JsonObject);
  const [period, terms] = Object.entries(kinds)[0] ?? ['', ''];
  const days = textOf(terms).match(/\b(MO|TU|WE|TH|FR|SA|SU)(?=[A-Z]+DAY\b)/g);
  const isExpressible = textOf(terms) === '{}' || (period === 'weekly' && days);
  if (/^(daily|weekly|monthly|yearly)$/.test(period))
    todo.repeat = `FREQ=${period.toUpperCase()};INTERVAL=${textOf(count)}${period === 'weekly' && days ? `;BYDAY=${days.join()}` : ''}`;
  if (!todo.repeat || !isExpressible || textOf(schedule.end_condition).length > 2)
    keepAsNote(todo, 'Schedule', inWords(schedule));
}

function readTask(
  task: JsonObject,
  line: number,
  list: string | undefined,
  zone: string,
): ImportedTodo {
  const fields = new RecordFields(task, IGNORED);
  const todo: ImportedTodo = {
    line,
    title: fields.text('title'),
    description: fields.text('notes'),
    key: textOf(task.id),
    parent: fields.text('parent') || undefined,
    order: fields.text('position'),
    done: fields.text('status') === 'completed',
    skipped: fields.flag('deleted') ? 'a deleted task' : undefined,
    priority: fields.flag('starred') ? 1 : undefined,
    editedAt: readInstant(textOf(task.updated), zone),
    datesAsWritten: textOf(task.id),
    list,
    fields,
  };
  const instant = (name: string): number | undefined =>
    readOrKeep(todo, name, fields.text(name), (text) => readInstant(text, zone));
  Object.assign(todo, { createdAt: instant('created'), completedAt: instant('completed') });
  // `due` is a day, written as its midnight in UTC. A time is in `scheduled_time`.
  const times = fields.records('scheduled_time');
  const start = textOf((times.find(({ current }) => current) ?? times.at(-1))?.start);
  const dates = [start, fields.text('due')].map((text) =>
    readOrKeep(todo, 'due', text, () =>
      parseDue(text.replace(/[T ]00:00:00(\.0+)?(Z|\+00:?00)$/, ''), zone),
    ),
  );
  const due = dates.find((each) => each?.time && each.time !== '00:00') ?? dates[1] ?? dates[0];
  todo.due = due?.time === '00:00' ? dueOn(due.day) : due;
  for (const { desc, description = desc, link } of fields.records('links'))
    keepAsNote(todo, 'Link', `${textOf(description)} <${textOf(link)}>`);
  fields.take('task_recurrence_id');
  return todo;
}

export function* readGoogleTasks(
  file: JsonObject,
  context: ImportContext,
): Generator<ImportedTodo> {
  const isMany = file.kind === 'tasks#taskLists';
  const lists = isMany
    ? trackUnread(context, 'file', new RecordFields(file, IGNORED)).records('items')
    : [file.kind === 'tasks#task' ? { items: [file] } : file];
  let line = 0;
  for (const list of lists) {
    const fields = trackUnread(context, 'list', new RecordFields(list, IGNORED));
    const [name, tasks] = [
      fields.text('title') || undefined,
      [...fields.records('items'), ...fields.records('tasks')],
    ];
    if (name) context.lists.push(name);
    // Each occurrence of a repeat is a task, and the last open one gets the repeat rule.
    const whenOf = (task: JsonObject): string => textOf(task.due ?? task.scheduled_time);
    const open = tasks.filter(
      (task) => task.task_recurrence_id && task.status !== 'completed' && !task.deleted,
    );
    const lastOpenTasks = new Map(
      open
        .sort((a, b) => (whenOf(a) < whenOf(b) ? -1 : 1))
        .map((task) => [task.task_recurrence_id, task]),
    );
    const recurrences = new Map(fields.records('recurrences').map((each) => [each.id, each]));
    for (const task of tasks) {
      const todo = readTask(task, (line += 1), name, context.moment.zone);
      if (lastOpenTasks.get(task.task_recurrence_id) === task)
        applyRecurrence(todo, recurrences.get(task.task_recurrence_id) ?? {});
      yield todo;
    }
    for (const [id, { title, stopped }] of recurrences)
      if (!lastOpenTasks.has(id) && !stopped)
        yield { line, title: textOf(title), skipped: 'a repeat with no open task' };
  }
}

// Tasks.json from Google Takeout, or an answer of the Tasks API.
import { dueOn, parseDue } from '../calendar/due.ts';
import { type Entry, keep, other, readOrKeep, type Source } from './entries/entry.ts';
import { bookkeeping, Fields, isObject, textOf, type Values } from './entries/fields.ts';
import { readInstant } from './entries/written-dates.ts';

const OWN = bookkeeping('kind id etag selfLink webViewLink updated hidden task_type nextPageToken');

export const isGoogleTasks = (file: unknown): file is Values =>
  isObject(file) && textOf(file.kind).startsWith('tasks#');

/** A schedule of days, weeks, months or years. Its other terms stay in the description. */
function applyRecurrence(entry: Entry, { schedule, stopped }: Values): void {
  if (stopped || !isObject(schedule)) return;
  const { interval_multiplier: count = 1, ...kinds } = isObject(schedule.interval)
    ? schedule.interval
    : ({} as Values);
  const [period, terms] = Object.entries(kinds)[0] ?? ['', ''];
  const days = textOf(terms).match(/\b(MO|TU|WE|TH|FR|SA|SU)(?=[A-Z]+DAY\b)/g);
  const isPlain = textOf(terms) === '{}' || (period === 'weekly' && days);
  if (/^(daily|weekly|monthly|yearly)$/.test(period))
    entry.repeat = `FREQ=${period.toUpperCase()};INTERVAL=${textOf(count)}${period === 'weekly' && days ? `;BYDAY=${days.join()}` : ''}`;
  if (!entry.repeat || !isPlain || textOf(schedule.end_condition).length > 2)
    keep(entry, 'Schedule', textOf(schedule));
}

function readTask(task: Values, line: number, list: string | undefined, zone: string): Entry {
  const fields = new Fields(task, OWN);
  const entry: Entry = {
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
    readOrKeep(entry, name, fields.text(name), (text) => readInstant(text, zone));
  Object.assign(entry, { createdAt: instant('created'), completedAt: instant('completed') });
  // `due` is a day, written as its midnight in UTC. A time is in `scheduled_time`.
  const times = fields.records('scheduled_time');
  const start = textOf((times.find(({ current }) => current) ?? times.at(-1))?.start);
  const dates = [start, fields.text('due')].map((text) =>
    readOrKeep(entry, 'due', text, () =>
      parseDue(text.replace(/[T ]00:00:00(\.0+)?(Z|\+00:?00)$/, ''), zone),
    ),
  );
  const due = dates.find((each) => each?.time && each.time !== '00:00') ?? dates[1] ?? dates[0];
  entry.due = due?.time === '00:00' ? dueOn(due.day) : due;
  for (const { desc, description = desc, link } of fields.records('links'))
    keep(entry, 'Link', `${textOf(description)} <${textOf(link)}>`);
  fields.take('task_recurrence_id');
  return entry;
}

export function* readGoogleTasks(file: Values, source: Source): Generator<Entry> {
  const isMany = file.kind === 'tasks#taskLists';
  const lists = isMany
    ? other(source, 'file', new Fields(file, OWN)).records('items')
    : [file.kind === 'tasks#task' ? { items: [file] } : file];
  let line = 0;
  for (const list of lists) {
    const fields = other(source, 'list', new Fields(list, OWN));
    const [name, tasks] = [
      fields.text('title') || undefined,
      [...fields.records('items'), ...fields.records('tasks')],
    ];
    if (name) source.lists.push(name);
    // Each occurrence of a repeat is a task, and the last one that is open carries it on.
    const whenOf = (task: Values): string => textOf(task.due ?? task.scheduled_time);
    const open = tasks.filter(
      (task) => task.task_recurrence_id && task.status !== 'completed' && !task.deleted,
    );
    const carriers = new Map(
      open
        .sort((a, b) => (whenOf(a) < whenOf(b) ? -1 : 1))
        .map((task) => [task.task_recurrence_id, task]),
    );
    const recurrences = new Map(fields.records('recurrences').map((each) => [each.id, each]));
    for (const task of tasks) {
      const entry = readTask(task, (line += 1), name, source.moment.zone);
      if (carriers.get(task.task_recurrence_id) === task)
        applyRecurrence(entry, recurrences.get(task.task_recurrence_id) ?? {});
      yield entry;
    }
    for (const [id, { title, stopped }] of recurrences)
      if (!carriers.has(id) && !stopped)
        yield { line, title: textOf(title), skipped: 'a repeat with no open task' };
  }
}

// data.json of Vikunja's export: projects with their tasks, buckets and positions.
import { MOST_MINUTES, type Timing, timingAt } from '../../entities/reminder.ts';
import { parseDue } from '../calendar/due.ts';
import { type Entry, keep, other, readOrKeep, type Source } from './entries/entry.ts';
import { bookkeeping, Fields, isObject, textOf, type Values } from './entries/fields.ts';
import { readInstant } from './entries/written-dates.ts';
import { markdownOf } from './html.ts';

const OWN =
  bookkeeping(`id identifier index project_id list_id namespace_id parent_project_id owner created_by created updated hex_color
  position kanban_position bucket_id buckets views subscription max_permission max_right is_unread comment_count
  cover_image_attachment_id background_information background_blur_hash background_file_id`);

/** Older versions had namespaces that held lists. */
const INNER = ['child_projects', 'lists', 'projects'];
const SIGNS = [
  'due_date',
  'done_at',
  'repeat_after',
  'bucket_id',
  'hex_color',
  'child_projects',
  'parent_project_id',
];

export function isVikunja(file: unknown): file is Values[] {
  const isProject = (each: unknown): each is Values =>
    isObject(each) &&
    typeof each.id === 'number' &&
    'title' in each &&
    ['tasks', ...INNER].some((name) => name in each);
  const hasSign = (each: unknown): boolean => isObject(each) && SIGNS.some((name) => name in each);
  return (
    Array.isArray(file) &&
    file.every(isProject) &&
    file.some((project) => hasSign(project) || [project.tasks].flat().some(hasSign))
  );
}

const set = (text: string): string => (text.startsWith('0001-01-01') ? '' : text);

/** `repeat_mode` is 1 for monthly, and 2 to count from completion. */
function applyRepeat(entry: Entry, seconds: number, mode: number): void {
  const days = seconds / 86_400;
  entry.repeatFrom = mode === 2 ? 'completion' : 'due';
  if (mode === 1) entry.repeat = 'FREQ=MONTHLY';
  else if (days > 0 && !Number.isInteger(days))
    keep(entry, 'Repeat', `every ${seconds / 3600} hours`);
  else if (days > 0)
    entry.repeat = days % 7 ? `FREQ=DAILY;INTERVAL=${days}` : `FREQ=WEEKLY;INTERVAL=${days / 7}`;
}

function timingOf(given: unknown, { due }: Entry, zone: string): Timing | undefined {
  const {
    reminder,
    relative_to: anchor,
    relative_period: seconds,
  } = isObject(given) ? given : ({ reminder: given } as Values);
  const minutesBefore = Math.round(-Number(seconds) / 60) || 0;
  if (anchor === 'due_date' && due && Math.abs(minutesBefore) <= MOST_MINUTES)
    return { zone, minutesBefore };
  const at = parseDue(textOf(reminder), zone)?.instant;
  return at ? timingAt(at, due ?? null, zone) : undefined;
}

function readTask(task: Values, line: number, zone: string): Entry {
  const fields = new Fields(task, OWN);
  const rank = fields.number('priority') ?? 0;
  const entry: Entry = {
    line,
    key: textOf(task.id),
    title: fields.text('title'),
    description: markdownOf(fields.text('description')),
    done: fields.flag('done'),
    // Low, medium, and from high up.
    priority: rank > 0 ? Math.max(1, 4 - Math.ceil(rank)) : undefined,
    labels: fields.records('labels').map(({ title }) => textOf(title)),
    createdAt: readInstant(set(textOf(task.created)), zone),
    editedAt: readInstant(set(textOf(task.updated)), zone),
    completedAt: readInstant(set(fields.text('done_at')), zone),
    datesAsWritten: textOf(task.created),
    fields,
  };
  entry.due = readOrKeep(entry, 'Due', set(fields.text('due_date')), (text) =>
    parseDue(text, zone),
  );
  applyRepeat(entry, fields.number('repeat_after') ?? 0, fields.number('repeat_mode') ?? 0);
  const reminders = [fields.take('reminders'), fields.take('reminder_dates')]
    .flat()
    .filter(Boolean);
  entry.reminders = reminders.flatMap(
    (each) => readOrKeep(entry, 'Reminder', textOf(each), () => timingOf(each, entry, zone)) ?? [],
  );
  const related = fields.take('related_tasks');
  for (const [kind, others] of Object.entries(isObject(related) ? related : {})) {
    const tasks = [others].flat().filter(isObject);
    if (kind === 'parenttask') entry.parent = textOf(tasks.shift()?.id) || undefined;
    if (kind !== 'subtask')
      keep(entry, `Related, ${kind}`, tasks.map(({ title }) => textOf(title)).join(', '));
  }
  keep(
    entry,
    'Assigned to',
    fields
      .records('assignees')
      .map(({ name, username }) => textOf(name || username))
      .join(', '),
  );
  for (const { file } of fields.records('attachments'))
    keep(entry, 'Attachment (not imported)', textOf(isObject(file) ? file.name : file));
  for (const { comment } of fields.records('comments'))
    keep(entry, 'Comment', markdownOf(textOf(comment)));
  return entry;
}

/** Since 0.24, a task has a bucket and a position for each view. The first view that has one counts. */
function firstFor(records: Values[], name: string): Map<unknown, unknown> {
  const view = records.reduce(
    (least, each) => Math.min(least, Number(each.project_view_id) || 0),
    Infinity,
  );
  return new Map(
    records
      .filter((each) => (Number(each.project_view_id) || 0) === view)
      .map((each) => [each.task_id, each[name]]),
  );
}

export function* readVikunja(file: Values[], source: Source): Generator<Entry> {
  const [projects, seen] = [[...file], new Set<unknown>()];
  for (const project of projects) {
    const fields = other(source, 'project', new Fields(project, OWN));
    const [list, tasks] = [fields.text('title'), fields.records('tasks')];
    for (const name of INNER) for (const inner of fields.records(name)) projects.push(inner);
    // Favourites and saved filters have ids under 1, and hold the tasks of others.
    if (Number(project.id) < 1) continue;
    if ('tasks' in project) source.lists.push(list);
    const [bucketIds, positions] = [
      firstFor(fields.records('task_buckets'), 'bucket_id'),
      firstFor(fields.records('positions'), 'position'),
    ];
    const buckets = new Map(fields.records('buckets').map((bucket) => [bucket.id, bucket]));
    const parents = new Map(
      tasks.flatMap(({ id, related_tasks: related }) =>
        [isObject(related) && related.subtask]
          .flat()
          .filter(isObject)
          .map((sub) => [sub.id, textOf(id)]),
      ),
    );
    for (const task of tasks.filter(({ id }) => id === undefined || !seen.has(id))) {
      const entry = readTask(task, seen.add(task.id ?? task).size, source.moment.zone);
      const bucket = buckets.get(bucketIds.get(task.id) ?? task.bucket_id);
      yield Object.assign(entry, {
        list,
        parent: entry.parent ?? parents.get(task.id),
        order: Number(positions.get(task.id) ?? task.position) || undefined,
        section: textOf(bucket?.title),
        sectionOrder: Number(bucket?.position) || undefined,
      });
    }
  }
}

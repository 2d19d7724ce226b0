// data.json of Vikunja's export: projects with their tasks, buckets and positions.
import { MOST_MINUTES, type Timing, timingAt } from '../../entities/reminder.ts';
import { parseDue } from '../calendar/due.ts';
import { markdownOf } from './import/html-to-markdown.ts';
import {
  addComment,
  addFile,
  type ImportContext,
  type ImportedTodo,
  keepAsNote,
  readOrKeep,
  trackUnread,
} from './import/imported-todo.ts';
import { readInstant, readTimestamp } from './import/parse-date.ts';
import {
  ignoredFields,
  isObject,
  type JsonObject,
  RecordFields,
  textOf,
} from './import/record-fields.ts';

const IGNORED =
  ignoredFields(`id identifier index project_id list_id namespace_id parent_project_id owner created_by created updated hex_color
  position kanban_position bucket_id buckets views subscription max_permission max_right is_unread comment_count
  cover_image_attachment_id background_information background_blur_hash background_file_id`);

/** Older versions had namespaces that held lists. */
const INNER = ['child_projects', 'lists', 'projects'];
const TYPICAL_FIELDS = [
  'due_date',
  'done_at',
  'repeat_after',
  'bucket_id',
  'hex_color',
  'child_projects',
  'parent_project_id',
];

export function isVikunja(file: unknown): file is JsonObject[] {
  const isProject = (each: unknown): each is JsonObject =>
    isObject(each) &&
    typeof each.id === 'number' &&
    'title' in each &&
    ['tasks', ...INNER].some((name) => name in each);
  const hasTypicalPart = (each: unknown): boolean =>
    isObject(each) && TYPICAL_FIELDS.some((name) => name in each);
  return (
    Array.isArray(file) &&
    file.every(isProject) &&
    file.some((project) => hasTypicalPart(project) || [project.tasks].flat().some(hasTypicalPart))
  );
}

const set = (text: string): string => (text.startsWith('0001-01-01') ? '' : text);

/** `repeat_mode` is 1 for monthly, and 2 to count from completion. */
function applyRepeat(todo: ImportedTodo, seconds: number, mode: number): void {
  const days = seconds / 86_400;
  todo.repeatFrom = mode === 2 ? 'completion' : 'due';
  if (mode === 1) todo.repeat = 'FREQ=MONTHLY';
  else if (days > 0 && !Number.isInteger(days))
    keepAsNote(todo, 'Repeat', `every ${seconds / 3600} hours`);
  else if (days > 0)
    todo.repeat = days % 7 ? `FREQ=DAILY;INTERVAL=${days}` : `FREQ=WEEKLY;INTERVAL=${days / 7}`;
}

function timingOf(given: unknown, { due }: ImportedTodo, zone: string): Timing | undefined {
  const {
    reminder,
    relative_to: anchor,
    relative_period: seconds,
  } = isObject(given) ? given : ({ reminder: given } as JsonObject);
  const minutesBefore = Math.round(-Number(seconds) / 60) || 0;
  if (anchor === 'due_date' && due && Math.abs(minutesBefore) <= MOST_MINUTES)
    return { zone, minutesBefore };
  const at = parseDue(textOf(reminder), zone)?.instant;
  return at ? timingAt(at, due ?? null, zone) : undefined;
}

function readTask(task: JsonObject, line: number, context: ImportContext): ImportedTodo {
  const { zone } = context.moment;
  const fields = new RecordFields(task, IGNORED);
  const rank = fields.number('priority') ?? 0;
  const todo: ImportedTodo = {
    line,
    key: textOf(task.id),
    title: fields.text('title'),
    description: markdownOf(fields.text('description')),
    done: fields.flag('done'),
    // Vikunja's 1 is low, 2 is medium, and 3 or more is high.
    priority: rank > 0 ? Math.max(1, 4 - Math.ceil(rank)) : undefined,
    labels: fields.records('labels').map(({ title }) => textOf(title)),
    createdAt: readInstant(set(textOf(task.created)), zone),
    editedAt: readInstant(set(textOf(task.updated)), zone),
    completedAt: readInstant(set(fields.text('done_at')), zone),
    datesAsWritten: textOf(task.created),
    fields,
  };
  todo.due = readOrKeep(todo, 'Due', set(fields.text('due_date')), (text) => parseDue(text, zone));
  todo.start = readOrKeep(todo, 'Start', set(fields.text('start_date')), (text) =>
    parseDue(text, zone),
  );
  applyRepeat(todo, fields.number('repeat_after') ?? 0, fields.number('repeat_mode') ?? 0);
  const reminders = [fields.take('reminders'), fields.take('reminder_dates')]
    .flat()
    .filter(Boolean);
  todo.reminders = reminders.flatMap(
    (each) => readOrKeep(todo, 'Reminder', textOf(each), () => timingOf(each, todo, zone)) ?? [],
  );
  const related = fields.take('related_tasks');
  for (const [kind, others] of Object.entries(isObject(related) ? related : {})) {
    const tasks = [others].flat().filter(isObject);
    if (kind === 'parenttask') todo.parent = textOf(tasks.shift()?.id) || undefined;
    if (kind !== 'subtask')
      keepAsNote(todo, `Related, ${kind}`, tasks.map(({ title }) => textOf(title)).join(', '));
  }
  keepAsNote(
    todo,
    'Assigned to',
    fields
      .records('assignees')
      .map(({ name, username }) => textOf(name || username))
      .join(', '),
  );
  for (const { file } of fields.records('attachments')) {
    const { id, name, mime } = isObject(file) ? file : ({ name: file } as JsonObject);
    const found = { name: textOf(name), type: textOf(mime), path: `files/${textOf(id)}` };
    if (!addFile(todo, found, context)) keepAsNote(todo, 'Attachment (not imported)', found.name);
  }
  for (const { comment, author, created, updated } of fields.records('comments')) {
    addComment(todo, {
      text: markdownOf(textOf(comment)),
      author: isObject(author) ? textOf(author.name || author.username) : undefined,
      createdAt: readTimestamp(set(textOf(created)), zone),
      editedAt: updated === created ? undefined : readTimestamp(set(textOf(updated)), zone),
    });
  }
  return todo;
}

/** Since 0.24, a task has a bucket and a position for each view. The first view that has one counts. */
function firstFor(records: JsonObject[], name: string): Map<unknown, unknown> {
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

export function* readVikunja(file: JsonObject[], context: ImportContext): Generator<ImportedTodo> {
  const [projects, seen] = [[...file], new Set<unknown>()];
  for (const project of projects) {
    const fields = trackUnread(context, 'project', new RecordFields(project, IGNORED));
    const [list, tasks] = [fields.text('title'), fields.records('tasks')];
    for (const name of INNER) for (const inner of fields.records(name)) projects.push(inner);
    // Favourites and saved filters have ids under 1, and hold the tasks of others.
    if (Number(project.id) < 1) continue;
    if ('tasks' in project) context.lists.push(list);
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
      const todo = readTask(task, seen.add(task.id ?? task).size, context);
      const bucket = buckets.get(bucketIds.get(task.id) ?? task.bucket_id);
      yield Object.assign(todo, {
        list,
        parent: todo.parent ?? parents.get(task.id),
        order: Number(positions.get(task.id) ?? task.position) || undefined,
        section: textOf(bucket?.title),
        sectionOrder: Number(bucket?.position) || undefined,
      });
    }
  }
}

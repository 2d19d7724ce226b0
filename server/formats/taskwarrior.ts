import { dueOn } from '../calendar/due.ts';
import {
  type ImportContext,
  type ImportedTodo,
  keepAsNote,
  readOrKeep,
} from './import/imported-todo.ts';
import { readInstant, readWrittenDate } from './import/parse-date.ts';
import { ignoredFields, inWords, RecordFields, textOf } from './import/record-fields.ts';
import { intervalInWords } from './import/repeat-intervals.ts';
import { type JsonRecord, textsOf } from './json/parse.ts';

const IGNORED = ignoredFields('id status recur rtype mask imask parent urgency');
const priorities = new Map([
  ['H', 1],
  ['M', 2],
  ['L', 3],
]);
const periods = new Map(
  Object.entries({
    biweekly: '2w',
    fortnight: '2w',
    sennight: '1w',
    bimonthly: '2mo',
    semiannual: '6mo',
    annual: '1y',
    biannual: '2y',
    biyearly: '2y',
  }),
);

/** Such as "weekly", "3d", "2mo" or "P1M", in words that `readRepeat` knows where there are any. */
function repeatOf(recur: string): string {
  const [, count, unit = ''] =
    /^p?(\d*) ?(d|days?|w|wks?|weeks?|m|mos?|mths?|months?|q|qtrs?|quarters?|y|yrs?|years?)$/.exec(
      periods.get(recur) ?? recur.toLowerCase(),
    ) ?? [];
  return unit.startsWith('q')
    ? `every ${Number(count || 1) * 3} months`
    : (intervalInWords(count, unit.charAt(0)) ?? recur);
}

function readTask([line, task]: JsonRecord, zone: string): ImportedTodo {
  const fields = new RecordFields(task, IGNORED);
  const text = (name: string): string => fields.text(name);
  const todo: ImportedTodo = {
    line,
    title: text('description'),
    uid: text('uuid') || undefined,
    done: task.status === 'completed',
    skipped: task.status === 'deleted' ? 'a deleted task' : undefined,
    list: text('project'),
    labels: textsOf(fields.take('tags')),
    fields,
  };
  const instant = (name: string): number | undefined =>
    readOrKeep(todo, name, text(name), (written) => readInstant(written, zone));
  Object.assign(todo, {
    createdAt: instant('entry'),
    editedAt: instant('modified'),
    completedAt: instant('end'),
  });
  todo.priority = readOrKeep(todo, 'priority', text('priority'), (letter) =>
    priorities.get(letter),
  );
  const due = readOrKeep(todo, 'due', text('due'), (written) => readWrittenDate(written, zone));
  // Taskwarrior has no plain days. It writes the day's first or last second.
  todo.due = due?.time === '00:00' || due?.time === '23:59:59' ? dueOn(due.day) : due;
  todo.start = readOrKeep(todo, 'wait', text('wait'), (written) => readWrittenDate(written, zone));
  for (const note of fields.records('annotations'))
    keepAsNote(todo, 'Annotation', inWords(note.description ?? note));
  return todo;
}

/** A repeating task is a template and its occurrences. The last open one gets the repeat rule. */
export function* readTaskwarrior(
  records: JsonRecord[],
  { moment }: ImportContext,
): Generator<ImportedTodo> {
  const lastOpenTasks = new Map<unknown, JsonRecord[1]>();
  for (const [, task] of records) {
    const isOpen = task.status === 'pending' || task.status === 'waiting';
    if (task.parent && isOpen && textOf(task.due) >= textOf(lastOpenTasks.get(task.parent)?.due))
      lastOpenTasks.set(task.parent, task);
  }
  for (const record of records) {
    const [todo, [, task]] = [readTask(record, moment.zone), record];
    if (!task.parent || lastOpenTasks.get(task.parent) === task)
      todo.repeat = repeatOf(textOf(task.recur));
    if (task.status === 'recurring' && lastOpenTasks.has(task.uuid))
      todo.skipped = 'the template of a repeating task';
    yield todo;
  }
}

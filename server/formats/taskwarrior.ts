import { dueOn } from '../calendar/due.ts';
import { type Entry, keep, readOrKeep, type Source } from './entries/entry.ts';
import { bookkeeping, Fields, textOf } from './entries/fields.ts';
import { intervalInWords } from './entries/intervals.ts';
import { readInstant, readWrittenDate } from './entries/written-dates.ts';
import { type JsonRecord, textsOf } from './json/values.ts';

const OWN = bookkeeping('id status recur rtype mask imask parent urgency');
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

function readTask([line, task]: JsonRecord, zone: string): Entry {
  const fields = new Fields(task, OWN);
  const text = (name: string): string => fields.text(name);
  const entry: Entry = {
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
    readOrKeep(entry, name, text(name), (written) => readInstant(written, zone));
  Object.assign(entry, {
    createdAt: instant('entry'),
    editedAt: instant('modified'),
    completedAt: instant('end'),
  });
  entry.priority = readOrKeep(entry, 'priority', text('priority'), (letter) =>
    priorities.get(letter),
  );
  const due = readOrKeep(entry, 'due', text('due'), (written) => readWrittenDate(written, zone));
  // Taskwarrior has no plain days. It writes the day's first or last second.
  entry.due = due?.time === '00:00' || due?.time === '23:59:59' ? dueOn(due.day) : due;
  for (const note of fields.records('annotations'))
    keep(entry, 'Annotation', textOf(note.description ?? note));
  return entry;
}

/** A repeating task is a template and its occurrences. The last one that is open carries the repeat. */
export function* readTaskwarrior(records: JsonRecord[], { moment }: Source): Generator<Entry> {
  const carriers = new Map<unknown, JsonRecord[1]>();
  for (const [, task] of records) {
    const isOpen = task.status === 'pending' || task.status === 'waiting';
    if (task.parent && isOpen && textOf(task.due) >= textOf(carriers.get(task.parent)?.due))
      carriers.set(task.parent, task);
  }
  for (const record of records) {
    const [entry, [, task]] = [readTask(record, moment.zone), record];
    if (!task.parent || carriers.get(task.parent) === task)
      entry.repeat = repeatOf(textOf(task.recur));
    if (task.status === 'recurring' && carriers.has(task.uuid))
      entry.skipped = 'the template of a repeating task';
    yield entry;
  }
}

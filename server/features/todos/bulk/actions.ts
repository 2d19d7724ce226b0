import sql, { empty } from 'sql-template-tag';
import { z } from 'zod';
import { outermost, toWhole, under } from '../../../../entities/family.ts';
import type { Todo } from '../../../../entities/todo.ts';
import { labelsOf, LIMITS, SUBTODO_WEIGHT, type WholeTodo } from '../../../../entities/todo-row.ts';
import { clearable, id, line, oneOf, parse, several } from '../../../http/input.ts';
import type { Fields } from '../../../http/visit.ts';
import { invalid, notFound } from '../../../runtime/errors.ts';
import { pace } from '../../../runtime/pace.ts';
import { type Batch, inFamilies, membersWhere } from '../../../store/batching.ts';
import type { Change } from '../../../store/change.ts';
import { DATED_TIERS, dueCondition, dueRanges } from '../../../store/listing/filter.ts';
import { idsOf } from '../../../store/lists.ts';
import { nameKey } from '../../../text/fold.ts';
import { counted, quoted } from '../../../text/phrases.ts';
import { applyEdit } from '../actions.ts';
import { tick, untick } from '../completing.ts';
import { label, MOST_AT_ONCE, priority, type TodoEdit } from '../input.ts';
import { bringBack } from '../placing.ts';
import { applySchedule, readWhen } from '../scheduling.ts';

/** Changes the todos, and says what it did to `them`. */
type Operation = (change: Change, todos: Todo[], them: string) => Promise<void>;

/** A script sends `value`. A form has a field for each operation, and the error goes beside that. */
function valueOf<Value>(fields: Fields, formField: string, schema: z.ZodType<Value>): Value {
  const name = 'value' in fields || !(formField in fields) ? 'value' : formField;
  const value = parse(z.object({ [name]: schema }), fields)[name];
  if (value === undefined)
    throw invalid({ value: 'This operation needs a value. Send null to clear.' });
  return value as Value;
}

function editing(
  summary: (them: string, change: Change) => string,
  edit: (todo: Todo) => TodoEdit,
): Operation {
  return async (change, todos, them) => {
    change.summary = summary(them, change);
    for (const todo of todos) {
      await applyEdit(change, todo, edit(todo));
      await pace();
    }
  };
}

function withLabel(todo: Todo, name: string): string[] {
  const labels = labelsOf(todo);
  if (labels.some((other) => nameKey(other) === nameKey(name))) return labels;
  if (labels.length < LIMITS.labels) return [...labels, name];
  throw invalid({ value: `${quoted(todo.title)} has ${LIMITS.labels} labels already.` });
}

const operations = {
  complete: () => (change, todos, them) => {
    change.summary = `Completed ${them}.`;
    return tick(change, todos);
  },
  reopen: () => (change, todos, them) => {
    change.summary = `Reopened ${them}.`;
    return untick(change, todos);
  },
  delete: () => async (change, todos, them) => {
    change.summary = `Moved ${them} to the trash.`;
    for (const todo of outermost(todos)) todo.trash(change.now);
  },
  restore: () => async (change, todos, them) => {
    change.summary = `Restored ${them}.`;
    for (const todo of outermost(todos)) await bringBack(change, todo);
  },
  move(fields) {
    const listId = valueOf(fields, 'listId', id('The list'));
    const move = editing(
      (them, { lists }) => `Moved ${them} to ${quoted(lists.toEdit(listId).name)}.`,
      () => ({ listId }),
    );
    return (change, todos, them) => move(change, outermost(todos), them);
  },
  due(fields) {
    const field = 'value' in fields ? 'value' : fields.when ? 'when' : 'date';
    const when = valueOf(fields, field, clearable(line('The date', 400))) ?? null;
    return (change, todos, them) => {
      const { dueAt } = readWhen(when, change.made, field).edit;
      const summary = dueAt === null ? `Took the date off ${them}.` : `Rescheduled ${them}.`;
      return editing(
        () => summary,
        () => ({ when, scope: 'one' }),
      )(change, todos, them);
    };
  },
  priority(fields) {
    const wanted = valueOf(fields, 'priority', clearable(priority));
    return editing(
      (them) => `Set the priority of ${them}.`,
      () => ({ priority: wanted }),
    );
  },
  label(fields) {
    const name = valueOf(fields, 'label', label);
    return editing(
      (them) => `Labelled ${them} ${quoted(name)}.`,
      (todo) => ({ labels: withLabel(todo, name) }),
    );
  },
  unlabel(fields) {
    const name = valueOf(fields, 'label', label);
    return editing(
      (them) => `Took ${quoted(name)} off ${them}.`,
      (todo) => ({ labels: labelsOf(todo).filter((other) => nameKey(other) !== nameKey(name)) }),
    );
  },
} satisfies Record<string, (fields: Fields) => Operation>;

const bulkInput = z.object({
  ids: several('ids', id('Each of ids'), MOST_AT_ONCE).refine(
    (ids) => ids.length > 0,
    'Select at least one todo.',
  ),
  operation: oneOf('operation', Object.keys(operations) as (keyof typeof operations)[]),
});

/** The answer holds every todo whole, and is written in one step. */
const MOST_WEIGHT = 12_000_000;

function checkWeight(weight: number): void {
  if (weight <= MOST_WEIGHT) return;
  throw invalid({
    ids: 'These todos hold too much text or too many subtodos for one change. Select fewer.',
  });
}

/** A subtodo stands in the answer once for each selected todo above it. */
function weightBelow(todo: Todo): number {
  const weigh = ({ description, labels }: Todo): number =>
    SUBTODO_WEIGHT + description.length + 10 * labels.length;
  return under(todo).reduce((sum, sub) => sum + weigh(sub), 0);
}

/** In the order given, but for two operations in which one todo's turn bears on another's. */
async function batchesOf(
  { tx, lists }: Change,
  ids: number[],
  operation: string,
): Promise<Batch[]> {
  const { anyOf } = tx.dialect;
  const wanted = [...new Set(ids)];
  const found = await membersWhere(
    tx,
    sql`id in ${anyOf(wanted)} and list_id in ${anyOf(idsOf(lists.all))}
      order by ${operation === 'restore' ? sql`deleted_at desc, tier,` : empty} id desc`,
  );
  if (found.length < wanted.length) throw notFound('todo');
  // Reopening one of a series may take the next away, and a subtodo comes back under its parent.
  if (operation !== 'reopen' && operation !== 'restore')
    found.sort((a, b) => wanted.indexOf(a.id) - wanted.indexOf(b.id));
  const batches: Batch[] = [];
  for await (const batch of inFamilies(tx, found)) batches.push(batch);
  checkWeight(batches.reduce((sum, { weight }) => sum + weight, 0));
  return batches;
}

/** Checks the input, and gives the action that it asks for. */
export function bulkAction(fields: Fields): (change: Change) => Promise<WholeTodo[]> {
  const { ids, operation } = parse(bulkInput, { ids: [], ...fields });
  const operate: Operation = operations[operation](fields);
  const them = counted(new Set(ids).size, 'todo');
  return async (change) => {
    const wholes: WholeTodo[] = [];
    let below = 0;
    for (const batch of await batchesOf(change, ids, operation)) {
      const todos = await change.todos(batch.ids, { trashToo: operation === 'restore' });
      for (const todo of todos) checkWeight((below += weightBelow(todo)));
      await operate(change, todos, them);
      await change.save();
      wholes.push(...todos.map(toWhole));
      await pace();
    }
    return wholes.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
  };
}

/** Moves to today what was due on an earlier day, each todo at the time that it had. */
export async function moveOverdue(change: Change): Promise<number> {
  const { tx, lists, moment, now } = change;
  change.summary = 'Moved the overdue todos to today.';
  const count = await change.each(
    sql`list_id in ${tx.dialect.anyOf(idsOf(lists.editable))} and status = 'incomplete'
      and tier in ${tx.dialect.anyOf(DATED_TIERS)} and deleted_at is null and ${dueCondition(dueRanges('earlier', moment))}`,
    (todo) => {
      applySchedule(todo, { date: moment.today, scope: 'one' }, moment);
      todo.editedAt = now;
    },
  );
  change.summary = count
    ? `Moved ${counted(count, 'overdue todo')} to today.`
    : 'Nothing is overdue.';
  return count;
}

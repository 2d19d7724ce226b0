import sql from 'sql-template-tag';
import { z } from 'zod';
import type { Todo } from '../../../../entities/todo.ts';
import { labelsOf, LIMITS, type TodoState } from '../../../../entities/todo-row.ts';
import { clearable, id, line, oneOf, parse, several } from '../../../http/input.ts';
import type { Fields } from '../../../http/visit.ts';
import { inBatches } from '../../../runtime/batches.ts';
import { invalid } from '../../../runtime/errors.ts';
import { pace } from '../../../runtime/pace.ts';
import type { Change } from '../../../store/change.ts';
import { dueCondition, dueRanges } from '../../../store/listing/filter.ts';
import { idsOf } from '../../../store/lists.ts';
import { weigh } from '../../../store/todos.ts';
import { nameKey } from '../../../text/fold.ts';
import { counted, quoted } from '../../../text/phrases.ts';
import { applyEdit, bringBack, tick, untick } from '../actions.ts';
import { label, MOST_AT_ONCE, priority, type TodoEdit } from '../input.ts';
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
    for (const todo of todos) todo.trash(change.now);
  },
  restore: () => async (change, todos, them) => {
    change.summary = `Restored ${them}.`;
    for (const todo of todos) await bringBack(change, todo);
  },
  move(fields) {
    const listId = valueOf(fields, 'listId', id('The list'));
    return editing(
      (them, { lists }) => `Moved ${them} to ${quoted(lists.toEdit(listId).name)}.`,
      () => ({ listId }),
    );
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

/** Checks the input, and gives the action that it asks for. */
export function bulkAction(fields: Fields): (change: Change) => Promise<TodoState[]> {
  const { ids, operation } = parse(bulkInput, { ids: [], ...fields });
  const operate: Operation = operations[operation](fields);
  return async (change) => {
    const { anyOf } = change.tx.dialect;
    const mine = sql`list_id in ${anyOf(idsOf(change.lists.all))}`;
    const weighed = await weigh(change.tx, sql`id in ${anyOf(ids)} and ${mine}`);
    const weights = new Map(weighed.map(({ id, weight }) => [id, weight]));
    if (weighed.reduce((sum, { weight }) => sum + weight, 0) > MOST_WEIGHT) {
      throw invalid({
        ids: 'These todos hold too much text or too many subtodos for one change. Select fewer.',
      });
    }
    const chosen = new Set(ids);
    const states: TodoState[] = [];
    // The earlier of a series come last, as reopening one may take the next away.
    for (const batch of inBatches(
      [...chosen].sort((a, b) => (operation === 'reopen' ? b - a : 0)),
      (id) => weights.get(id) ?? 0,
    )) {
      const todos = await change.todos(batch, { trashToo: operation === 'restore' });
      await operate(change, todos, counted(chosen.size, 'todo'));
      await change.save();
      states.push(...todos.map((todo) => todo.toState()));
      await pace();
    }
    return states.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
  };
}

/** Moves to today what was due on an earlier day, each todo at the time that it had. */
export async function moveOverdue(change: Change): Promise<number> {
  const { tx, lists, moment, now } = change;
  change.summary = 'Moved the overdue todos to today.';
  const count = await change.each(
    sql`list_id in ${tx.dialect.anyOf(idsOf(lists.editable))} and status = 'incomplete'
      and deleted_at is null and ${dueCondition(dueRanges('earlier', moment))}`,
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

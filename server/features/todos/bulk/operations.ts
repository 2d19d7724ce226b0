// What can be done to many todos at once, and the fields that ask for it.
import { z } from 'zod';
import { outermost } from '../../../../entities/family.ts';
import type { Todo } from '../../../../entities/todo.ts';
import { labelsOf, LIMITS } from '../../../../entities/todo-row.ts';
import { clearable, id, line, oneOf, parse, several } from '../../../http/input.ts';
import type { Fields } from '../../../http/visit.ts';
import { invalid } from '../../../runtime/errors.ts';
import { pace } from '../../../runtime/pace.ts';
import type { Change } from '../../../store/change.ts';
import { sharedAmong } from '../../../store/list-names.ts';
import { nameKey } from '../../../text/fold.ts';
import { quoted } from '../../../text/phrases.ts';
import { applyEdit } from '../actions.ts';
import { tick, untick } from '../completing.ts';
import { label, MOST_AT_ONCE, priority, type TodoEdit } from '../input.ts';
import { bringBack } from '../placing.ts';
import { readWhen } from '../scheduling.ts';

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
      (them, { lists }) => {
        const list = lists.toEdit(listId);
        return `Moved ${them} to ${quoted(list.name)}.${sharedAmong([list])}`;
      },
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

export interface Bulk {
  ids: number[];
  operation: keyof typeof operations;
  operate: Operation;
}

export function parseBulk(fields: Fields): Bulk {
  const { ids, operation } = parse(bulkInput, { ids: [], ...fields });
  return { ids, operation, operate: operations[operation](fields) };
}

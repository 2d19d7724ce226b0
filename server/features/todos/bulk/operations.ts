// What can be done to many todos at once, and the fields that ask for it.
import { z } from 'zod';
import { outermost } from '../../../../entities/family.ts';
import { labelsOf } from '../../../../entities/todo-row.ts';
import { LIMITS } from '../../../../entities/todo-values.ts';
import type { Todo } from '../../../../entities/todo.ts';
import { clearable, type Fields, id, line, oneOf, parse, several } from '../../../http/input.ts';
import { invalid } from '../../../runtime/errors.ts';
import { pace } from '../../../runtime/pace.ts';
import type { Change } from '../../../store/change.ts';
import { sharedAmong } from '../../../store/list-names.ts';
import { nameKey } from '../../../text/fold.ts';
import { quoted } from '../../../text/strings.ts';
import { applyEdit } from '../actions.ts';
import { tick, untick } from '../complete.ts';
import { label, MOST_AT_ONCE, priority, type TodoEdit } from '../input.ts';
import { bringBack } from '../placement.ts';
import { readWhen } from '../schedule.ts';

interface Operation {
  apply: (change: Change, todos: Todo[]) => Promise<void> | void;
  /** Says what it did to `them`, who are those that really changed. */
  summary: (them: string, change: Change) => string;
}

/** A script sends `value`. A form has a field for each operation, and the error goes beside that. */
function valueOf<Value>(fields: Fields, formField: string, schema: z.ZodType<Value>): Value {
  const name = 'value' in fields || !(formField in fields) ? 'value' : formField;
  const value = parse(z.object({ [name]: schema }), fields)[name];
  if (value === undefined)
    throw invalid({ value: 'This operation needs a value. Send null to clear.' });
  return value as Value;
}

function editing(edit: (todo: Todo) => TodoEdit): Operation['apply'] {
  return async (change, todos) => {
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
  complete: () => ({ apply: tick, summary: (them) => `Completed ${them}.` }),
  reopen: () => ({ apply: untick, summary: (them) => `Reopened ${them}.` }),
  delete: () => ({
    apply(change, todos) {
      for (const todo of outermost(todos)) todo.trash(change.now);
    },
    summary: (them) => `Moved ${them} to the trash.`,
  }),
  restore: () => ({
    async apply(change, todos) {
      for (const todo of outermost(todos)) await bringBack(change, todo);
    },
    summary: (them) => `Restored ${them}.`,
  }),
  move(fields) {
    const listId = valueOf(fields, 'listId', id('The list'));
    return {
      apply: (change, todos) => editing(() => ({ listId }))(change, outermost(todos)),
      summary(them, { lists }) {
        const list = lists.toEdit(listId);
        return `Moved ${them} to ${quoted(list.name)}.${sharedAmong([list])}`;
      },
    };
  },
  due(fields) {
    const field = 'value' in fields ? 'value' : fields.when ? 'when' : 'date';
    const when = valueOf(fields, field, clearable(line('The date', 400))) ?? null;
    const clears = ({ made }: Change): boolean => readWhen(when, made, field).edit.dueAt === null;
    return {
      apply(change, todos) {
        // Words that are no date are refused under the name of their own field.
        readWhen(when, change.made, field);
        return editing(() => ({ when, scope: 'one' }))(change, todos);
      },
      summary: (them, change) =>
        clears(change) ? `Took the date off ${them}.` : `Rescheduled ${them}.`,
    };
  },
  priority(fields) {
    const wanted = valueOf(fields, 'priority', clearable(priority));
    return {
      apply: editing(() => ({ priority: wanted })),
      summary: (them) => `Set the priority of ${them}.`,
    };
  },
  label(fields) {
    const name = valueOf(fields, 'label', label);
    return {
      apply: editing((todo) => ({ labels: withLabel(todo, name) })),
      summary: (them) => `Labelled ${them} ${quoted(name)}.`,
    };
  },
  unlabel(fields) {
    const name = valueOf(fields, 'label', label);
    const isOther = (other: string): boolean => nameKey(other) !== nameKey(name);
    return {
      apply: editing((todo) => ({ labels: labelsOf(todo).filter(isOther) })),
      summary: (them) => `Took ${quoted(name)} off ${them}.`,
    };
  },
} satisfies Record<string, (fields: Fields) => Operation>;

const bulkInput = z.object({
  ids: several('ids', id('Each of ids'), MOST_AT_ONCE).refine(
    (ids) => ids.length > 0,
    'Select at least one todo.',
  ),
  operation: oneOf('operation', Object.keys(operations) as (keyof typeof operations)[]),
});

export interface Bulk extends Operation {
  ids: number[];
  operation: keyof typeof operations;
}

/** The box for every todo of a view holds all their ids, and stands in for the rows' own boxes. */
const everyId = ({ allIds }: Fields): Fields => (allIds ? { ids: allIds } : {});

export function parseBulk(fields: Fields): Bulk {
  const { ids, operation } = parse(bulkInput, { ids: [], ...fields, ...everyId(fields) });
  return { ids, operation, ...operations[operation](fields) };
}

// What can be done to many todos at once.
import { outermost } from '../../../../entities/family.ts';
import { labelsOf } from '../../../../entities/todo-row.ts';
import { LIMITS } from '../../../../entities/todo-values.ts';
import type { Todo } from '../../../../entities/todo.ts';
import { dueOn, seenFrom } from '../../../calendar/due.ts';
import { dueByName } from '../../../calendar/format.ts';
import { invalid } from '../../../runtime/errors.ts';
import { pace } from '../../../runtime/pace.ts';
import type { Change } from '../../../store/change.ts';
import { sharedAmong } from '../../../store/same-named-lists.ts';
import { nameKey } from '../../../text/fold.ts';
import { quoted } from '../../../text/strings.ts';
import { applyEdit } from '../actions.ts';
import { tick, untick } from '../../../store/complete.ts';
import type { TodoEdit } from '../input.ts';
import { restoreInPlace } from '../placement.ts';
import { readWhen } from '../schedule.ts';
import { readStart, setStart } from '../start.ts';
import type { BulkInput } from './input.ts';

interface Operation {
  apply: (change: Change, todos: Todo[]) => Promise<void> | void;
  /** Says what it did to `them`, who are those that really changed. */
  summary: (them: string, change: Change, todos: Todo[]) => string;
}

/** `value`, or else the form's own field. Null is a value, and clears. */
function given<Value>(value: Value | undefined, ofForm: Value | undefined, missing: string): Value {
  const found = value === undefined ? ofForm : value;
  if (found === undefined) throw invalid({ value: missing });
  return found;
}

const NEEDS_VALUE = 'This operation needs a value. Send null to clear.';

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

const withoutValue = {
  complete: { apply: tick, summary: (them) => `Completed ${them}.` },
  reopen: { apply: untick, summary: (them) => `Reopened ${them}.` },
  delete: {
    apply(change, todos) {
      for (const todo of outermost(todos)) todo.trash(change.now);
    },
    summary: (them) => `Moved ${them} to the trash.`,
  },
  restore: {
    async apply(change, todos) {
      for (const todo of outermost(todos)) await restoreInPlace(change, todo);
    },
    summary: (them) => `Restored ${them}.`,
  },
} satisfies Record<string, Operation>;

function moving(listId: number): Operation {
  return {
    apply: (change, todos) => editing(() => ({ listId }))(change, outermost(todos)),
    summary(them, { lists }) {
      const list = lists.toEdit(listId);
      return `Moved ${them} to ${quoted(list.name)}.${sharedAmong([list])}`;
    },
  };
}

/** A day alone keeps each todo's time, and a time each one's day, so their dates may differ. */
function rescheduled(them: string, { moment }: Change, todos: Todo[]): string {
  const dues = todos.flatMap(({ due }) => due ?? []);
  for (const dates of [dues, dues.map((due) => dueOn(seenFrom(due, moment.zone).day))]) {
    const [name, ...others] = new Set(dates.map((due) => dueByName(due, moment)));
    if (others.length === 0) return `Rescheduled ${them} for ${name}.`;
  }
  return `Rescheduled ${them}.`;
}

/** Words that are no date are refused under the name of their own `field`. */
function rescheduling({ made }: Change, when: string | null, field: string): Operation {
  const clears = readWhen(when, made, field).edit.dueAt === null;
  return {
    apply: editing(() => ({ when, scope: 'one' })),
    summary: clears ? (them) => `Took the date off ${them}.` : rescheduled,
  };
}

function starting({ made, moment }: Change, text: string | null, field: string): Operation {
  const day = readStart(text, made, field);
  return {
    async apply(change, todos) {
      for (const todo of todos.filter(({ start }) => start !== day)) {
        setStart(todo, day, moment, field);
        todo.editedAt = change.now;
        await pace();
      }
    },
    summary: (them) =>
      day
        ? `Set ${them} to start ${dueByName(dueOn(day), moment)}.`
        : `Took the start off ${them}.`,
  };
}

function labelling(name: string): Operation {
  return {
    apply: editing((todo) => ({ labels: withLabel(todo, name) })),
    summary: (them) => `Labelled ${them} with ${quoted(name)}.`,
  };
}

function unlabelling(name: string): Operation {
  const isOther = (other: string): boolean => nameKey(other) !== nameKey(name);
  return {
    apply: editing((todo) => ({ labels: labelsOf(todo).filter(isOther) })),
    summary: (them) => `Took ${quoted(name)} off ${them}.`,
  };
}

export function operationFor(change: Change, input: BulkInput): Operation {
  switch (input.operation) {
    case 'move':
      return moving(
        given(
          input.value,
          input.listId,
          `The list must be a whole number from 0 to ${Number.MAX_SAFE_INTEGER}.`,
        ),
      );
    case 'due': {
      const field = input.value !== undefined ? 'value' : input.when ? 'when' : 'date';
      return rescheduling(change, given(input[field], undefined, NEEDS_VALUE), field);
    }
    case 'start': {
      const field = input.value === undefined ? 'startsOn' : 'value';
      return starting(change, given(input[field], undefined, NEEDS_VALUE), field);
    }
    case 'priority': {
      const priority = given(input.value, input.priority, NEEDS_VALUE);
      return {
        apply: editing(() => ({ priority })),
        summary: (them) =>
          priority ? `Gave ${them} priority ${priority}.` : `Took the priority off ${them}.`,
      };
    }
    case 'label':
      return labelling(given(input.value, input.label, 'A label is required.'));
    case 'unlabel':
      return unlabelling(given(input.value, input.label, 'A label is required.'));
    default:
      return withoutValue[input.operation];
  }
}

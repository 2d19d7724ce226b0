// Which events a todo's before and after amount to.
import { attachmentsOf } from '../../entities/attachment.ts';
import type { Changes, EventType, FieldValue } from '../../entities/event.ts';
import type { JsonField } from '../../entities/field-rules.ts';
import { type FieldName, fieldsWhere, todoFields } from '../../entities/todo-fields.ts';
import { dueOf, type TodoState } from '../../entities/todo-row.ts';
import { zonedText } from '../calendar/due.ts';
import { firstCharacters } from '../text/strings.ts';
import type { NewEvent } from './events.ts';
import { followsParent, type TodoDiff } from './todo-diff.ts';

/** An event holds this much of a text. Each tick of a box in a long description would store it twice. */
const MOST_KEPT = 2000;

const recorded = fieldsWhere(({ inHistory }) => inHistory).map((field) => {
  const { name = field, convert } = todoFields[field].inJson as JsonField;
  return { field, name, convert };
});

/** As JSON gives it, except that a due time keeps its own zone until it is read. */
function valueOf(todo: TodoState, field: FieldName, convert: JsonField['convert']): FieldValue {
  if (field === 'dueDay') return todo.dueDay && zonedText(dueOf(todo)!);
  const value = (convert ? convert(todo[field] as never, todo, 'UTC') : todo[field]) as FieldValue;
  return typeof value === 'string' ? firstCharacters(value, MOST_KEPT) : value;
}

function changesOf(before: TodoState, after: TodoState): Changes {
  const changes: Changes = {};
  const isCarried = followsParent(before, after);
  for (const { field, name, convert } of recorded) {
    const compared = field === 'dueDay' ? 'dueKey' : field;
    if (before[compared] === after[compared]) continue;
    if (isCarried && todoFields[field].inUndo === 'inherited') continue;
    changes[name] = { from: valueOf(before, field, convert), to: valueOf(after, field, convert) };
  }
  return changes;
}

function typeOf(before: TodoState, after: TodoState, changes: Changes): EventType | undefined {
  // What is done to a subtodo on its way into or out of the trash is part of its parent's event.
  if (before.deletedAt ?? after.deletedAt) {
    if (followsParent(before, after) || (before.deletedAt && after.deletedAt)) return undefined;
    return after.deletedAt ? 'todo.deleted' : 'todo.restored';
  }
  if (changes.status) return after.status === 'complete' ? 'todo.completed' : 'todo.reopened';
  return Object.keys(changes).length > 0 ? 'todo.updated' : undefined;
}

/** A move is an event in both lists. The list that the todo has left learns nothing else of the change. */
function eventsOfEdit(todoId: number, before: TodoState, after: TodoState): NewEvent[] {
  const changes = changesOf(before, after);
  const type = typeOf(before, after, changes);
  if (!type) return [];
  const event = { todoId, type, listId: after.listId, title: after.title, changes };
  if (!changes.listId || before.deletedAt) return [event];
  const left = { listId: before.listId, title: before.title, changes: { listId: changes.listId } };
  return [{ todoId, ...left, type: 'todo.updated', subjectId: after.listId }, event];
}

/** Each has the file's name as what it changed, since the file itself may be gone when it is read. */
function eventsOfFiles(todoId: number, before: TodoState, after: TodoState): NewEvent[] {
  if (before.attachments === after.attachments) return [];
  const about = { todoId, listId: after.listId, title: after.title };
  const namesOnlyOf = (one: TodoState, other: TodoState): string[] => {
    const known = new Set(attachmentsOf(other).map(({ id }) => id));
    return attachmentsOf(one).flatMap(({ id, name }) => (known.has(id) ? [] : name));
  };
  return [
    ...namesOnlyOf(after, before).map((to): NewEvent => {
      return { ...about, type: 'attachment.created', changes: { name: { from: null, to } } };
    }),
    ...namesOnlyOf(before, after).map((from): NewEvent => {
      return { ...about, type: 'attachment.deleted', changes: { name: { from, to: null } } };
    }),
  ];
}

/** A new todo's subtodos and a repeat's next occurrence merely follow, and so have no events. */
export function eventsOf(diffs: TodoDiff[]): NewEvent[] {
  const added = new Set(diffs.flatMap(({ id, before }) => (before ? [] : id)));
  const successors = new Set(diffs.map(({ after }) => after?.nextId));
  return diffs.flatMap(({ id, before, after }): NewEvent[] => {
    if (!after) return [];
    if (before) return [...eventsOfEdit(id, before, after), ...eventsOfFiles(id, before, after)];
    if (successors.has(id) || added.has(after.parentId ?? 0)) return [];
    return [{ type: 'todo.created', listId: after.listId, todoId: id, title: after.title }];
  });
}

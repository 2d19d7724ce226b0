import { entriesUnder, type SubTodoEntry } from '../../../entities/outline.ts';
import {
  dueOf,
  labelsOf,
  NO_PRIORITY,
  type TodoRow,
  type WholeTodo,
} from '../../../entities/todo-row.ts';
import { isoInstant } from '../../calendar/days.ts';
import { formatDue } from '../../calendar/due.ts';

function fieldsOf(todo: TodoRow, zone: string): object {
  const due = dueOf(todo);
  return {
    id: todo.id,
    uid: todo.uid,
    title: todo.title,
    description: todo.description,
    status: todo.status,
    dueAt: due && formatDue(due, zone),
    timeZone: todo.timeZone,
    priority: todo.priority === NO_PRIORITY ? null : todo.priority,
    labels: labelsOf(todo),
    listId: todo.listId,
    sectionId: todo.sectionId || null,
    parentId: todo.parentId,
    assigneeId: todo.assigneeId,
    version: todo.version,
    repeat: todo.repeat,
    repeatFrom: todo.repeatFrom,
    repeatStart: todo.repeatStart,
    movedFrom: todo.movedFrom,
    createdAt: isoInstant(todo.createdAt),
    editedAt: isoInstant(todo.editedAt),
    completedAt: isoInstant(todo.completedAt),
    deletedAt: isoInstant(todo.deletedAt) ?? undefined,
    subTodoCount: todo.subTodoCount,
    subTodoDoneCount: todo.subTodoDoneCount,
  };
}

export function subTodoJson(sub: SubTodoEntry, zone: string): object {
  const { entryId, id, todoId, depth } = sub;
  return { ...fieldsOf(sub, zone), id: entryId, ownId: id, todoId, depth };
}

/** A todo for a reader in `zone`. It has `subTodos` when they were loaded with it. */
export function todoJson(todo: TodoRow | WholeTodo, zone: string): object {
  const fields = fieldsOf(todo, zone);
  if (!('subTodos' in todo)) return fields;
  return { ...fields, subTodos: entriesUnder(todo).map((sub) => subTodoJson(sub, zone)) };
}

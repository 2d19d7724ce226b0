import type { SubTodoRow } from '../../../entities/sub-todo.ts';
import { dueOf, labelsOf, NO_PRIORITY, type TodoRow } from '../../../entities/todo-row.ts';
import { isoInstant } from '../../calendar/days.ts';
import { formatDue } from '../../calendar/due.ts';

export function subTodoJson(subTodo: SubTodoRow): object {
  return {
    id: subTodo.id,
    uid: subTodo.uid,
    todoId: subTodo.todoId,
    title: subTodo.title,
    status: subTodo.status,
    createdAt: isoInstant(subTodo.createdAt),
    editedAt: isoInstant(subTodo.editedAt),
    completedAt: isoInstant(subTodo.completedAt),
  };
}

/** A todo for a reader in `zone`. It has `subTodos` when they were loaded with it. */
export function todoJson(todo: TodoRow & { subTodos?: SubTodoRow[] }, zone: string): object {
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
    subTodos: todo.subTodos?.map(subTodoJson),
  };
}

import { defineEntity, p } from '@mikro-orm/core';

export const STATUSES = ['incomplete', 'complete'] as const;
export type Status = (typeof STATUSES)[number];

export interface SubTodoRow {
  id: number;
  uid: string;
  todoId: number;
  title: string;
  status: Status;
  createdAt: number;
  editedAt: number | null;
  completedAt: number | null;
}

const schema = defineEntity({
  name: 'SubTodo',
  tableName: 'sub_todos',
  properties: {
    id: p.integer().primary(),
    uid: p.text(),
    todoId: p.integer(),
    title: p.text(),
    status: p.text().$type<Status>(),
    createdAt: p.integer(),
    editedAt: p.integer().nullable(),
    completedAt: p.integer().nullable(),
  },
});

export class SubTodo extends schema.class {
  rename(title: string, now: number): void {
    if (title === this.title) return;
    this.title = title;
    this.editedAt = now;
  }

  complete(now: number): void {
    this.status = 'complete';
    this.completedAt ??= now;
  }

  reopen(): void {
    this.status = 'incomplete';
    this.completedAt = null;
  }

  toRow(): SubTodoRow {
    const { id, uid, todoId, title, status, createdAt, editedAt = null, completedAt = null } = this;
    return { id, uid, todoId, title, status, createdAt, editedAt, completedAt };
  }
}

schema.setClass(SubTodo);

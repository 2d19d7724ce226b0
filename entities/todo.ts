import { randomUUID } from 'node:crypto';
import { defineEntity } from '@mikro-orm/core';
import { dayNumber } from '../server/calendar/days.ts';
import { type Due, type Moment, zonedText } from '../server/calendar/due.ts';
import { following, nextOccurrence } from '../server/calendar/occurrences.ts';
import type { Series } from '../server/calendar/repeat.ts';
import { nameKey, sortKey } from '../server/text/fold.ts';
import { labelBit } from '../server/text/search-words.ts';
import { SubTodo } from './sub-todo.ts';
import { todoFields } from './todo-fields.ts';
import { dueOf, NO_PRIORITY, seriesOf, type TodoRow, type TodoState } from './todo-row.ts';

const schema = defineEntity({ name: 'Todo', tableName: 'todos', properties: todoFields });
const stored = Object.keys(todoFields) as (keyof typeof todoFields)[];

/** Its verbs are safe to repeat. `Change` saves it, with its subtodos, and counts its version. */
export class Todo extends schema.class {
  /** Filled by whoever loads the todo. */
  declare subTodos: SubTodo[];

  static draft(title: string, listId: number, userId: number, now: number): Todo {
    const todo = Object.assign(new Todo(), {
      uid: randomUUID(),
      listId,
      description: '',
      status: 'incomplete',
      priority: NO_PRIORITY,
      labels: '[]',
      labelBits: 0,
      version: 1,
      createdBy: userId,
      createdAt: now,
      subTodos: [],
    });
    todo.rename(title);
    todo.schedule(null);
    return todo;
  }

  get due(): Due | null {
    return dueOf(this as TodoRow);
  }

  get series(): Series | null {
    return seriesOf(this as TodoRow);
  }

  rename(title: string): void {
    this.title = title;
    this.titleKey = sortKey(title);
  }

  /** Moves this occurrence only. Without a due date there is nothing to repeat. */
  schedule(due: Due | null): void {
    this.dueKind = due ? (due.time === null ? 'day' : 'time') : 'none';
    this.dueKey = due ? (due.instant ?? dayNumber(due.day)) : 0;
    this.dueDay = due?.day ?? null;
    this.dueTime = due?.time ?? null;
    this.timeZone = due?.zone ?? null;
    if (!due) this.repeatAs(null);
  }

  repeatAs(series: Series | null): void {
    this.repeat = series?.rule ?? null;
    this.repeatFrom = series?.from ?? 'due';
    this.repeatStart = series?.start ?? null;
    this.movedFrom = series?.movedFrom ? zonedText(series.movedFrom) : null;
  }

  /** Goes on to the repeat's next date. False if it has none. */
  skip(moment: Moment): boolean {
    const { series, due } = this;
    const next = series && due && following({ series, due }, moment);
    if (!next) return false;
    this.schedule(next.due);
    this.repeatAs(next.series);
    return true;
  }

  prioritise(priority: number | null): void {
    this.priority = priority ?? NO_PRIORITY;
  }

  /** Of two spellings of one label, the first stays. */
  relabel(labels: string[]): void {
    const byKey = Map.groupBy(labels, nameKey);
    this.labels = JSON.stringify([...byKey.values()].map(([first]) => first));
    this.labelBits = labels.reduce((bits, label) => bits | labelBit(label), 0);
  }

  complete(userId: number, now: number): void {
    if (this.status === 'complete') return;
    this.status = 'complete';
    this.completedAt = now;
    this.completedBy = userId;
  }

  reopen(): void {
    this.status = 'incomplete';
    this.completedAt = null;
    this.completedBy = null;
  }

  trash(now: number): void {
    this.deletedAt ??= now;
  }

  restore(): void {
    this.deletedAt = null;
  }

  addSubTodo(title: string, now: number): SubTodo {
    const fields = { uid: randomUUID(), title, status: 'incomplete', createdAt: now };
    const subTodo = Object.assign(new SubTodo(), fields);
    this.subTodos.push(subTodo);
    return subTodo;
  }

  removeSubTodo(subTodo: SubTodo): void {
    this.subTodos = this.subTodos.filter((other) => other !== subTodo);
  }

  countSubTodos(): void {
    this.subTodoCount = this.subTodos.length;
    this.subTodoDoneCount = this.subTodos.filter(({ status }) => status === 'complete').length;
  }

  /** A fresh copy that is due when the repeat next is, or null when the series has ended. */
  successor(completed: Moment, now: number): Todo | null {
    const { series, due } = this;
    const next = series && due && nextOccurrence(series, due, completed);
    if (!next) return null;
    const { description, priority, labels, labelBits, assigneeId, createdBy } = this;
    const todo = Todo.draft(this.title, this.listId, 0, now);
    Object.assign(todo, { description, priority, labels, labelBits, assigneeId, createdBy });
    todo.schedule(next.due);
    todo.repeatAs(next.series);
    for (const { title } of this.subTodos) todo.addSubTodo(title, now);
    return todo;
  }

  toState(): TodoState {
    const state: Record<string, unknown> = { subTodos: this.subTodos.map((sub) => sub.toRow()) };
    for (const name of stored) state[name] = this[name] ?? null;
    return state as unknown as TodoState;
  }
}

schema.setClass(Todo);

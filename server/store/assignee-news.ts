// What an assignee is told when someone else gives them a todo, or changes one of theirs.
import { dueOf } from '../../entities/todo-row.ts';
import type { Todo } from '../../entities/todo.ts';
import { dueInFull } from '../calendar/format.ts';
import type { Transaction } from '../database/database.ts';
import { counted, quoted } from '../text/strings.ts';
import { withdrawUnsent } from './notifications.ts';
import { type News, tellMembers } from './tell-members.ts';
import type { TodoEvent } from './todo-events.ts';

/** Past so many of their todos in one list, a change is one notification that counts them. */
const MOST_NAMED = 4;

export function newsOfAssignments(todos: Todo[], now: number): News[] {
  return todos
    .filter(({ isHandedOver, assigneeId }) => isHandedOver && assigneeId)
    .map(({ id, listId, assigneeId, dueKey, title }) => ({
      kind: 'assigned',
      userId: assigneeId!,
      todoId: id,
      listId,
      dueKey,
      title,
      body: (name) => `${name} assigned this to you.`,
      fireAt: now,
    }));
}

/** What to tell whoever had the todo before the event, if anything. */
function bodyOf({ type, changes = {}, diff }: TodoEvent): News['body'] | undefined {
  if (type === 'todo.deleted') return (name) => `${name} deleted this.`;
  if (type === 'todo.completed') return (name) => `${name} completed this.`;
  if (changes.assigneeId) return (name) => `${name} took this off you.`;
  if (!changes.dueAt) return undefined;
  const [from, to] = [dueOf(diff.before!), dueOf(diff.after!)];
  if (!to) return (name) => `${name} took the date off this.`;
  if (!from) return (name, moment) => `${name} set the date to ${dueInFull(to, moment)}.`;
  return (name, moment) =>
    `${name} moved the date from ${dueInFull(from, moment)} to ${dueInFull(to, moment)}.`;
}

/** Gathers one change's news, which may come in many batches. */
export class AssigneeNews {
  /** By assignee and list. */
  readonly #gathered = new Map<string, { first: News[]; count: number }>();
  /** The assigned todos that are open again, so that it is no news that they were done or deleted. */
  readonly #revived: number[] = [];

  note(event: TodoEvent, eventId: number, byId: number): void {
    const { type, listId, todoId, title, diff } = event;
    const userId = diff.before?.assigneeId;
    if (!userId || userId === byId) return;
    if (type === 'todo.reopened' || type === 'todo.restored') this.#revived.push(todoId);
    const body = bodyOf(event);
    if (!body) return;
    const gathered = this.#gathered.get(`${userId} ${listId}`) ?? { first: [], count: 0 };
    this.#gathered.set(`${userId} ${listId}`, gathered);
    if (++gathered.count > MOST_NAMED) return;
    const about = { userId, listId, todoId, title, dueKey: 0, fireAt: eventId };
    gathered.first.push({ ...about, kind: 'changed', body });
  }

  async send(tx: Transaction, byId: number, now: number): Promise<void> {
    await withdrawUnsent(tx, this.#revived);
    const news = [...this.#gathered.values()].flatMap(({ first, count }): News[] => {
      if (count <= MOST_NAMED) return first;
      const example = quoted(first[0]!.title);
      const body = (name: string): string =>
        `${name} changed them all at once, such as ${example}.`;
      return [{ ...first[0]!, todoId: 0, title: `${counted(count, 'todo')} of yours`, body }];
    });
    await tellMembers(tx, news, byId, now);
  }
}

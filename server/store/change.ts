import type { Sql } from 'sql-template-tag';
import { SubTodo } from '../../entities/sub-todo.ts';
import { Todo } from '../../entities/todo.ts';
import type { TodoState } from '../../entities/todo-row.ts';
import type { Moment } from '../calendar/due.ts';
import type { Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { notFound } from '../runtime/errors.ts';
import { pace } from '../runtime/pace.ts';
import { insertTodos } from './inserts.ts';
import { openEntry, previousOf, type Step, writeSteps } from './journal.ts';
import { checkMayEdit, idsOf, MyLists } from './lists.ts';
import { signalMembers } from './members.ts';
import type { Revision } from './revision.ts';
import { updateSearchIndex } from './search-index.ts';
import { updateTallies } from './tallies.ts';
import { weigh } from './todos.ts';

export interface Author {
  userId: number;
  moment: Moment;
  /** When the user asked for it, if it has waited since. */
  made?: Moment;
  /** The browser tab that asked for the change. */
  tab?: string;
}

// An open edit form holds none of these, so a change to them does not make it stale.
const unversioned = ['subTodoCount', 'subTodoDoneCount', 'changeId', 'nextId'];

/**
 * One undoable step by one user. Actions load todos through it, call their verbs, and `save`,
 * which keeps the undo journal, the counts and the search index in step with them.
 */
export class Change {
  readonly tx: Transaction;
  readonly userId: number;
  /** The present, for what is stored and said. */
  readonly moment: Moment;
  readonly now: number;
  /** When the user asked, which is what “tomorrow” and a repeat's next date count from. */
  readonly made: Moment;
  readonly lists: MyLists;
  /** Unset until something has really changed. */
  id: number | undefined;
  /** What happened, for the notice and for Undo. Set it before saving. */
  summary = '';
  /** Off for what cannot be undone, and for an undo itself. */
  journalled = true;
  readonly #tracked = new Map<Todo, { before: TodoState | null; subTodos: SubTodo[] }>();
  readonly #removed = new Set<Todo>();
  readonly #touchedLists = new Set<number>();

  private constructor(tx: Transaction, { userId, moment, made }: Author, lists: MyLists) {
    this.tx = tx;
    this.userId = userId;
    this.moment = moment;
    this.now = moment.now;
    this.made = made ?? moment;
    this.lists = lists;
  }

  static async run<Outcome>(
    tx: Transaction,
    author: Author,
    action: (change: Change) => Promise<Outcome>,
  ): Promise<{ outcome: Outcome; message: string; changeId: number | undefined }> {
    const change = new Change(tx, author, await MyLists.load(tx, author.userId));
    const outcome = await action(change);
    await signalMembers(tx, [...change.#touchedLists], author.tab);
    return { outcome, message: change.summary, changeId: change.id };
  }

  /** Those of these todos that exist, whoever may see them. Prefer `todos`. */
  async unchecked(ids: number[]): Promise<Todo[]> {
    const { em } = this.tx;
    const todos = await em.find(Todo, ids);
    const fresh = todos.filter((todo) => !this.#tracked.has(todo));
    const parents = idsOf(fresh.filter((todo) => todo.subTodoCount > 0));
    const subTodos = parents.length
      ? await em.find(SubTodo, { todoId: parents }, { orderBy: { id: 'asc' } })
      : [];
    const byTodo = Map.groupBy(subTodos, (subTodo) => subTodo.todoId);
    for (const todo of fresh) {
      todo.subTodos = byTodo.get(todo.id) ?? [];
      this.#tracked.set(todo, { before: todo.toState(), subTodos: [...todo.subTodos] });
    }
    return todos;
  }

  /** Todos that the user may change. Loading them is the access check. */
  async todos(ids: number[], { trashToo = false } = {}): Promise<Todo[]> {
    const byId = new Map((await this.unchecked(ids)).map((todo) => [todo.id, todo]));
    return [...new Set(ids)].map((id) => {
      const todo = byId.get(id);
      const list = todo && this.lists.find(todo.listId);
      if (!todo || !list || (todo.deletedAt && !trashToo)) throw notFound('todo');
      checkMayEdit(list);
      return todo;
    });
  }

  async todo(id: number, options?: { trashToo: boolean }): Promise<Todo> {
    return (await this.todos([id], options))[0]!;
  }

  /** Changes and saves any number of todos a batch at a time, and gives their number. */
  async each(where: Sql, verb: (todo: Todo) => void): Promise<number> {
    const rows = await weigh(this.tx, where);
    for (const batch of inBatches(rows, ({ weight }) => weight)) {
      for (const todo of await this.todos(idsOf(batch), { trashToo: true })) verb(todo);
      await this.save();
      await pace();
    }
    return rows.length;
  }

  add(todo: Todo): Todo {
    this.#tracked.set(todo, { before: null, subTodos: [] });
    return todo;
  }

  /** Removes a todo for good, without the trash. */
  remove(todo: Todo): void {
    this.#removed.add(todo);
  }

  /** Notes a list's earlier fields for Undo, or null for a list that this change made. */
  async noteList(id: number, previous: object | null): Promise<void> {
    this.#touchedLists.add(id);
    await this.#journal([{ subject: 'list', id, previous }]);
  }

  /** Writes the new todos early, for an action that needs their ids. */
  async assignIds(): Promise<void> {
    const fresh = [...this.#tracked.keys()].filter((todo) => !todo.id);
    for (const todo of fresh) await this.#stamp(todo);
    await this.tx.em.persist(fresh).flush();
  }

  /** Writes what has changed, and lets go of the todos. A change saves each todo once. */
  async save(): Promise<void> {
    const { tx } = this;
    const changed = [...this.#tracked].filter(([todo, { before }]) => this.#revise(todo, before));
    const kept = changed.map(([todo]) => todo).filter((todo) => !this.#removed.has(todo));
    const stored = changed.filter(([todo]) => todo.id);
    for (const todo of kept) await this.#stamp(todo);
    await insertTodos(
      tx,
      kept.filter((todo) => !todo.id),
    );
    if (stored.length > 0) await this.#update(stored);
    await this.#record(
      changed.map(([todo, { before }]) => {
        return { id: todo.id, before, after: this.#removed.has(todo) ? null : todo.toState() };
      }),
    );
    this.#tracked.clear();
    this.#removed.clear();
    tx.em.clear();
  }

  /** Whether a todo has changed. If its own fields have, that is a new version. */
  #revise(todo: Todo, before: TodoState | null): boolean {
    todo.countSubTodos();
    if (!before || this.#removed.has(todo)) return true;
    const { fields, subTodos, addedSubTodoIds } = previousOf(before, todo.toState());
    const names = Object.keys(fields);
    if (names.some((name) => !unversioned.includes(name))) todo.version = before.version + 1;
    return names.length + subTodos.length + addedSubTodoIds.length > 0;
  }

  async #stamp(todo: Todo): Promise<void> {
    todo.countSubTodos();
    if (this.journalled) todo.changeId = await this.#entry();
  }

  async #update(todos: [Todo, { subTodos: SubTodo[] }][]): Promise<void> {
    const { em } = this.tx;
    // An undo may bring back a todo, which must be there before its subtodos.
    await em.persist(todos.map(([todo]) => todo)).flush();
    for (const [todo, { subTodos }] of todos) {
      em.remove(subTodos.filter((subTodo) => !todo.subTodos.includes(subTodo)));
      if (this.#removed.has(todo)) em.remove(todo);
      else em.persist(todo.subTodos.map((subTodo) => Object.assign(subTodo, { todoId: todo.id })));
    }
    await em.flush();
  }

  async #entry(): Promise<number> {
    return (this.id ??= await openEntry(this.tx, this.userId, this.summary, this.now));
  }

  async #journal(steps: Step[]): Promise<void> {
    if (this.journalled && steps.length > 0) await writeSteps(this.tx, await this.#entry(), steps);
  }

  async #record(revisions: Revision[]): Promise<void> {
    for (const { before, after } of revisions) {
      for (const todo of [before, after]) if (todo) this.#touchedLists.add(todo.listId);
    }
    await updateTallies(this.tx, revisions);
    await updateSearchIndex(this.tx, revisions);
    await this.#journal(
      revisions.map(({ id, before, after }) => {
        return { subject: 'todo', id, previous: before && previousOf(before, after) };
      }),
    );
  }
}

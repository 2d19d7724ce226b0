import { familyOf, under } from '../../entities/family.ts';
import type { Todo } from '../../entities/todo.ts';
import type { Transaction } from '../database/database.ts';
import { pace } from '../runtime/pace.ts';
import { loadFamilies } from './load-todos.ts';
import { searchTextOf } from './search-index.ts';
import type { Snapshot } from './todo-diff.ts';

/** The todos that a `Change` is working on, with what each was like when it was loaded. */
export class LoadedTodos {
  /** A new todo has null. */
  readonly snapshots = new Map<Todo, Snapshot | null>();
  readonly removed = new Set<Todo>();

  /** Those of these todos that exist. Their families are loaded with them. */
  async load(tx: Transaction, ids: number[]): Promise<Todo[]> {
    const known = new Map([...this.snapshots.keys()].map((todo) => [todo.id, todo]));
    const loaded = await loadFamilies(
      tx,
      ids.filter((id) => !known.has(id)),
    );
    for (const todo of loaded) known.set(todo.id, todo);
    const wanted = [...new Set(ids)].flatMap((id) => known.get(id) ?? []);
    // Todos that are moved go last in the order in which they were asked for.
    for (const todo of [...wanted, ...loaded]) {
      if (this.snapshots.has(todo)) continue;
      this.snapshots.set(todo, { state: todo.toState(), text: searchTextOf(todo) });
      await pace();
    }
    return wanted;
  }

  remove(todo: Todo): void {
    for (const each of [todo, ...under(todo)]) this.removed.add(each);
    if (todo.parent) todo.parent.children = todo.parent.children.filter((other) => other !== todo);
  }

  /** The todos that head the families. Any new subtodo under them is tracked from here on. */
  heads(): Todo[] {
    const heads = [...this.snapshots.keys()].filter(
      (todo) => !todo.parent && !this.removed.has(todo),
    );
    for (const todo of heads.flatMap(familyOf))
      if (!this.snapshots.has(todo)) this.snapshots.set(todo, null);
    return heads;
  }

  /** Takes over positions that were spread out in the database, which is no change to the todos. */
  updatePositions(positions: Map<number, string>): void {
    for (const [todo, before] of this.snapshots) {
      const position = positions.get(todo.id);
      if (before && position) todo.position = before.state.position = position;
    }
  }
}

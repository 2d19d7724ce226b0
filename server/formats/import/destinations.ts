import { nameKey } from '../../text/fold.ts';
import { compareOrders } from './families.ts';
import type { ImportedTodo, NamedSection, Order } from './imported-todo.ts';
import { truncateName } from './limits.ts';

/** A list and a section that todos of a file are in. Either may be empty. */
export interface Destination {
  list: string;
  name: string;
  openSection: string | undefined;
  order: Order | undefined;
}

export class Destinations {
  readonly all: Destination[] = [];
  readonly #places = new Map<string, number>();

  placeOf(todo: ImportedTodo): number {
    const { list = '', section: name = '', openSection, sectionOrder: order } = todo;
    const key = JSON.stringify([list, name, openSection]);
    if (!this.#places.has(key))
      this.#places.set(key, this.all.push({ list, name, openSection, order }) - 1);
    const place = this.#places.get(key)!;
    if (compareOrders(order, this.all[place]!.order) < 0) this.all[place]!.order = order;
    return place;
  }

  /** Gives each section once, in order: those that the file declares, then those that its todos name. */
  sectionsAfter(named: NamedSection[]): NamedSection[] {
    const all = [
      ...named.map(({ list = '', name }) => ({
        list: truncateName(list),
        name: truncateName(name),
      })),
      ...this.all.toSorted((a, b) => compareOrders(a.order, b.order)),
    ].filter(({ name }) => name);
    const alike = Map.groupBy(all, ({ list, name }) => `${nameKey(list)}\n${nameKey(name)}`);
    return [...alike.values()].map(([first]) => first!);
  }
}

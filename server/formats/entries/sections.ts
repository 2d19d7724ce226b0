import { nameKey } from '../../text/fold.ts';
import type { Entry, NamedSection, Order } from './entry.ts';
import { fitListName } from './fitting.ts';
import { compareOrders } from './nesting.ts';

/** A list and a section that todos of a file are in. Either may be empty. */
export interface FileShelf {
  list: string;
  name: string;
  order: Order | undefined;
}

export class Shelves {
  readonly all: FileShelf[] = [];
  readonly #places = new Map<string, number>();

  placeOf({ list = '', section: name = '', sectionOrder: order }: Entry): number {
    const key = `${list}\n${name}`;
    if (!this.#places.has(key)) this.#places.set(key, this.all.push({ list, name, order }) - 1);
    const place = this.#places.get(key)!;
    if (compareOrders(order, this.all[place]!.order) < 0) this.all[place]!.order = order;
    return place;
  }

  /** Each section once, in order: those that the file names by themselves, then those of its todos. */
  sectionsAfter(named: NamedSection[]): NamedSection[] {
    const all = [
      ...named.map(({ list = '', name }) => ({ list: fitListName(list), name: fitListName(name) })),
      ...this.all.toSorted((a, b) => compareOrders(a.order, b.order)),
    ].filter(({ name }) => name);
    const alike = Map.groupBy(all, ({ list, name }) => `${nameKey(list)}\n${nameKey(name)}`);
    return [...alike.values()].map(([first]) => first!);
  }
}

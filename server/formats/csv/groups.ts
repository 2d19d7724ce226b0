// Rows that only name a group of the rows below them.
import { quoted } from '../../text/strings.ts';
import type { ImportContext, ImportedTodo } from '../import/imported-todo.ts';
import type { Sheet } from './row.ts';
import type { Row } from './table.ts';

export class Groups {
  readonly #sheet: Sheet;
  readonly #context: ImportContext;
  #list: string | undefined;
  #section: string | undefined;

  constructor(sheet: Sheet, context: ImportContext) {
    this.#sheet = sheet;
    this.#context = context;
  }

  /**
   * A group's row has one cell of words. That is merged across the sheet, or stands where no title
   * does: under the lists, under the sections, or to the left of the titles.
   */
  #columnOfName({ cells, isMerged }: Row): number | undefined {
    const { places, moreLabels } = this.#sheet;
    const [at, more] = [...cells.keys()].filter(
      (place) => cells[place] && (place !== places.get('key') || /\p{L}{2}/u.test(cells[place])),
    );
    if (at === undefined || more !== undefined || !/\p{L}/u.test(cells[at]!)) return undefined;
    if (isMerged || at === places.get('list') || at === places.get('section')) return at;
    const isFree = at === places.get('key') || ![...places.values(), ...moreLabels].includes(at);
    return isFree && at < places.get('title')! ? at : undefined;
  }

  /** Says whether the row starts a group, and so is no todo. */
  startsAt(row: Row): boolean {
    const at = this.#columnOfName(row);
    if (at === undefined) return false;
    const [name, { places, app }] = [row.cells[at]!, this.#sheet];
    let outcome = 'is left out';
    if (at === places.get('list')) {
      [this.#list, this.#section, outcome] = [name, undefined, 'is taken for their list'];
    } else if (!app) [this.#section, outcome] = [name, 'is taken for their section'];
    const message = `The row ${quoted(name)} only heads the rows below it, and ${outcome}.`;
    this.#context.warnings.push({ line: row.line, message });
    return true;
  }

  place(todo: ImportedTodo): ImportedTodo {
    if (this.#list) todo.list ||= this.#list;
    if (this.#section) todo.section ||= this.#section;
    return todo;
  }
}

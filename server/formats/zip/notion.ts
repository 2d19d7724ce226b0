// Notion exports a database as a sheet, and beside it a folder with a page for each row.
import type { ImportedTodo } from '../import/imported-todo.ts';
import type { ZipMember } from './archive.ts';

/** "Home [2203306141].csv" and "Home 0f3a…_all.csv" are both Home. */
export function listNamed(path: string): string {
  return path
    .split('/')
    .at(-1)!
    .replace(/( \[\w+\]| [\da-f]{32})?(_all)?(\.\w{1,9})?$/, '');
}

/** The pages of rows, by their database and title. */
export class RowPages {
  readonly #pages = new Map<string, { member: ZipMember; body: string }[]>();

  /** Takes the pages of rows, and gives the other files. */
  async takeFrom(members: ZipMember[]): Promise<ZipMember[]> {
    const sheets = new Set(
      members.filter(({ name }) => name.endsWith('.csv')).map(({ name }) => listNamed(name)),
    );
    const others = [];
    for (const member of members) {
      const folder = listNamed(member.name.split('/').at(-2) ?? '');
      if (!/ [\da-f]{32}\.md$/.test(member.name) || !sheets.has(folder)) {
        others.push(member);
        continue;
      }
      const [heading = '', ...blocks] = (await member.read()).toString().split(/\r?\n\r?\n/);
      // The page's first block only repeats the row's cells.
      if (
        blocks[0]
          ?.trim()
          .split('\n')
          .every((line) => /^[^:]{1,100}: /.test(line))
      )
        blocks.shift();
      const key = `${folder}\n${heading.replace(/^# /, '').trim()}`;
      this.#pages.set(key, [
        ...(this.#pages.get(key) ?? []),
        { member, body: blocks.join('\n\n').trim() },
      ]);
    }
    return others;
  }

  addTo(todo: ImportedTodo, sheet: string): void {
    const body = this.#pages.get(`${listNamed(sheet)}\n${todo.title}`)?.shift()?.body;
    if (body) todo.description = [todo.description, body].filter(Boolean).join('\n\n');
  }

  /** The pages that belong to no row. */
  get left(): ZipMember[] {
    return [...this.#pages.values()].flat().map(({ member }) => member);
  }
}

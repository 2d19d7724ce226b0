// Notion exports a database as a sheet, and beside it a folder with a page for each row.
import type { Entry } from '../entries/entry.ts';
import type { Member } from './archive.ts';

/** "Home [2203306141].csv" and "Home 0f3a…_all.csv" are both Home. */
export function listNamed(path: string): string {
  return path
    .split('/')
    .at(-1)!
    .replace(/( \[\w+\]| [\da-f]{32})?(_all)?(\.\w{1,9})?$/, '');
}

/** The pages of rows, by their database and title. */
export class RowPages {
  readonly #pages = new Map<string, { member: Member; body: string }[]>();

  /** Gives the members that are no such page. */
  async takeFrom(members: Member[]): Promise<Member[]> {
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
      // The row's cells again.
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

  addTo(entry: Entry, sheet: string): void {
    const body = this.#pages.get(`${listNamed(sheet)}\n${entry.title}`)?.shift()?.body;
    if (body) entry.description = [entry.description, body].filter(Boolean).join('\n\n');
  }

  /** Those that belong to no row. */
  get left(): Member[] {
    return [...this.#pages.values()].flat().map(({ member }) => member);
  }
}

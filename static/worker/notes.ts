// The titles and notes of open todos, as the server drew them. Those of a list are kept as one file.
export interface Note {
  id: number;
  stamp: number;
  html: string;
}

/** The server renders no more in one answer. */
const MOST_AT_ONCE = 200;
/** The notes of one list may take this much of the device. */
const MOST_CHARACTERS = 10_000_000;

/** Fetches only the notes that differ from `before`, and leaves out those of todos that are no longer open. */
export async function currentNotes(
  before: Note[],
  ask: (query: string) => Promise<Note[]>,
): Promise<Note[]> {
  const stamps = new Map((await ask('')).map(({ id, stamp }) => [id, stamp]));
  const notes = new Map(
    before.filter(({ id, stamp }) => stamps.get(id) === stamp).map((note) => [note.id, note]),
  );
  const hasRoom = (): boolean =>
    [...notes.values()].reduce((sum, { html }) => sum + html.length, 0) < MOST_CHARACTERS;
  let missing = [...stamps.keys()].filter((id) => !notes.has(id));
  while (missing.length > 0 && hasRoom()) {
    const asked = missing.slice(0, MOST_AT_ONCE);
    const rendered = await ask(`?ids=${asked.join()}`);
    for (const note of rendered) notes.set(note.id, note);
    // An answer may end early, and leaves out a todo that has gone meanwhile.
    missing = missing.slice(asked.indexOf(rendered.at(-1)?.id ?? 0) + 1 || asked.length);
  }
  return [...notes.values()];
}

/** A note in place of the content and the title of another page. */
export function pageWithNote(page: string, { html }: Note): string {
  const title = /<h1[^>]*>([^<]*)/.exec(html)?.[1];
  return page
    .replace(/(?<=<title>)[^·]*/, () => `${title} `)
    .replace(/<main[^]*<\/main>/, () => `<main id="view" tabindex="-1">${html}</main>`);
}

// The titles and notes of a list's open todos, for a device to show with no network. The device compares
// the stamps with those that it has, and asks only for the notes that differ.
import { z } from 'zod';
import type { AppRequest } from '../../http/request.ts';
import { render } from '../../pages/templates.ts';
import { pace } from '../../runtime/pace.ts';
import type { ListRow } from '../../store/lists.ts';
import { todosById, withDescriptions } from '../../store/read-todos.ts';
import { countersOfOpenTodos, epochOf } from '../../store/stamps.ts';
import { descriptionHtml } from '../../pages/description-html.ts';

const MOST_OF_A_LIST = 5000;
export const MOST_AT_ONCE = 200;

/** An answer ends with the note that passes one of these. The device then asks for the rest. */
const MOST_CHARACTERS = 500_000;
const LONGEST_MS = 5000;

export const noteSchema = z.object({
  id: z.int(),
  stamp: z.string().describe('Changes whenever the todo does'),
  html: z.string().optional(),
});

type Note = z.output<typeof noteSchema>;

export async function stampsOfOpen({ db }: AppRequest, list: ListRow): Promise<Note[]> {
  const [epoch, todos] = [
    await epochOf(db),
    await countersOfOpenTodos(db, list.id, MOST_OF_A_LIST),
  ];
  return todos.map(({ id, counter }) => ({ id, stamp: `${epoch}.${counter}` }));
}

export async function renderNotes(
  request: AppRequest,
  list: ListRow,
  ids: number[],
): Promise<Note[]> {
  const { db, user, config } = request;
  const [notes, epoch] = [[] as Note[], await epochOf(db)];
  const endsAt = performance.now() + LONGEST_MS;
  let characters = 0;
  for (const listed of await todosById(db, [list], ids)) {
    if (listed.deletedAt) continue;
    const [todo] = await withDescriptions(db, [listed]);
    const note = await descriptionHtml(user.id, todo!.description);
    const html = render('offline/note', { base: config.basePath, todo, note });
    notes.push({ id: listed.id, stamp: `${epoch}.${listed.counter}`, html });
    characters += html.length;
    if (characters > MOST_CHARACTERS || performance.now() > endsAt) break;
    await pace();
  }
  return notes;
}

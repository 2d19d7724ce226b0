// The titles and notes of a list's open todos, for a device to show with no network. The device compares
// the stamps with those that it has, and asks only for the notes that differ.
import sql from 'sql-template-tag';
import type { AppRequest } from '../../http/request.ts';
import { render } from '../../pages/templates.ts';
import { pace } from '../../runtime/pace.ts';
import type { ListRow } from '../../store/lists.ts';
import { todosById, withDescriptions } from '../../store/todos.ts';
import { drawNote } from '../todos/description-html.ts';

const MOST_OF_A_LIST = 5000;
export const MOST_AT_ONCE = 200;

/** An answer ends with the note that passes one of these. The device then asks for the rest. */
const MOST_CHARACTERS = 500_000;
const LONGEST_MS = 5000;

interface Stamped {
  id: number;
  /** Changes whenever the todo does. */
  stamp: number;
}

interface DrawnNote extends Stamped {
  html: string;
}

/** The order is an index's, so a list of any length costs the same. Top todos come first. */
export function stampsOfOpen({ db }: AppRequest, list: ListRow): Promise<Stamped[]> {
  return db.query<Stamped>(sql`
    select id, counter as stamp from todos
    where list_id = ${list.id} and status = 'incomplete' and deleted_at is null
    order by tier, id limit ${MOST_OF_A_LIST}`);
}

export async function drawNotes(
  request: AppRequest,
  list: ListRow,
  ids: number[],
): Promise<DrawnNote[]> {
  const { db, user, config } = request;
  const notes: DrawnNote[] = [];
  const endsAt = performance.now() + LONGEST_MS;
  let characters = 0;
  for (const listed of await todosById(db, [list], ids)) {
    if (listed.deletedAt) continue;
    const [todo] = await withDescriptions(db, [listed]);
    const note = await drawNote(user.id, todo!.description);
    const html = render('offline/note', { base: config.basePath, todo, note });
    notes.push({ id: listed.id, stamp: listed.counter, html });
    characters += html.length;
    if (characters > MOST_CHARACTERS || performance.now() > endsAt) break;
    await pace();
  }
  return notes;
}

import { isWaiting } from '../../../entities/todo-row.ts';
import type { AppRequest } from '../../http/request.ts';
import { foldedAmong } from '../../store/listing/preferences.ts';
import { idsOf } from '../../store/lists.ts';
import { type ListedTodo, listedUnder } from '../../store/read-todos.ts';
import { type Row, unfolded } from '../todos/rows.ts';

/** A todo with more subtodos than this, or than the page has room for, shows them on its own page. */
const MOST_UNDER_ONE = 100;
const MOST_ON_A_PAGE = 500;

/** Reads the subtodos of a page's todos, and gives each todo's row with the rows under it. */
export async function nestingFor(
  { db, user, notice, moment }: AppRequest,
  todos: ListedTodo[],
  showDone: boolean,
  hidesWaiting = false,
): Promise<(todo: ListedTodo) => Row[]> {
  const parents = todos.filter(
    ({ subTodoCount }) => subTodoCount > 0 && subTodoCount <= MOST_UNDER_ONE,
  );
  const folded = await foldedAmong(db, user.id, 'todo', idsOf(parents));
  let room = MOST_ON_A_PAGE;
  // What is done is not worth the room, and its subtodos are no longer to be done.
  const open = parents.filter(
    ({ id, status, subTodoCount }) =>
      (status === 'incomplete' || id === notice?.ticked) &&
      !folded.has(id) &&
      (room -= subTodoCount) >= 0,
  );
  const under = await listedUnder(db, open);
  const subs = new Map(open.map(({ id }) => [id, under(id)]));
  const inner = [...subs.values()].flat().filter(({ subTodoCount }) => subTodoCount > 0);
  for (const id of await foldedAmong(db, user.id, 'todo', idsOf(inner))) folded.add(id);
  const isHidden = (sub: ListedTodo): boolean =>
    sub.status === 'complete'
      ? (!showDone || sub.isSuperseded === 1) && sub.id !== notice?.ticked
      : hidesWaiting && isWaiting(sub, moment.today);

  return (todo) => {
    const all = subs.get(todo.id);
    if (!all) {
      const isFolded = todo.status === 'incomplete' && folded.has(todo.id);
      return [{ todo, isFolded: isFolded || undefined }];
    }
    const closed = new Set(idsOf(all.filter((sub) => folded.has(sub.id) || isHidden(sub))));
    const shown = unfolded(all, closed).filter((sub) => !isHidden(sub));
    return [
      { todo, isFolded: false },
      ...shown.map((sub) => ({
        todo: sub,
        depth: sub.depth,
        isFolded: sub.subTodoCount > 0 ? folded.has(sub.id) : undefined,
      })),
    ];
  };
}

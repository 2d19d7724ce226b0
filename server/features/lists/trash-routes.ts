import { instantInWords } from '../../calendar/words.ts';
import { changed } from '../../http/answers.ts';
import { Routes } from '../../http/routes.ts';
import { hasTrash } from '../../store/lists.ts';
import { listsFor } from '../accounts/visitor-lists.ts';
import { showTodos } from '../browse/list-page.ts';
import { emptyTrash } from '../todos/actions.ts';
import { undoable } from '../undo/undoable.ts';
import { listJson } from './json.ts';

export const trashRoutes = new Routes();

trashRoutes.get('/trash', async (visit) => {
  const { all } = await listsFor(visit);
  const deleted = all.filter(({ deletedAt }) => deletedAt !== null);
  const data = {
    inTrash: true,
    canEmpty: all.some((list) => list.role === 'owner' && hasTrash(list)),
    deletedLists: deleted.map((list) => ({
      ...list,
      deleted: instantInWords(list.deletedAt!, visit.moment),
    })),
  };
  return showTodos(visit, {
    title: 'Trash',
    template: 'browse/trash',
    fixed: { trashed: true },
    payload: { lists: deleted.map(listJson) },
    data,
  });
});

trashRoutes.delete('/trash', async (visit) => {
  const { message } = await undoable(visit, emptyTrash, { isLong: true });
  return changed({ message, location: '/trash' });
});

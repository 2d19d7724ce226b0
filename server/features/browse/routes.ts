import { undoable } from '../undo/undoable.ts';
import { changed } from '../../http/answers.ts';
import { Routes } from '../../http/routes.ts';
import { listsFor } from '../../store/lists.ts';
import { emptyTrash } from '../todos/actions.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { showTodos } from './list-page.ts';

export const viewRoutes = new Routes();

const openByDue = { status: 'incomplete', sortBy: undefined, orderBy: undefined } as const;

export const dueSoFar: Filter = { ...openByDue, due: 'soFar' };

viewRoutes.get('/todos', (visit) =>
  showTodos(visit, { title: 'All Todos', template: 'browse/all' }),
);

viewRoutes.get('/today', (visit) => {
  return showTodos(visit, {
    title: 'Today',
    template: 'browse/today',
    fixed: dueSoFar,
    byDay: true,
  });
});

viewRoutes.get('/upcoming', (visit) => {
  const fixed: Filter = { ...openByDue, due: 'upcoming' };
  return showTodos(visit, { title: 'Upcoming', template: 'browse/upcoming', fixed, byDay: true });
});

viewRoutes.get('/trash', async (visit) => {
  const { all } = await listsFor(visit);
  const data = {
    inTrash: true,
    canEmpty: all.some(({ role, trashed }) => role === 'owner' && trashed > 0),
  };
  return showTodos(visit, {
    title: 'Trash',
    template: 'browse/trash',
    fixed: { trashed: true },
    data,
  });
});

viewRoutes.delete('/trash', async (visit) => {
  const { message } = await undoable(visit, emptyTrash, { isLong: true });
  return changed({ message, location: '/trash' });
});

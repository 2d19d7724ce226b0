import { id, optional } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { pageInput } from './input.ts';
import { FIXED, openByDue } from './pages.ts';
import { showTodos, todosPayload } from './show-todos.ts';

export const browseRoutes = new Routes();

const todos = { query: pageInput, payload: todosPayload };

browseRoutes.get('/todos', { ...todos, summary: 'List todos' }, (request) =>
  showTodos(request, { title: 'All Todos', template: 'browse/all' }),
);

browseRoutes.get(
  '/today',
  { ...todos, summary: 'List what is overdue, due today or has started' },
  (request) =>
    showTodos(request, {
      title: 'Today',
      template: 'browse/today',
      fixed: FIXED['/today'],
      byDay: 'today',
      choosesWhose: true,
    }),
);

browseRoutes.get(
  '/upcoming',
  { ...todos, summary: 'List what is due or starts after today' },
  (request) => {
    const fixed = FIXED['/upcoming'];
    return showTodos(request, {
      title: 'Upcoming',
      template: 'browse/upcoming',
      fixed,
      byDay: 'upcoming',
      choosesWhose: true,
    });
  },
);

browseRoutes.get('/assigned', { ...todos, summary: 'List what is assigned to you' }, (request) => {
  const fixed = FIXED['/assigned'];
  return showTodos(request, {
    title: 'Assigned to me',
    template: 'browse/assigned',
    fixed,
    byDay: 'assigned',
  });
});

browseRoutes.get(
  '/done',
  { ...todos, summary: 'List what is done, the latest first' },
  (request) => {
    const fixed: Filter = { ...openByDue, status: 'complete', subTodos: true };
    return showTodos(request, { title: 'Done', template: 'browse/done', fixed, byDay: 'done' });
  },
);

// `from` is the list in which the search began, and to which it can be narrowed.
const searchInput = pageInput.extend({ from: optional(id('from')) });

browseRoutes.get(
  '/search',
  { ...todos, summary: 'Search todos', query: searchInput },
  async (request) => {
    const { from, ...query } = request.query;
    const home = (await request.lists()).readable.find((list) => list.id === from);
    const place = { title: 'Search', template: 'browse/search', path: '/todos' };
    return showTodos(
      { ...request, query },
      { ...place, carried: { from }, data: { home, isSearch: true } },
    );
  },
);

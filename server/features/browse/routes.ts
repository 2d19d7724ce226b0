import { z } from 'zod';
import { id, optional, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { listsFor } from '../accounts/visitor-lists.ts';
import { showTodos } from './list-page.ts';

export const browseRoutes = new Routes();

const openByDue = { status: 'incomplete', sortBy: undefined, orderBy: undefined } as const;

export const dueSoFar: Filter = { ...openByDue, due: 'soFar' };

browseRoutes.get('/todos', (visit) =>
  showTodos(visit, { title: 'All Todos', template: 'browse/all' }),
);

browseRoutes.get('/today', (visit) => {
  return showTodos(visit, {
    title: 'Today',
    template: 'browse/today',
    fixed: dueSoFar,
    byDay: 'today',
  });
});

browseRoutes.get('/upcoming', (visit) => {
  const fixed: Filter = { ...openByDue, due: 'upcoming' };
  return showTodos(visit, {
    title: 'Upcoming',
    template: 'browse/upcoming',
    fixed,
    byDay: 'upcoming',
  });
});

browseRoutes.get('/done', (visit) => {
  const fixed: Filter = { ...openByDue, status: 'complete', subTodos: true };
  return showTodos(visit, { title: 'Done', template: 'browse/done', fixed, byDay: 'done' });
});

// `from` is the list in which the search began, and to which it can be narrowed.
browseRoutes.get('/search', async (visit) => {
  const { from } = parse(z.object({ from: optional(id('from')) }), visit.query);
  const home = (await listsFor(visit)).live.find((list) => list.id === from);
  return showTodos(visit, {
    title: 'Search',
    template: 'browse/search',
    path: '/todos',
    carried: { from },
    data: { home, isSearch: true },
  });
});

import { show } from '../../http/answers.ts';
import { Routes } from '../../http/routes.ts';
import { checkMayEdit } from '../../store/lists.ts';
import { membersOf } from '../../store/members.ts';
import { sectionsOf } from '../../store/sections.ts';
import { todoAloneIn } from './load.ts';
import { commonChoices, isFirst, labelChoices } from './menu.ts';
import { pageOfRow } from './page.ts';

export const menuRoutes = new Routes();

// A row's menu as a page of its own. The page script opens the copy that each list page holds, and
// asks here for a `part` that differs from row to row.
menuRoutes.get('/todos/:id/actions', async (request) => {
  const { db, moment, query } = request;
  const [todo, lists] = [await todoAloneIn(request), await request.lists()];
  checkMayEdit(todo.list);
  return show({
    title: `Actions for ${todo.title}`,
    template: 'todos/menu/actions',
    data: async () => ({
      todo,
      part: query.part,
      menu: commonChoices(lists, moment),
      lists: lists.editable,
      isFirst: await isFirst(db, todo),
      sections: await sectionsOf(db, [todo.listId]),
      labels: await labelChoices(db, lists.live, todo),
      members: await membersOf(db, todo.listId),
      returnTo: pageOfRow(request, todo.id) ?? `/lists/${todo.listId}`,
    }),
  });
});

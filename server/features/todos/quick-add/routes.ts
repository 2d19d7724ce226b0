import { todoJson } from '../../../formats/json/todo.ts';
import { changed, show } from '../../../http/answers.ts';
import { optional, parse } from '../../../http/input.ts';
import { Routes } from '../../../http/routes.ts';
import { idsOf } from '../../../store/lists.ts';
import { listsFor } from '../../accounts/visitor-lists.ts';
import { undoable } from '../../undo/undoable.ts';
import { draftTodos, quickAdd, quickInput, understoodOf } from './actions.ts';

export const quickAddRoutes = new Routes();

const previewInput = quickInput.extend({ text: optional(quickInput.shape.text) });

quickAddRoutes.get('/todos/quick', async (visit) => {
  const { user, moment } = visit;
  const { text, ...defaults } = parse(previewInput, visit.query);
  const lists = await listsFor(visit);
  const drafts = text ? await draftTodos({ ...defaults, text }, lists, user.id, moment) : [];
  const todos = drafts.map((todo) => todo.toState());
  return show({
    title: 'Quick add',
    message: 'This would be added. Nothing is saved.',
    template: 'todos/quick-add',
    payload: () => ({ todos: todos.map((todo) => todoJson(todo, moment.zone)) }),
    data: () => ({
      values: { ...defaults, text },
      previews: todos.map((todo) => ({
        title: todo.title,
        chips: understoodOf(todo, lists, moment),
      })),
    }),
  });
});

const form = { id: 'quick-add-form', page: '/todos', roams: true };

quickAddRoutes.post('/todos/quick', { form }, async (visit) => {
  const input = parse(quickInput, visit.body);
  const { outcome: todos, ...change } = await undoable(visit, (change) => quickAdd(change, input));
  return changed({
    ...change,
    payload: { todos: todos.map((todo) => todoJson(todo, visit.moment.zone)) },
    added: idsOf(todos).slice(0, 20),
    location: '/todos',
    created: todos.length === 1 ? `/todos/${todos[0]?.id}` : '/todos',
  });
});

import { toWhole } from '../../../../entities/family.ts';
import { isDay } from '../../../calendar/days.ts';
import { formatDue } from '../../../calendar/due.ts';
import { dueInBrief } from '../../../calendar/words.ts';
import { todoJson } from '../../../formats/json/todo.ts';
import { changed, show } from '../../../http/answers.ts';
import { parse } from '../../../http/input.ts';
import { Routes } from '../../../http/routes.ts';
import { idsOf } from '../../../store/lists.ts';
import { listsFor } from '../../accounts/visitor-lists.ts';
import { undoable } from '../../undo/undoable.ts';
import { datesAfter } from '../presenter.ts';
import { quickAdd } from './actions.ts';
import { chipsOf } from './chips.ts';
import { type Draft, draftTodos } from './drafts.ts';
import { previewInput, type QuickInput, quickInput } from './input.ts';
import type { LinePart } from './line.ts';
import { offersFor } from './offers.ts';

export const quickAddRoutes = new Routes();

quickAddRoutes.get('/todos/quick', async (visit) => {
  const { db, user, moment } = visit;
  const { text, caret, keep = [], ...defaults } = parse(previewInput, visit.query);
  const lists = await listsFor(visit);
  const read = async (keep: LinePart[]): Promise<Draft[]> =>
    text ? draftTodos({ ...defaults, text, keep }, { db, lists, userId: user.id, moment }) : [];
  const drafts = await read(keep);
  const todos = drafts.map(({ todo }) => toWhole(todo));
  const dates = todos.length === 1 ? todos.flatMap((todo) => datesAfter(todo, moment)) : [];
  return show({
    title: 'Quick add',
    message: 'This would be added. Nothing is saved.',
    template: 'todos/quick-add',
    payload: () => ({
      todos: todos.map((todo) => todoJson(todo, moment.zone)),
      nextDates: dates.map((due) => formatDue(due, moment.zone)),
    }),
    data: async () => ({
      values: { ...defaults, text },
      keep,
      // A refused chip stays, so that it can be taken back.
      previews: (keep.length > 0 ? await read([]) : drafts).map((draft, at) => ({
        title: todos[at]?.title,
        chips: chipsOf(draft, lists, moment),
      })),
      nextDates: dates.map((due) => dueInBrief(due, moment)),
      offers: await offersFor(text?.slice(0, caret) ?? '', db, lists),
    }),
  });
});

/** The line under a section or a day that it was typed in. */
function lineOf({ sectionId, date = '' }: QuickInput): string | undefined {
  if (sectionId) return `add-to-${sectionId}`;
  return isDay(date) ? `add-on-${date}` : undefined;
}

const form = { id: 'quick-add-form', page: '/todos', roams: true };

quickAddRoutes.post('/todos/quick', { form }, async (visit) => {
  const input = parse(quickInput, visit.body);
  const { outcome: todos, ...change } = await undoable(visit, (change) => quickAdd(change, input));
  return changed({
    ...change,
    payload: { todos: todos.map((todo) => todoJson(todo, visit.moment.zone)) },
    added: idsOf(todos).slice(0, 20),
    location: '/todos',
    anchor: lineOf(input),
    created: todos.length === 1 ? `/todos/${todos[0]?.id}` : '/todos',
  });
});

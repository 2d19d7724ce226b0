import sql from 'sql-template-tag';
import { numberedSubTodos } from '../../../entities/outline.ts';
import { dueOf, type WholeTodo } from '../../../entities/todo-row.ts';
import { LIMITS, TIER } from '../../../entities/todo-values.ts';
import { dueInBrief, dueInWords, instantInWords, instantOnClock } from '../../calendar/format.ts';
import type { AppRequest } from '../../http/request.ts';
import { cameFrom } from '../../http/urls.ts';
import type { Page } from '../../pages/page.ts';
import { snoozesOf } from '../../store/alarms.ts';
import { foldedAmong } from '../../store/listing/display.ts';
import { idsOf } from '../../store/lists.ts';
import { sectionsOf } from '../../store/sections.ts';
import { drawNote } from './description-html.ts';
import type { VisibleTodo } from './load.ts';
import { commonChoices } from './menu.ts';
import { datesAfter, presentTodo } from './presenter.ts';
import { remindersShown } from './reminders.ts';
import { drawTodos, unfolded } from './rows.ts';

/** The todos above a subtodo, from the top down. */
async function trailOf({ db }: AppRequest, { parentId }: VisibleTodo): Promise<object[]> {
  if (!parentId) return [];
  return db.query(sql`
    with recursive trail (id, title, parent_id, height) as (
      select id, title, parent_id, 1 from todos where id = ${parentId}
      union all
      select t.id, t.title, t.parent_id, height + 1 from todos t join trail on t.id = trail.parent_id
    )
    select id, title from trail order by height desc`);
}

export async function todoPageData(
  request: AppRequest,
  todo: VisibleTodo & WholeTodo,
  page: Page,
): Promise<object> {
  const { db, moment, user } = request;
  const around = {
    moment,
    lists: await request.lists(),
  };
  const folded = await foldedAmong(
    db,
    user.id,
    'todo',
    idsOf(todo.subTodos.filter((sub) => sub.subTodoCount)),
  );
  const rows = unfolded(numberedSubTodos(todo), folded).map((sub) => ({
    todo: sub,
    depth: sub.depth - 1,
    subTodoId: sub.subTodoId,
    fold: sub.subTodoCount > 0 && (folded.has(sub.id) ? 'shut' : 'open'),
  }));
  const due = dueOf(todo);
  const snoozed = (await snoozesOf(db, user.id, [todo.id])).get(todo.id);
  const trail = await trailOf(request, todo);
  const sections = todo.sectionId ? await sectionsOf(db, [todo.listId]) : [];
  return {
    todo: {
      ...todo,
      ...presentTodo(todo, around),
      due: due && dueInWords(due, moment),
      note: await drawNote(user.id, todo.description),
      nextDates: datesAfter(todo, moment).map((due) => dueInBrief(due, moment)),
      created: instantInWords(todo.createdAt, moment),
      snoozedUntil: snoozed && instantOnClock(snoozed, moment),
      isUnderDone: todo.tier === TIER.underDone,
      completed: todo.completedAt && instantInWords(todo.completedAt, moment),
    },
    section: sections.find(({ id }) => id === todo.sectionId),
    trail,
    reminders: await remindersShown(request, todo),
    menu: commonChoices(around.lists, moment),
    mayHoldMore: trail.length < LIMITS.depth,
    subTodoRows: page.parts.hold(await drawTodos(request, around, rows)),
  };
}

/** A row is the same on every page, so its links do not say where to return to. The request does. */
export function pageOfRow({ ctx, config, returnTo }: AppRequest, id: number): string | undefined {
  const before = cameFrom(ctx, config);
  const [isOfRows, , todoId] =
    /^\/(|home|todos|today|upcoming|done|search|lists\/\d+|todos\/(\d+))(\?|$)/.exec(
      before ?? '',
    ) ?? [];
  return returnTo ?? (isOfRows && Number(todoId) !== id ? before : undefined);
}

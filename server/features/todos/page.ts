import sql from 'sql-template-tag';
import { entriesUnder } from '../../../entities/outline.ts';
import { TIER } from '../../../entities/todo-fields.ts';
import { dueOf, LIMITS, type WholeTodo } from '../../../entities/todo-row.ts';
import { dueInBrief, dueInWords, instantInWords, instantOnClock } from '../../calendar/words.ts';
import type { Page } from '../../http/page.ts';
import { cameFrom } from '../../http/urls.ts';
import type { Visit } from '../../http/visit.ts';
import { snoozesOf } from '../../store/alarms.ts';
import { foldedAmong } from '../../store/listing/display.ts';
import { idsOf } from '../../store/lists.ts';
import { sectionsOf } from '../../store/sections.ts';
import { listsFor } from '../accounts/visitor-lists.ts';
import { commonChoices } from './choices.ts';
import { drawNote } from './notes.ts';
import { datesAfter, presentTodo } from './presenter.ts';
import { remindersShown } from './reminders.ts';
import { drawTodos, unfolded } from './rows.ts';
import type { SeenTodo } from './whole-todo.ts';

/** The todos above a subtodo, from the top down. */
async function trailOf({ db }: Visit, { parentId }: SeenTodo): Promise<object[]> {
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
  visit: Visit,
  todo: SeenTodo & WholeTodo,
  page: Page,
): Promise<object> {
  const { db, moment, user } = visit;
  const around = {
    moment,
    lists: await listsFor(visit),
  };
  const folded = await foldedAmong(
    db,
    user.id,
    'todo',
    idsOf(todo.subTodos.filter((sub) => sub.subTodoCount)),
  );
  const rows = unfolded(entriesUnder(todo), folded).map((sub) => ({
    todo: sub,
    depth: sub.depth - 1,
    entryId: sub.entryId,
    fold: sub.subTodoCount > 0 && (folded.has(sub.id) ? 'shut' : 'open'),
  }));
  const due = dueOf(todo);
  const snoozed = (await snoozesOf(db, user.id, [todo.id])).get(todo.id);
  const trail = await trailOf(visit, todo);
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
    reminders: await remindersShown(visit, todo),
    menu: commonChoices(around.lists, moment),
    mayHoldMore: trail.length < LIMITS.depth,
    subTodoRows: page.parts.hold(await drawTodos(visit, around, rows)),
  };
}

/** A row is the same on every page, so its links do not say where to return to. The request does. */
export function pageOfRow({ ctx, config, returnTo }: Visit, id: number): string | undefined {
  const before = cameFrom(ctx, config);
  const [isOfRows, , todoId] =
    /^\/(|home|todos|today|upcoming|done|search|lists\/\d+|todos\/(\d+))(\?|$)/.exec(
      before ?? '',
    ) ?? [];
  return returnTo ?? (isOfRows && Number(todoId) !== id ? before : undefined);
}

import sql from 'sql-template-tag';
import { skippedDaysOf } from '../../../entities/caldav-resource.ts';
import { dueOf, seriesOf, type TodoRow } from '../../../entities/todo-row.ts';
import { TIER } from '../../../entities/todo-values.ts';
import { addDays } from '../../calendar/days.ts';
import type { Due, Moment } from '../../calendar/due.ts';
import { following, type Occurrence } from '../../calendar/occurrences.ts';
import type { Reader } from '../../database/database.ts';
import { END_OF_EVENTS, eventOf, startOfEvents } from '../../formats/caldav/feed-events.ts';
import { pace } from '../../runtime/pace.ts';
import { idsOf, type ListRow } from '../../store/lists.ts';
import { byWeight } from '../../store/todo-batches.ts';
import { todoColumns } from '../../store/todos.ts';

/** A repeat's coming dates: so far ahead, so many of one, and so many in a feed. */
const DAYS_AHEAD = 366;
const MOST_OF_ONE = 100;
const MOST_COMING = 20_000;

type Dated = TodoRow & { davData: string | null };

function* comingOf(todo: Dated, moment: Moment): Generator<Due> {
  const [series, due, last] = [seriesOf(todo), dueOf(todo), addDays(moment.today, DAYS_AHEAD)];
  const skips = skippedDaysOf(todo);
  let next: Occurrence | null = series && due && { series, due };
  for (let count = 0; count < MOST_OF_ONE && next; count += 1) {
    next = following(next, moment);
    if (!next || next.due.day > last) return;
    if (!skips.has(next.due.day)) yield next.due;
  }
}

interface Feed {
  name: string;
  userId: number;
  lists: ListRow[];
  urlOf: (todo: TodoRow) => string;
}

/** The open todos that have a date, a batch at a time. */
export async function* feedText(db: Reader, feed: Feed, moment: Moment): AsyncGenerator<string> {
  const isShown = sql`status = 'incomplete' and tier in (${TIER.top}, ${TIER.sub})
    and due_kind in ('day', 'time') and deleted_at is null`;
  let room = MOST_COMING;
  yield startOfEvents(feed.name);
  for (const list of feed.lists) {
    const dated = await db.query<{ id: number }>(
      sql`select id from todos where list_id = ${list.id} and ${isShown}`,
    );
    for await (const ids of byWeight(db, idsOf(dated))) {
      // A download can take long, and must end with the user's right to the list.
      const todos = await db.query<Dated>(sql`
        select ${todoColumns}, case when repeat is not null then dav_data end as "davData"
        from todos where id in ${db.dialect.anyOf(ids)} and ${isShown}
          and list_id + 0 = (select list_id from memberships where user_id = ${feed.userId} and list_id = ${list.id})
        order by id`);
      for (const todo of todos) {
        let text = eventOf(todo, feed.urlOf(todo));
        for (const due of room > 0 ? comingOf(todo, moment) : []) {
          text += eventOf(todo, feed.urlOf(todo), due);
          room -= 1;
          await pace();
        }
        yield text;
        await pace();
      }
    }
  }
  yield END_OF_EVENTS;
}

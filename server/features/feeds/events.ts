import { skippedDaysOf } from '../../../entities/caldav-resource.ts';
import { dueOf, seriesOf, type TodoRow } from '../../../entities/todo-row.ts';
import { addDays } from '../../calendar/days.ts';
import type { Due, Moment } from '../../calendar/due.ts';
import { following, type Occurrence } from '../../calendar/occurrences.ts';
import type { Reader } from '../../database/database.ts';
import { END_OF_EVENTS, eventOf, startOfEvents } from '../../formats/caldav/feed-events.ts';
import { EMPTY_CALENDAR } from '../../formats/ics/values.ts';
import { pace } from '../../runtime/pace.ts';
import { type DatedTodo, datedTodos } from '../../store/dated-todos.ts';
import type { ListRow } from '../../store/lists.ts';

/** These limit the future occurrences of repeats: how far ahead, how many a todo, and how many a feed. */
const DAYS_AHEAD = 366;
const MOST_PER_TODO = 100;
const MOST_PER_FEED = 20_000;

function* futureDates(todo: DatedTodo, moment: Moment): Generator<Due> {
  const [series, due, last] = [seriesOf(todo), dueOf(todo), addDays(moment.today, DAYS_AHEAD)];
  const skips = skippedDaysOf(todo);
  let next: Occurrence | null = series && due && { series, due };
  for (let count = 0; count < MOST_PER_TODO && next; count += 1) {
    next = following(next, moment);
    if (!next || next.due.day > last) return;
    if (!skips.has(next.due.day)) yield next.due;
  }
}

interface FeedOptions {
  name: string;
  userId: number;
  lists: ListRow[];
  urlOf: (todo: TodoRow) => string;
}

/** A feed's iCalendar text, in pieces. */
export async function* feedText(
  db: Reader,
  feed: FeedOptions,
  moment: Moment,
): AsyncGenerator<string> {
  let [room, isEmpty] = [MOST_PER_FEED, true];
  yield startOfEvents(feed.name);
  for (const list of feed.lists.filter(({ archivedAt }) => !archivedAt)) {
    for await (const todo of datedTodos(db, feed.userId, list.id)) {
      let text = eventOf(todo, feed.urlOf(todo));
      for (const due of room > 0 ? futureDates(todo, moment) : []) {
        text += eventOf(todo, feed.urlOf(todo), due);
        room -= 1;
        await pace();
      }
      isEmpty = false;
      yield text;
      await pace();
    }
  }
  if (isEmpty) yield EMPTY_CALENDAR;
  yield END_OF_EVENTS;
}

import { z } from 'zod';
import { MORNING, MOST_MINUTES, type Timing, timingAt } from '../../../entities/reminder.ts';
import { dueOf } from '../../../entities/todo-row.ts';
import { type Due, type Moment, parseDue, seenFrom } from '../../calendar/due.ts';
import { minutesIn } from '../../calendar/words.ts';
import { instantOf } from '../../calendar/zones.ts';
import { changed, show } from '../../http/answers.ts';
import { idIn, line, optional, parse, whole } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { phrasesIn, repeatIn } from '../../phrases/reading.ts';
import { invalid } from '../../runtime/errors.ts';
import { GRACE_MS } from '../../store/alarms.ts';
import { quoted } from '../../text/phrases.ts';
import { todoPageData } from '../todos/page.ts';
import { ownReminders, reminderInWords, reminderJson } from '../todos/reminders.ts';
import { todoIn } from '../todos/whole-todo.ts';
import { undoable } from '../undo/undoable.ts';
import { addReminder, removeReminder, snooze } from './actions.ts';

export const reminderRoutes = new Routes();

const reminderInput = z.object({
  at: optional(line('at', 200)),
  minutesBefore: optional(whole('minutesBefore', 0, MOST_MINUTES)),
});

/** A time alone is on the todo's day, while that is still to come. */
function instantIn(words: string, due: Due | null, moment: Moment): number {
  const { zone, now } = moment;
  const exact = parseDue(words, zone);
  const when = exact ? undefined : phrasesIn(words, moment).when();
  const date = exact ?? when?.due;
  if (!date || (when && repeatIn(when)))
    throw invalid({
      at: `${quoted(words)} is not a time that Ticklist knows. Try “tomorrow 9am”, “in 2 hours” or “30 minutes before”.`,
    });
  const onItsDay =
    when && !when.hasDay && date.time && due
      ? instantOf(seenFrom(due, zone).day, date.time, zone)
      : 0;
  return onItsDay > now ? onItsDay : (date.instant ?? instantOf(date.day, MORNING, zone));
}

function timingOf(
  { at, minutesBefore }: z.output<typeof reminderInput>,
  due: Due | null,
  moment: Moment,
): Timing {
  if ((at === undefined) === (minutesBefore === undefined))
    throw invalid({ at: 'Say when: a time in at, or else minutesBefore.' });
  const [minutes, field] =
    at === undefined ? [minutesBefore, 'minutesBefore'] : [minutesIn(at), 'at'];
  if (minutes === undefined) {
    const instant = instantIn(at!, due, moment);
    if (instant <= moment.now - GRACE_MS) throw invalid({ at: 'That time has passed.' });
    return timingAt(instant, due, moment.zone);
  }
  if (!due)
    throw invalid({ [field]: 'This todo has no date to count from. Give it one, or name a time.' });
  if (minutes > MOST_MINUTES) throw invalid({ at: 'A reminder can come at most a year before.' });
  return { zone: moment.zone, minutesBefore: minutes };
}

reminderRoutes.get('/todos/:id/reminders', async (visit) => {
  const todo = await todoIn(visit);
  const reminders = await ownReminders(visit, todo.id);
  return show({
    title: todo.title,
    message: 'Reminders',
    template: 'todos/show',
    payload: () => ({
      reminders: reminders.map((each) => reminderJson(each, dueOf(todo), visit.moment.zone)),
    }),
    data: (page) => todoPageData(visit, todo, page),
  });
});

reminderRoutes.post(
  '/todos/:id/reminders',
  { form: { id: 'reminder-form', page: '/todos/:id' } },
  async (visit) => {
    const id = idIn(visit);
    const { outcome } = await undoable(visit, (change) =>
      addReminder(change, id, (due) =>
        timingOf(parse(reminderInput, visit.body), due, change.made),
      ),
    );
    const { reminder, due } = outcome;
    return changed({
      message: `You will be reminded ${reminderInWords(reminder, due, visit.moment)}.`,
      payload: { reminder: reminderJson(reminder, due, visit.moment.zone) },
      location: `/todos/${id}`,
      created: `/todos/${id}/reminders/${reminder.id}`,
    });
  },
);

reminderRoutes.delete('/todos/:id/reminders/:reminderId', async (visit) => {
  await undoable(visit, (change) => removeReminder(change, idIn(visit), idIn(visit, 'reminderId')));
  return changed({ message: 'Removed the reminder.', location: `/todos/${idIn(visit)}` });
});

reminderRoutes.put('/todos/:id/snooze', async (visit) => {
  const { message } = await undoable(visit, (change) => snooze(change, idIn(visit)));
  return changed({ message, location: '/notifications' });
});

import { dueOf } from '../../../entities/todo-row.ts';
import { isoWithOffset } from '../../calendar/zones.ts';
import { changed, show } from '../../http/answers.ts';
import { idIn, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { snoozesOf } from '../../store/alarms.ts';
import { todoPageData } from '../todos/page.ts';
import { ownReminders, reminderInWords, reminderJson } from '../todos/reminders.ts';
import { todoIn } from '../todos/whole-todo.ts';
import { undoable } from '../undo/undoable.ts';
import { addReminder, cancelSnooze, removeReminder, snooze } from './actions.ts';
import { reminderInput, timingOf } from './input.ts';

export const reminderRoutes = new Routes();

reminderRoutes.get('/todos/:id/reminders', async (visit) => {
  const todo = await todoIn(visit);
  const reminders = await ownReminders(visit, todo.id);
  const snoozed = (await snoozesOf(visit.db, visit.user.id, [todo.id])).get(todo.id);
  return show({
    title: todo.title,
    message: 'Reminders',
    template: 'todos/show',
    payload: () => ({
      reminders: reminders.map((each) => reminderJson(each, dueOf(todo), visit.moment.zone)),
      snoozedUntil: snoozed ? isoWithOffset(snoozed, visit.moment.zone) : null,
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
    const { reminder, due, isSilent } = outcome;
    return changed({
      message: isSilent
        ? 'Saved the reminder. It rings only while this todo and all above it are open.'
        : `You will be reminded ${reminderInWords(reminder, due, visit.moment)}.`,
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

reminderRoutes.delete('/todos/:id/snooze', async (visit) => {
  const { message } = await undoable(visit, (change) => cancelSnooze(change, idIn(visit)));
  return changed({ message, location: `/todos/${idIn(visit)}` });
});

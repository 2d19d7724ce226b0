import { dueOf } from '../../../entities/todo-row.ts';
import { isoWithOffset } from '../../calendar/zones.ts';
import { changed, show } from '../../http/answers.ts';
import { idIn, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { undoable } from '../../http/undoable.ts';
import { snoozesOf } from '../../store/alarms.ts';
import { todoIn } from '../todos/load.ts';
import { todoPageData } from '../todos/page.ts';
import { ownReminders, reminderInWords, reminderJson } from '../todos/reminders.ts';
import { addReminder, cancelSnooze, removeReminder, snooze } from './actions.ts';
import { reminderInput, timingOf } from './input.ts';

export const reminderRoutes = new Routes();

reminderRoutes.get('/todos/:id/reminders', async (request) => {
  const todo = await todoIn(request);
  const reminders = await ownReminders(request, todo.id);
  const snoozed = (await snoozesOf(request.db, request.user.id, [todo.id])).get(todo.id);
  return show({
    title: todo.title,
    message: 'Reminders',
    template: 'todos/show',
    payload: () => ({
      reminders: reminders.map((each) => reminderJson(each, dueOf(todo), request.moment.zone)),
      snoozedUntil: snoozed ? isoWithOffset(snoozed, request.moment.zone) : null,
    }),
    data: (page) => todoPageData(request, todo, page),
  });
});

reminderRoutes.post(
  '/todos/:id/reminders',
  { form: { id: 'reminder-form', page: '/todos/:id' } },
  async (request) => {
    const id = idIn(request);
    const { outcome } = await undoable(request, (change) =>
      addReminder(change, id, (due) =>
        timingOf(parse(reminderInput, request.body), due, change.made),
      ),
    );
    const { reminder, due, isSilent } = outcome;
    return changed({
      message: isSilent
        ? 'Saved the reminder. It rings only while this todo and all above it are open.'
        : `You will be reminded ${reminderInWords(reminder, due, request.moment)}.`,
      payload: { reminder: reminderJson(reminder, due, request.moment.zone) },
      location: `/todos/${id}`,
      created: `/todos/${id}/reminders/${reminder.id}`,
    });
  },
);

reminderRoutes.delete('/todos/:id/reminders/:reminderId', async (request) => {
  await undoable(request, (change) =>
    removeReminder(change, idIn(request), idIn(request, 'reminderId')),
  );
  return changed({ message: 'Removed the reminder.', location: `/todos/${idIn(request)}` });
});

reminderRoutes.put('/todos/:id/snooze', async (request) => {
  const { message } = await undoable(request, (change) => snooze(change, idIn(request)));
  return changed({ message, location: '/notifications' });
});

reminderRoutes.delete('/todos/:id/snooze', async (request) => {
  const { message } = await undoable(request, (change) => cancelSnooze(change, idIn(request)));
  return changed({ message, location: `/todos/${idIn(request)}` });
});

// A file's alarms are written by the code that writes CalDAV's, so that an app finds the same in both.
import { remindersIn } from '../../../entities/reminder.ts';
import { dueOf } from '../../../entities/todo-row.ts';
import { writeAlarms } from '../caldav/alarms.ts';
import { exportedPart, importedPart } from '../caldav/foreign-properties.ts';
import { textOfComponent } from '../caldav/ical-lines.ts';
import type { ExportedTodo } from '../export/writer.ts';
import type { Foreign } from '../import/imported-todo.ts';

/** The components that a todo has kept, with the alarms that the user who exports would get in an app. */
export function componentsOf(
  todo: ExportedTodo,
  { properties, components }: Foreign,
): Foreign['components'] {
  const reminders = remindersIn(todo);
  if (reminders.length === 0) return components;
  const start = properties.filter(([name]) => name === 'dtstart');
  const task = {
    ...importedPart(JSON.stringify({ properties: start, components })),
    name: 'VTODO',
  };
  if (!writeAlarms(task, reminders, dueOf(todo), todo.ownReminders[0]?.userId)) return components;
  const text = `BEGIN:VCALENDAR\r\n${textOfComponent(task)}END:VCALENDAR\r\n`;
  return exportedPart(text)?.components ?? [];
}

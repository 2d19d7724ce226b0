// Writes todos as events, for the feeds of calendars that ignore tasks.
import { dueOf, type TodoRow } from '../../../entities/todo-row.ts';
import { addDays, isDay } from '../../calendar/days.ts';
import { type Due, dueOn } from '../../calendar/due.ts';
import { PRODUCT, utcText } from '../ics/values.ts';
import { dateLine } from './date-lines.ts';
import { escaped, line, textOfComponent } from './ical-lines.ts';

const NOTE_CHARACTERS = 2000;

export const END_OF_EVENTS = 'END:VCALENDAR\r\n';

export function startOfEvents(name: string): string {
  const lines = [
    line('VERSION', '2.0'),
    line('PRODID', PRODUCT),
    line('X-WR-CALNAME', escaped(name)),
    line('REFRESH-INTERVAL', 'PT1H', ';VALUE=DURATION'),
    line('X-PUBLISHED-TTL', 'PT1H'),
  ];
  return textOfComponent({ name: 'VCALENDAR', lines, components: [] }).replace(
    /END:VCALENDAR\r\n$/,
    '',
  );
}

/** The event for a todo's due date, or for a coming date of its repeat. */
export function eventOf(todo: TodoRow, url: string, coming?: Due): string {
  const due = coming ?? dueOf(todo)!;
  const nextDay = addDays(due.day, 1);
  const times =
    due.instant === null
      ? [dateLine('DTSTART', due), ...(isDay(nextDay) ? [dateLine('DTEND', dueOn(nextDay))] : [])]
      : [line('DTSTART', utcText(due.instant)), line('DURATION', 'PT30M')];
  const note = todo.description.slice(0, NOTE_CHARACTERS).toWellFormed();
  const lines = [
    // Two todos may have one uid.
    line('UID', escaped(`${todo.id}-${coming ? `${coming.day}-` : ''}${todo.uid}`)),
    line('DTSTAMP', utcText(todo.editedAt ?? todo.createdAt)),
    line('SEQUENCE', String(todo.version - 1)),
    ...times,
    line('SUMMARY', escaped(todo.title)),
    ...(note ? [line('DESCRIPTION', escaped(note))] : []),
    line('URL', url),
    line('TRANSP', 'TRANSPARENT'),
  ];
  return textOfComponent({ name: 'VEVENT', lines, components: [] });
}

// Reads an uploaded task's DTSTART. Apps also write one that equals DUE and is no start: a repeat needs
// it as its anchor, and Apple puts it beside every due date.
import { addDays, type Day, isDay } from '../../calendar/days.ts';
import type { Due } from '../../calendar/due.ts';
import { LEAD_PROPERTY, leadIn } from '../ics/values.ts';
import { dateOf, isAfter, isOnDue, isTimed, midnightLike } from './date-lines.ts';
import {
  type Component,
  componentsNamed,
  line,
  lineNamed,
  parseComponent,
  replaceLines,
} from './ical-lines.ts';
import { describedDate } from './schedule.ts';

/** Keeps a DTSTART that could not be served as it was sent. */
const SENT_PROPERTY = 'X-TICKLIST-SENT-DTSTART';

/** A task's DTSTART is missing, or the same as its due date, or a date of its own. */
export type StartKind = 'none' | 'due' | 'own';

function kindOf(task: Component, zone = 'UTC'): StartKind {
  const [start, due] = ['DTSTART', 'DUE'].map((name) => dateOf(lineNamed(task, name), zone));
  if (!start) return 'none';
  if (!due) return lineNamed(task, 'RRULE') && !lineNamed(task, 'DURATION') ? 'due' : 'own';
  return isOnDue(start, due) ? 'due' : 'own';
}

export function startKindIn(text: string, zone: string): StartKind {
  return kindOf(componentsNamed(parseComponent(text), 'VTODO')[0]!, zone);
}

/**
 * Apps refuse a task whose DTSTART is after its DUE, or of another type, so such a line is replaced and
 * kept under another name. Says whether the task has changed.
 */
export function mendStart(task: Component, calendar: Component, due: Due | null): boolean {
  const zone = due?.zone ?? 'UTC';
  const [start, dueLine] = [lineNamed(task, 'DTSTART'), lineNamed(task, 'DUE')];
  const date = start && (describedDate(start, calendar, zone) ?? dateOf(start, zone));
  // The number of days stands for a start only while DTSTART cannot.
  const isLeadStale = lineNamed(task, LEAD_PROPERTY) !== undefined && kindOf(task, zone) !== 'due';
  if (isLeadStale) replaceLines(task, LEAD_PROPERTY, []);
  if (!date || !due || !dueLine) return isLeadStale;
  if (isTimed(start) === isTimed(dueLine) && !isAfter(date, due)) return isLeadStale;
  replaceLines(task, SENT_PROPERTY, []);
  replaceLines(task, 'DTSTART', [
    date.day < due.day && !isAfter(date, due)
      ? midnightLike(dueLine, date.day, zone)
      : line('DTSTART', dueLine.value, dueLine.parameters),
    line(SENT_PROPERTY, start.value, start.parameters),
  ]);
  return true;
}

export function startOfTask(
  task: Component,
  calendar: Component,
  due: Due | null,
  ownZone: string,
): Day | null {
  const [start, zone] = [lineNamed(task, 'DTSTART'), due?.zone ?? ownZone];
  const date = start && (describedDate(start, calendar, zone) ?? dateOf(start, zone));
  if (!date) return null;
  if (!due) return date.day;
  if (isAfter(date, due)) return null;
  // A start in another zone may be earlier than the due time, and yet on a later day.
  if (!isOnDue(date, due)) return date.day < due.day ? date.day : due.day;
  const lead = leadIn(lineNamed(task, LEAD_PROPERTY)?.value);
  return lead !== undefined && isDay(addDays(due.day, -lead)) ? addDays(due.day, -lead) : null;
}

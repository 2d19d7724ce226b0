// How Tasks.org tells a time from a plain day. It keeps both as instants, and gives a time the second :01.
import { type Component, type Line, lineNamed } from './ical-lines.ts';

export function isByTasksOrg(calendar: Component): boolean {
  return /\btasks\.org\b/.test(lineNamed(calendar, 'PRODID')?.value ?? '');
}

/** Other apps pass that second on, so it is taken off whoever sends it. It is in basic or in ISO form. */
export function withoutTimeMark(name: string, value: string): string {
  return /^(DUE|DTSTART|EXDATE|RECURRENCE-ID)$/i.test(name)
    ? value.replace(/(?<=T\d\d:?\d\d:?0)1(?=Z?$)/, '0')
    : value;
}

/** Beside a start that has a time, it writes a due day as that day's midnight, without the second. */
export function isPlainDay(due: Line, task: Component, calendar: Component): boolean {
  const start = lineNamed(task, 'DTSTART')?.value.trim() ?? '';
  const value = due.value.trim();
  return isByTasksOrg(calendar) && value.endsWith('T000000') && /T\d{6}$/.test(start);
}

// Values that are written in the same way in a file and in a CalDAV resource.
import { knownZone } from '../../calendar/zones.ts';

export const PRODUCT = '-//Ticklist//EN';

/** Beside a DTSTART that equals DUE, this property says how many days before that the todo starts. */
export const LEAD_PROPERTY = 'X-TICKLIST-STARTS-DAYS-BEFORE';

export function leadIn(value = ''): number | undefined {
  return /^\d{1,7}$/.test(value.trim()) ? Number(value) : undefined;
}

/** `20310312T090000Z`. */
export function utcText(instant: number): string {
  return new Date(instant).toISOString().replaceAll(/[-:]|\.\d+/g, '');
}

/** The zone that a TZID names, also as "/mozilla.org/20050126_1/Europe/Berlin". */
export function zoneNamed(tzid: string): string | undefined {
  return knownZone(tzid) ?? knownZone(tzid.split('/').slice(-2).join('/'));
}

/** A PRIORITY of 1 to 4 is high, 5 is medium, more is low, and 0 is none. */
export function priorityFrom(written: number): number | undefined {
  return written > 0 ? Math.sign(written - 5) + 2 : undefined;
}

export function calendarPriority(priority: number): number | undefined {
  return [1, 5, 9][priority - 1];
}

/** iCalendar wants at least one component. No app shows anything for this one. */
export const EMPTY_CALENDAR =
  'BEGIN:VTIMEZONE\r\nTZID:Etc/UTC\r\nBEGIN:STANDARD\r\nDTSTART:19700101T000000\r\n' +
  'TZOFFSETFROM:+0000\r\nTZOFFSETTO:+0000\r\nEND:STANDARD\r\nEND:VTIMEZONE\r\n';

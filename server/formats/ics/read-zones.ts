import ICAL from 'ical.js';
import { isDay } from '../../calendar/days.ts';
import { type Due, dueAtInstant, parseDue } from '../../calendar/due.ts';
import { textOf } from '../import/record-fields.ts';
import { type Block, parseBlock, type Property } from './blocks.ts';
import { zoneNamed } from './values.ts';

const LAST_DESCRIBED_YEAR = 2200;

/** Reads dates by their zone's name or, for a name such as Outlook's, by the file's VTIMEZONE. */
export class CalendarZones {
  readonly #described = new Map<unknown, ICAL.Timezone>();

  describe(block: Block): void {
    // Only yearly rules are accepted, because ical.js loops for ever on another kind that gives no
    // day.
    const rules = block.text.replaceAll(/\r\n[ \t]/g, '').match(/^RRULE.*/gim) ?? [];
    if (!rules.every((rule) => /^RRULE:(?!.*FREQ=(?!YEARLY)).*FREQ=/i.test(rule))) return;
    const zone = new ICAL.Timezone(new ICAL.Component(parseBlock(block)));
    this.#described.set(zone.tzid, zone);
  }

  /** A time in UTC, or in no zone, is kept in `ownZone`. */
  read([, { tzid }, , value]: Property, ownZone: string): Due | undefined {
    // A day without VALUE=DATE is parsed as if it had a time.
    const text = textOf(value).replace(/T:*$/, '');
    if (typeof tzid !== 'string' || !/T.*\d$/.test(text)) return parseDue(text, ownZone);
    const named = zoneNamed(tzid);
    const [due, described] = [parseDue(text, named ?? ownZone), this.#described.get(tzid)];
    if (named || !due) return due;
    // ical.js works out every change of the clocks up to the year that is asked for.
    if (!described || parseInt(text) > LAST_DESCRIBED_YEAR) return undefined;
    try {
      const time = Object.assign(ICAL.Time.fromDateTimeString(text), { zone: described });
      const local = dueAtInstant(time.toUnixTime() * 1000, ownZone);
      return isDay(local.day) ? local : undefined;
    } catch {
      // The file's VTIMEZONE makes no sense.
      return undefined;
    }
  }
}

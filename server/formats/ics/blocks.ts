import ICAL from 'ical.js';
import { isDay } from '../../calendar/days.ts';
import { type Due, dueAtInstant, parseDue } from '../../calendar/due.ts';
import { knownZone } from '../../calendar/zones.ts';
import { type Foreign, linesOf } from '../entries/entry.ts';
import { badFile } from '../entries/refusals.ts';
import { textOf } from '../entries/fields.ts';

export type Property = Foreign['properties'][number];

export interface Block {
  line: number;
  kind: string;
  text: string;
  /** The name of the calendar that it stands in. */
  calendar: string | undefined;
}

/** A file can give any property any type, such as a rule where a date belongs. */
export function valueOf(property: Property | undefined): string {
  return textOf(property?.[3]);
}

/** Spaces at the end of a line are part of a text, but would spoil a date or a number. */
function withoutPadding(line: string): string {
  return /^(DT|DUE|COMPLETED|CREATED|LAST|RRULE|EXDATE|RECURRENCE|PRIORITY|STATUS|TRIGGER|TZ|GEO)/i.test(
    line,
  )
    ? line.trimEnd()
    : line;
}

/** A calendar's components, to be parsed one by one: that gives lines, and spares the event loop. */
export function* blocksOf(text: string): Generator<Block> {
  let [block, calendar]: [Block?, string?] = [];
  let isOpen = false;
  for (const [line, content] of linesOf(text, /./)) {
    if (!block && !/\S/.test(content)) continue;
    const [, edge = '', name = ''] =
      /^(BEGIN|END):(\S+)\s*$/i.exec(content)?.map((part) => part.toUpperCase()) ?? [];
    if (name === 'VCALENDAR') [isOpen, calendar] = [edge === 'BEGIN', undefined];
    else if (block || edge === 'BEGIN') {
      block ??= { line, kind: name, text: '', calendar };
      block.text += `${edge ? `${edge}:${name}` : withoutPadding(content)}\r\n`;
      if (edge !== 'END' || name !== block.kind) continue;
      yield block;
      block = undefined;
    } else
      calendar =
        /^X-WR-CALNAME[^:]*:(.*)/i.exec(content)?.[1]?.replaceAll(/\\(.)/g, '$1') ?? calendar;
  }
  if (block || isOpen)
    throw badFile(
      'This iCalendar file is cut off: it has no END for what it begins. Export it again.',
    );
}

/** Holds the whole line of a property whose value is not of its type. */
export const UNREAD = 'x-ticklist-unread';

function setAside(line: string): string {
  try {
    ICAL.parse.property(line);
    return line;
  } catch {
    return `${UNREAD}:${line}`;
  }
}

function parseLeniently(text: string): unknown {
  try {
    return ICAL.parse(text);
  } catch {
    const unfolded = text.replaceAll(/\r\n[ \t]/g, '');
    return ICAL.parse(unfolded.replaceAll(/^(?!BEGIN:|END:)[\w-]+(;.*)?:.*/gm, setAside));
  }
}

export function parseBlock({ text, line }: Block): [string, Property[], unknown[]] {
  try {
    return parseLeniently(text) as [string, Property[], unknown[]];
  } catch (error) {
    throw badFile(
      `The iCalendar entry on line ${line} is damaged (${(error as Error).message.slice(0, 120)}). Mend it, or export again.`,
    );
  }
}

const LAST_DESCRIBED_YEAR = 2200;

/** Reads dates by their zone's name or, for a name such as Outlook's, by the file's own account of it. */
export class CalendarZones {
  readonly #described = new Map<unknown, ICAL.Timezone>();

  describe(block: Block): void {
    // Clocks change by yearly rules. ical.js never gives up on another kind that has no day.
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
    const named = knownZone(tzid) ?? knownZone(tzid.split('/').slice(-2).join('/'));
    const [due, described] = [parseDue(text, named ?? ownZone), this.#described.get(tzid)];
    if (named || !due) return due;
    // ical.js works out every change of the clocks up to the year that is asked for.
    if (!described || parseInt(text) > LAST_DESCRIBED_YEAR) return undefined;
    try {
      const time = Object.assign(ICAL.Time.fromDateTimeString(text), { zone: described });
      const local = dueAtInstant(time.toUnixTime() * 1000, ownZone);
      return isDay(local.day) ? local : undefined;
    } catch {
      // The file's account of the zone makes no sense.
      return undefined;
    }
  }
}

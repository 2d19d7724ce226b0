// Writes a todo's start as DTSTART. Where that would pass for a repeat's anchor, or has to be one, a
// property of Ticklist's own says how many days before its due date the todo starts.
import { addDays, type Day, dayNumber, isDay } from '../../calendar/days.ts';
import { type Due, dueOn, isSameDue, startOfDue } from '../../calendar/due.ts';
import { splitRule } from '../../calendar/repeat-rule.ts';
import { instantOf } from '../../calendar/zones.ts';
import { leadOf, ruleBesideStart } from '../ics/start-rule.ts';
import { LEAD_PROPERTY, utcText } from '../ics/values.ts';
import {
  dateLine,
  dateOf,
  durationOf,
  isAfter,
  isFloating,
  isTimed,
  midnightLike,
  movedAlong,
} from './date-lines.ts';
import {
  type Component,
  componentsNamed,
  type Line,
  line,
  lineNamed,
  parameterOf,
  replaceLines,
} from './ical-lines.ts';
import type { TaskFields } from './task-fields.ts';

/** What a task's lines stood for when they were stored. */
type StoredDates = Pick<TaskFields, 'start' | 'due' | 'rule'>;

export type TaskDates = StoredDates & Pick<TaskFields, 'completedAt'>;

/** Moves a client's line to another day, and keeps its time. */
function movedTo(old: Line, from: Day, day: Day, due: Due | null): Line | undefined {
  if (from === day) return old;
  if (!old.value.trim().endsWith('Z')) return movedAlong(old, dueOn(from), dueOn(day));
  // Only the zone of a due time can tell on which day a time in UTC falls.
  const time = due?.zone && dateOf(old, due.zone)?.time;
  return time
    ? line('DTSTART', utcText(instantOf(day, time, due.zone)), old.parameters)
    : undefined;
}

/** The client's line while it is valid beside DUE, and else the beginning of the day. */
function startLine(kept: Line | undefined, start: Day, due: Due | null, dueLine?: Line): Line {
  if (!due || !dueLine) return kept ?? dateLine('DTSTART', dueOn(start));
  const zone = due.zone ?? 'UTC';
  const date = dateOf(kept, zone);
  if (!kept || !date || isTimed(kept) !== isTimed(dueLine) || isAfter(date, due))
    return midnightLike(dueLine, start, zone);
  return isFloating(kept) && !isFloating(dueLine) ? dateLine('DTSTART', date) : kept;
}

/** The RRULE to stand beside the start. It is undefined if DTSTART has to stay on the due date. */
function ruleLine(
  old: Line | undefined,
  stored: StoredDates,
  { start, due, rule }: TaskDates,
  isClients: boolean,
): Line | undefined {
  if (!start || !due) return undefined;
  const [was, is] = [stored.rule, rule].map((text) => text?.replace(/;COUNT=\d+/, ''));
  const isSameLead =
    isClients && stored.due && leadOf(stored.start!, stored.due) === leadOf(start, due);
  // A line that leaves its day to DTSTART is wrong once a single occurrence has been moved.
  const namesDays = !is?.includes('BY') || /BY/i.test(old?.value ?? '');
  // A client goes on reading its own rule as it meant it.
  if (old && isSameLead && was === is && namesDays) {
    const value = old.value.replace(
      /(?<=COUNT=)\d+/i,
      (count) => splitRule(rule ?? '').COUNT ?? count,
    );
    return value === old.value ? old : line('RRULE', value, old.parameters);
  }
  const text = rule && ruleBesideStart(rule, start, due);
  return text ? line('RRULE', text) : undefined;
}

/** An EXDATE names an occurrence by its DTSTART, so it is written like the new one, `days` later. */
function moveExceptions(task: Component, start: Line, days: number, zone: string): void {
  const shown = dateOf(start, zone);
  task.lines = task.lines.map((each) => {
    if (each.name !== 'EXDATE' || !shown) return each;
    const values = each.value.split(',').map((value) => {
      const date = dateOf({ ...each, value }, zone);
      const day = date && addDays(date.day, days);
      return day && isDay(day) ? movedAlong(start, dueOn(shown.day), dueOn(day)).value : value;
    });
    return line('EXDATE', values.join(), start.parameters);
  });
}

/** Makes the alarms that count from DTSTART count from the due date, so that they ring when they did. */
function pinAlarms(task: Component, start: number | undefined, due: number | undefined): void {
  for (const alarm of componentsNamed(task, 'VALARM')) {
    const trigger = lineNamed(alarm, 'TRIGGER');
    const offset = trigger && durationOf(trigger.value);
    const from = start ?? due;
    if (
      offset === undefined ||
      from === undefined ||
      /^end$/i.test(parameterOf(trigger!, 'RELATED') ?? '')
    )
      continue;
    const minutes = Math.round((from + offset - (due ?? 0)) / 60_000);
    replaceLines(alarm, 'TRIGGER', [
      due === undefined
        ? line('TRIGGER', utcText(from + offset), ';VALUE=DATE-TIME')
        : line('TRIGGER', `${minutes < 0 ? '-' : ''}PT${Math.abs(minutes)}M`, ';RELATED=END'),
    ]);
  }
}

/** Brings DTSTART, RRULE and what counts from them up to date, in a task whose DUE is so already. */
export function writeStart(task: Component, stored: StoredDates, fields: TaskDates): void {
  const { start, due, rule, completedAt } = fields;
  const [old, oldRule, dueLine] = ['DTSTART', 'RRULE', 'DUE'].map((name) => lineNamed(task, name));
  const [oldZone, zone] = [stored.due?.zone ?? 'UTC', due?.zone ?? 'UTC'];
  const was = dateOf(old, oldZone);
  const isClients = Boolean(was && stored.start && !(stored.due && isSameDue(was, stored.due)));
  // A rule that Ticklist cannot follow has no field, and stays in the text.
  const repeats = completedAt === null && Boolean(rule ?? (oldRule && !stored.rule));
  const beside = repeats ? ruleLine(oldRule, stored, fields, isClients) : undefined;
  const isAnchor = repeats && dueLine !== undefined && !beside;
  const kept = isClients && start ? movedTo(old!, stored.start!, start, due) : undefined;
  const written = isAnchor
    ? line('DTSTART', dueLine.value, dueLine.parameters)
    : start && startLine(kept, start, due, dueLine);
  const isOnDue = written && written.value === dueLine?.value;

  replaceLines(task, 'DTSTART', written ? [written] : []);
  replaceLines(
    task,
    LEAD_PROPERTY,
    start && due && isOnDue ? [line(LEAD_PROPERTY, `${leadOf(start, due)}`)] : [],
  );
  if (!repeats) replaceLines(task, 'RRULE', []);
  else if (beside ?? rule) replaceLines(task, 'RRULE', [beside ?? line('RRULE', rule!)]);

  const showsStart = Boolean(start) && !isOnDue;
  if (written && due && repeats) {
    const oldLead = was && stored.due ? dayNumber(stored.due.day) - dayNumber(was.day) : 0;
    const days = oldLead - (showsStart ? leadOf(start!, due) : 0);
    if (days !== 0 || written.value.slice(8) !== old?.value.slice(8))
      moveExceptions(task, written, days, was?.zone ?? zone);
  }
  // An alarm that a client has tied to a start of its own follows that start.
  if (isClients !== showsStart)
    pinAlarms(
      task,
      was && startOfDue(was, oldZone),
      stored.due ? startOfDue(stored.due, oldZone) : undefined,
    );
}

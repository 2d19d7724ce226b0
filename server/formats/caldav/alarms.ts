// Reminders as VALARMs, and back. The two are matched by the instant at which they ring.
import {
  dueInstant,
  fireAt,
  MOST_MINUTES,
  MOST_REMINDERS,
  newReminder,
  type Reminder,
  type Timing,
  timingAt,
} from '../../../entities/reminder.ts';
import { type Due, startOfDue } from '../../calendar/due.ts';
import { utcText } from '../ics/values.ts';
import { durationOf, instantAt } from './date-lines.ts';
import {
  type Component,
  componentsNamed,
  line,
  lineNamed,
  parameterOf,
  parseComponent,
  textOfComponent,
} from './ical-lines.ts';

/** iCalendar counts from the midnight of a todo that has only a day. */
export function timingBy(offset: number, due: Due, zone: string): Timing | undefined {
  const minutesBefore = Math.round(
    (dueInstant(due, zone) - startOfDue(due, zone) - offset) / 60_000,
  );
  return Math.abs(minutesBefore) <= MOST_MINUTES ? { zone, minutesBefore } : undefined;
}

/** Gives undefined for an alarm that has no time, such as one for a place. */
function timingOf(
  alarm: Component,
  task: Component,
  due: Due | null,
  zone: string,
): Timing | undefined {
  const trigger = lineNamed(alarm, 'TRIGGER');
  const isSilent =
    lineNamed(alarm, 'ACTION')?.value === 'NONE' ||
    alarm.lines.some(({ name }) => name.endsWith('PROXIMITY'));
  if (!trigger || isSilent) return undefined;
  const [offset, start] = [
    durationOf(trigger.value),
    instantAt(lineNamed(task, 'DTSTART'), due?.zone ?? zone),
  ];
  const isFromDue =
    start === undefined ||
    /^end$/i.test(parameterOf(trigger, 'RELATED') ?? '') ||
    (due && start === startOfDue(due, zone));
  if (offset !== undefined && isFromDue) return due ? timingBy(offset, due, zone) : undefined;
  const at = offset === undefined ? instantAt(trigger, zone) : start! + offset;
  return at === undefined ? undefined : timingAt(at, due, zone);
}

export function timingsIn(task: Component, due: Due | null, zone: string): Timing[] {
  const timings = componentsNamed(task, 'VALARM')
    .slice(0, 10 * MOST_REMINDERS)
    .flatMap((alarm) => timingOf(alarm, task, due, zone) ?? []);
  return timings.filter((timing) => fireAt(timing, due) !== undefined);
}

function alarmOf(reminder: Reminder, due: Due | null): Component[] {
  const at = fireAt(reminder, due);
  if (at === undefined) return [];
  const minutes =
    due && reminder.at === undefined
      ? Math.round((at - startOfDue(due, reminder.zone)) / 60_000)
      : undefined;
  const trigger =
    minutes === undefined
      ? line('TRIGGER', utcText(at), ';VALUE=DATE-TIME')
      : line('TRIGGER', `${minutes < 0 ? '-' : ''}PT${Math.abs(minutes)}M`, ';RELATED=END');
  return [
    {
      name: 'VALARM',
      lines: [line('ACTION', 'DISPLAY'), line('DESCRIPTION', 'Reminder'), trigger],
      components: [],
    },
  ];
}

const isServed = ({ isOff, alarm, userId }: Reminder, memberId: number): boolean =>
  !isOff && (alarm === 'uploaded' || userId === memberId);

/** A resource as one member gets it: with the alarms that were uploaded, and their own reminders. */
export function withReminders(
  text: string,
  reminders: Reminder[],
  due: Due | null,
  memberId: number,
): string {
  const hidden = reminders.filter((each) => each.alarm && !isServed(each, memberId));
  const added = reminders.filter((each) => !each.alarm && isServed(each, memberId));
  if (hidden.length + added.length === 0) return text;
  const calendar = parseComponent(text);
  const task = componentsNamed(calendar, 'VTODO')[0]!;
  const alarms = componentsNamed(task, 'VALARM').slice(0, 10 * MOST_REMINDERS);
  for (const [zone, some] of Map.groupBy(hidden, (each) => each.zone)) {
    const times = alarms
      .map((alarm) => timingOf(alarm, task, due, zone))
      .map((timing) => timing && fireAt(timing, due));
    for (const at of some.map((reminder) => fireAt(reminder, due) ?? NaN)) {
      const alarm = alarms.findLast(
        (each, place) => times[place] === at && task.components.includes(each),
      );
      task.components = task.components.filter((each) => each !== alarm);
    }
  }
  task.components.push(...added.flatMap((reminder) => alarmOf(reminder, due)));
  return textOfComponent(calendar);
}

/**
 * A todo's reminders after a member has uploaded it with these alarms. A reminder that the member was
 * sent keeps its owner, or is removed if the upload lacks it. Any other alarm becomes that member's
 * reminder.
 */
export function remindersAfter(
  reminders: Reminder[],
  alarms: Timing[],
  dues: [served: Due | null, sent: Due | null],
  memberId: number,
): Reminder[] {
  const standing = reminders.filter(({ isOff }) => !isOff);
  const served = standing.filter(
    (each) => isServed(each, memberId) && fireAt(each, dues[0]) !== undefined,
  );
  const after = standing
    .filter((each) => !served.includes(each))
    .map((each): Reminder => ({ ...each, alarm: undefined }));
  for (const timing of alarms) {
    const at = fireAt(timing, dues[1]);
    const place = served.findIndex((each) => dues.some((due) => fireAt(each, due) === at));
    const [old] = place < 0 ? [] : served.splice(place, 1);
    if (old)
      after.push({ ...timing, id: old.id, userId: old.userId, alarm: old.alarm ?? 'echoed' });
    else if (after.filter(({ userId }) => userId === memberId).length < MOST_REMINDERS)
      after.push({ ...newReminder(timing, memberId), alarm: 'uploaded' });
  }
  return after;
}

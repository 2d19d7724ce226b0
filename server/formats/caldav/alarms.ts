// Reminders as VALARMs, and back. An upload's alarms are matched to reminders by when they ring.
import { fireAt, MOST_REMINDERS, newReminder, type Reminder } from '../../../entities/reminder.ts';
import type { Due } from '../../calendar/due.ts';
import { instantOf, wallClock } from '../../calendar/zones.ts';
import { utcText } from '../ics/values.ts';
import { alarmsOf, type AlarmTiming, isFromEnd, timingOf } from './alarm-times.ts';
import { durationOf } from './date-lines.ts';
import {
  type Component,
  componentsNamed,
  type Line,
  line,
  lineNamed,
  parseComponent,
  replaceLines,
  textOfComponent,
} from './ical-lines.ts';

export { timingBy } from './alarm-times.ts';

/**
 * On a plain day the trigger is the instant itself, as apps disagree on what to count from: the standard
 * says midnight, and Tasks.org takes 18:00.
 */
function triggerOf({ minutesBefore }: Reminder, due: Due | null, at: number): Line {
  if (minutesBefore === undefined || !due?.time)
    return line('TRIGGER', utcText(at), ';VALUE=DATE-TIME');
  const length = `PT${Math.abs(minutesBefore)}M`;
  return line('TRIGGER', minutesBefore > 0 ? `-${length}` : length, ';RELATED=END');
}

function alarmOf(reminder: Reminder, due: Due | null): Component[] {
  const at = fireAt(reminder, due);
  if (at === undefined) return [];
  const lines = [
    line('ACTION', 'DISPLAY'),
    line('DESCRIPTION', 'Reminder'),
    triggerOf(reminder, due, at),
  ];
  return [{ name: 'VALARM', lines, components: [] }];
}

/** The alarm that each reminder came from. One that an earlier release made is known only by its time. */
function alarmsFor(
  reminders: Reminder[],
  task: Component,
  due: Due | null,
): Map<Reminder, Component> {
  const [alarms, found] = [alarmsOf(task), new Map<Reminder, Component>()];
  const free = new Set(alarms);
  function takeByTime({ zone, ...reminder }: Reminder): Component | undefined {
    const alarm = [...free].findLast((each) => {
      const timing = timingOf(each, task, due, zone, true);
      if (!timing) return !due && reminder.at === undefined && isRelative(each);
      return [timing, timingOf(each, task, due, zone)].some(
        (reading) => reading && fireAt(reading, due) === fireAt({ zone, ...reminder }, due),
      );
    });
    if (alarm) free.delete(alarm);
    return alarm;
  }
  for (const reminder of reminders) {
    const alarm = reminder.place === undefined ? takeByTime(reminder) : alarms[reminder.place];
    if (alarm) found.set(reminder, alarm);
  }
  return found;
}

function isRelative(alarm: Component): boolean {
  return durationOf(lineNamed(alarm, 'TRIGGER')?.value) !== undefined;
}

/** Whether an alarm, as it stands, would ring in an app at another time than its reminder does. */
function isOutOfStep(
  alarm: Component,
  reminder: Reminder,
  task: Component,
  due: Due | null,
): boolean {
  const timing = timingOf(alarm, task, due, reminder.zone);
  if (!timing) return true;
  const differs = fireAt(timing, due) !== fireAt(reminder, due);
  if (!isRelative(alarm)) return differs;
  // An alarm that a client has tied to a start of its own follows that start.
  if (timing.at !== undefined && !isFromEnd(lineNamed(alarm, 'TRIGGER')!)) return false;
  // On a plain day, an app goes on counting its own alarm as it meant it.
  return due?.time ? differs : reminder.alarm === 'echoed';
}

const isServed = ({ isOff, alarm, userId }: Reminder, memberId: number | undefined): boolean =>
  !isOff && (alarm === 'uploaded' || userId === memberId);

/**
 * Gives a task the alarms that one member gets: those that were uploaded, and their own reminders. One
 * that counts from a date which the task no longer has is left out, as RFC 5545 forbids it. Says whether
 * the task has changed.
 */
export function writeAlarms(
  task: Component,
  reminders: Reminder[],
  due: Due | null,
  memberId: number | undefined,
): boolean {
  const [hidden, stored] = [new Set<Component>(), reminders.filter(({ alarm }) => alarm)];
  let isRetimed = false;
  for (const [reminder, alarm] of alarmsFor(stored, task, due)) {
    const at = fireAt(reminder, due);
    if (at === undefined || !isServed(reminder, memberId)) hidden.add(alarm);
    else if (isOutOfStep(alarm, reminder, task, due)) {
      replaceLines(alarm, 'TRIGGER', [triggerOf(reminder, due, at)]);
      isRetimed = true;
    }
  }
  const added = reminders
    .filter((each) => !each.alarm && isServed(each, memberId))
    .flatMap((reminder) => alarmOf(reminder, due));
  task.components = [...task.components.filter((each) => !hidden.has(each)), ...added];
  return isRetimed || hidden.size + added.length > 0;
}

/** A resource as one member gets it. */
export function withReminders(
  text: string,
  reminders: Reminder[],
  due: Due | null,
  memberId: number,
): string {
  if (!reminders.some((each) => each.alarm ?? isServed(each, memberId))) return text;
  const calendar = parseComponent(text);
  const task = componentsNamed(calendar, 'VTODO')[0]!;
  return writeAlarms(task, reminders, due, memberId) ? textOfComponent(calendar) : text;
}

/** An alarm on a plain day rings by the clock of the member who made it, whoever sends it back. */
function inZone(timing: AlarmTiming, zone: string): AlarmTiming {
  if (timing.at === undefined) return { ...timing, zone };
  const { day, time } = wallClock(timing.at, timing.zone);
  return { ...timing, zone, at: instantOf(day, time, zone) };
}

/**
 * A todo's reminders after a member has uploaded it with these alarms. A reminder that the member was
 * sent keeps its owner, or is removed if the upload lacks it. Any other alarm becomes that member's
 * reminder.
 */
export function remindersAfter(
  reminders: Reminder[],
  alarms: AlarmTiming[],
  dues: (Due | null)[],
  memberId: number,
): Reminder[] {
  const standing = reminders.filter(({ isOff }) => !isOff);
  const served = standing.filter(
    (each) => isServed(each, memberId) && fireAt(each, dues[0] ?? null) !== undefined,
  );
  const after = standing.filter((each) => !served.includes(each)).map(withoutAlarm);
  const ringsWith = (timing: AlarmTiming, reminder: Reminder): boolean =>
    dues.some((due) => fireAt(reminder, due) === fireAt(timing, dues.at(-1) ?? null));
  for (const sent of alarms) {
    const old =
      served.find((each) => ringsWith(sent, each)) ??
      served.find((each) => each.alarm === 'uploaded' && ringsWith(inZone(sent, each.zone), each));
    const timing = old && !ringsWith(sent, old) ? inZone(sent, old.zone) : sent;
    if (old) served.splice(served.indexOf(old), 1);
    if (old) {
      // On a plain day, "an hour before" was served as an instant, and must not come back as one.
      const isKept = old.alarm !== 'uploaded' && old.at === undefined && timing.at !== undefined;
      const { id, userId, alarm = 'echoed' } = old;
      after.push({ ...(isKept ? old : timing), place: timing.place, id, userId, alarm });
    } else if (after.filter(({ userId }) => userId === memberId).length < MOST_REMINDERS)
      after.push({ ...newReminder(timing, memberId), alarm: 'uploaded' });
  }
  return after;
}

/** The reminder, once the todo's stored text holds no alarm for it. */
export function withoutAlarm(reminder: Reminder): Reminder {
  return { ...reminder, alarm: undefined, place: undefined };
}

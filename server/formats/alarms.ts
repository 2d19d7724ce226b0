import { fireAt, MOST_REMINDERS } from '../../entities/reminder.ts';
import { quoted } from '../text/strings.ts';
import type { Entry, Source } from './entries/entry.ts';
import { timingsIn } from './resource/alarms.ts';
import { importedPart } from './resource/foreign.ts';

/** An entry's alarms become its reminders, unless its file names those itself. */
export function fitReminders(entry: Entry, { moment: { zone }, warnings }: Source): void {
  const due = entry.due ?? null;
  const kept = entry.foreign?.components.length && importedPart(JSON.stringify(entry.foreign));
  const alarms = kept ? timingsIn({ ...kept, name: 'VTODO' }, due, zone) : [];
  if (!entry.reminders && alarms.length === 0) return;
  const rung = new Set(alarms.map((alarm) => fireAt(alarm, due)));
  const all = (entry.reminders ?? alarms).map((timing) =>
    rung.has(fireAt(timing, due)) ? { ...timing, alarm: 'uploaded' as const } : timing,
  );
  entry.reminders = all.slice(0, MOST_REMINDERS);
  if (all.length > MOST_REMINDERS)
    warnings.push({
      line: entry.line,
      message: `${quoted(entry.title)}: only the first ${MOST_REMINDERS} of its ${all.length} reminders will ring.`,
    });
}

// A todo's reminders in one cell, such as "10 minutes before, 2031-03-04 09:00".
import { fireAt, MOST_MINUTES, type Timing, timingAt } from '../../../entities/reminder.ts';
import type { Due } from '../../calendar/due.ts';

const MINUTES: Record<string, number> = { minute: 1, hour: 60, day: 1440 };

export function writeReminders(
  timings: Timing[],
  due: Due | null,
  writeTime: (instant: number) => string | null,
): string {
  return timings
    .map((timing) => {
      const { at, minutesBefore = 0 } = timing;
      if (at !== undefined) return writeTime(fireAt(timing, due) ?? at);
      const count = Math.abs(minutesBefore);
      return `${count} minute${count === 1 ? '' : 's'} ${minutesBefore < 0 ? 'after' : 'before'}`;
    })
    .join(', ');
}

/** Gives nothing unless the whole cell is understood. */
export function readReminders(
  cell: string,
  due: Due | null,
  zone: string,
  readTime: (text: string) => Due | undefined,
): Timing[] | undefined {
  const timings = cell.split(/[,;]/, 1000).map((written): Timing | undefined => {
    const text = written.trim().toLowerCase().replaceAll(/\s+/g, ' ');
    const [, count, unit = '', side] =
      /^(\d+) (minute|hour|day)s? (before|after)$/.exec(text) ?? [];
    const minutes = Number(count) * (MINUTES[unit] ?? NaN);
    if (minutes <= MOST_MINUTES)
      return { zone, minutesBefore: side === 'after' ? 0 - minutes : minutes };
    const instant = readTime(written.trim())?.instant;
    return instant ? timingAt(instant, due, zone) : undefined;
  });
  return timings.every((timing) => timing !== undefined) ? timings : undefined;
}

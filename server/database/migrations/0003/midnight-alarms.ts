// The release before counted an app's "when due" and "a day later" from the midnight of a todo that has
// only a day. Those reminders now ring at 09:00. Nothing here may follow later changes to the live code.

export type Run = <Row>(text: string, values?: unknown[]) => Promise<Row[]>;

interface Reminder {
  userId: number;
  zone: string;
  /** Counted from 09:00 on the due day. */
  minutesBefore?: number;
  alarm?: string;
}

const [MORNING, DAY, MINUTE_MS] = [540, 1440, 60_000];

const ringsAtMidnight = ({ alarm, minutesBefore }: Reminder): boolean =>
  alarm === 'uploaded' && minutesBefore !== undefined && (minutesBefore - MORNING) % DAY === 0;

const clocks = new Map<string, Intl.DateTimeFormat>();

/** Such as "2031-05-01 09:00". */
function wallClock(instant: number, timeZone: string): string {
  const options = { timeZone, dateStyle: 'short', timeStyle: 'short' } as const;
  if (!clocks.has(timeZone)) clocks.set(timeZone, new Intl.DateTimeFormat('sv', options));
  return clocks.get(timeZone)!.format(instant);
}

/** Moves the time at which a reminder waits to ring, if it has not rung yet. */
async function putOff(run: Run, todoId: number, day: string, reminder: Reminder): Promise<void> {
  const own = [todoId, reminder.userId];
  const where = 'todo_id = ? and user_id = ? and is_snooze = 0';
  for (const row of await run<{ fire_at: number }>(
    `select fire_at from alarms where ${where}`,
    own,
  )) {
    const at = Number(row.fire_at);
    if (wallClock(at + reminder.minutesBefore! * MINUTE_MS, reminder.zone) !== `${day} 09:00`)
      continue;
    await run(`delete from alarms where ${where} and fire_at = ?`, [...own, at]);
    await run(
      'insert into alarms (todo_id, user_id, fire_at, is_snooze) values (?, ?, ?, 0) on conflict do nothing',
      [...own, at + MORNING * MINUTE_MS],
    );
  }
}

export async function moveMidnightAlarms(run: Run): Promise<void> {
  const todos = await run<{ id: number; day: string; reminders: string }>(
    `select id, due_day as day, reminders from todos where due_kind = 'day' and reminders like '%"uploaded"%'`,
  );
  for (const { id, day, reminders: text } of todos) {
    const reminders = JSON.parse(text) as Reminder[];
    const atMidnight = reminders.filter(ringsAtMidnight);
    for (const reminder of atMidnight) {
      await putOff(run, id, day, reminder);
      reminder.minutesBefore! -= MORNING;
    }
    if (atMidnight.length > 0)
      await run('update todos set reminders = ? where id = ?', [JSON.stringify(reminders), id]);
  }
}

import type { Services } from '../http/services.ts';
import { purgeOldEvents } from '../store/events.ts';
import { sweepFiles } from '../store/files.ts';
import { purgeExpiredRows, purgeOldLists, purgeOldTodos } from '../store/purge.ts';
import { advanceHorizons } from '../store/sync-counters.ts';

/** The trash and Undo last until this job removes them. All else that expires is also checked on use. */
export async function cleanUp({ db, clock, config }: Services): Promise<void> {
  const now = clock();
  await purgeOldTodos(db, clock);
  await db.write('rows', (tx) => purgeOldLists(tx, now));
  await db.write('rows', (tx) => advanceHorizons(tx, now));
  await purgeOldEvents(db, now);
  await purgeExpiredRows(db, now, config.sessionIdleMs);
  await sweepFiles(db, now);
}

import { makeDigests } from '../features/reminders/digests.ts';
import { ringAlarms, ringDefaults } from '../features/reminders/due-reminders.ts';
import { NOTIFICATION_MS } from '../features/reminders/notifications.ts';
import { queueDeliveries } from '../features/reminders/queue.ts';
import { Sender } from '../features/reminders/sender.ts';
import type { Services } from '../http/services.ts';
import { loggable } from '../runtime/log.ts';
import { GRACE_MS } from '../store/alarms.ts';
import { setSiteValue, siteValue } from '../store/site-values.ts';

/** An idle round writes nothing. After a crash, so much time is looked at again. */
const NOTE_EVERY_MS = 600_000;
const STOP_GRACE_MS = 2000;

/** Every process does this. What one has done, the others find done. */
export class Reminders {
  readonly sender: Sender;
  readonly #services: Services;
  /** Up to when default reminders have been looked for, and how much of that the database knows. */
  #until: number | undefined;
  #noted = 0;
  #running: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(services: Services) {
    this.#services = services;
    this.sender = new Sender(services);
  }

  start(everyMs: number): void {
    const run = (): void => {
      this.#running ??= this.round()
        .catch((error) =>
          this.#services.log.warn({ error: loggable(error) }, 'a round of reminders failed'),
        )
        .finally(() => (this.#running = undefined));
    };
    this.#timer = setInterval(run, everyMs);
    run();
  }

  async round(): Promise<void> {
    const { db, clock } = this.#services;
    const now = clock();
    // A database that has never been looked at has nothing to catch up on.
    this.#until ??= Number((await siteValue(db, 'remindedUntil')) ?? now);
    await ringDefaults(
      db,
      Math.max(Math.min(this.#until, now), now - NOTIFICATION_MS) - GRACE_MS,
      now,
    );
    this.#until = now;
    await ringAlarms(db, now);
    await makeDigests(db, now);
    await queueDeliveries(db, now);
    this.sender.wake();
    if (now - this.#noted >= NOTE_EVERY_MS) await this.#note(now);
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    await this.#running;
    await this.sender.stop(STOP_GRACE_MS);
  }

  async #note(until: number): Promise<void> {
    await this.#services.db.write('rows', (tx) => setSiteValue(tx, 'remindedUntil', String(until)));
    this.#noted = until;
  }
}

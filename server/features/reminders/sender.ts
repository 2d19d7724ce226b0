// Sends what is in `deliveries`. A row is leased, sent outside any transaction, and then removed, so
// a kill can repeat a message but not lose one. Each has a key by which a receiver drops the second.
import sql from 'sql-template-tag';
import { DAY_MS } from '../../calendar/days.ts';
import type { Services } from '../../http/services.ts';
import { loggable } from '../../runtime/log.ts';
import { pace } from '../../runtime/pace.ts';
import { channelsWhere, SEND_MS, type Undelivered } from './channels/channel.ts';
import { trySending } from './channels/send.ts';
import { messageFor } from './messages.ts';

const LEASE_MS = SEND_MS + 10_000;
const RETRY_SECONDS = [15, 45, 180, 600, 1800, 3600];
const GIVE_UP_MS = 2 * DAY_MS;

/** One message at a time to each channel, so a slow receiver takes one place. */
const MOST_AT_ONCE = 200;

interface Delivery {
  id: number;
  channelId: number;
  key: string;
  ids: string;
  attempts: number;
  createdAt: number;
}

export class Sender {
  readonly #services: Services;
  /** By channel. */
  readonly #sending = new Map<number, Promise<void>>();
  readonly #stop = new AbortController();
  #leasing: Promise<void> | undefined;
  #isWanted = false;

  constructor(services: Services) {
    this.#services = services;
  }

  /** Starts on all that is due, and goes on as places become free. */
  wake(): void {
    this.#isWanted = true;
    this.#leasing ??= this.#leaseAll()
      .catch((error: unknown) => this.#warn(error))
      .finally(() => (this.#leasing = undefined));
  }

  /** Until nothing is on its way. */
  async rest(): Promise<void> {
    while (this.#leasing ?? this.#sending.size > 0)
      await Promise.all([this.#leasing, ...this.#sending.values()]);
  }

  /** What is cut off is sent again at the next start. */
  async stop(graceMs: number): Promise<void> {
    const timer = setTimeout(() => this.#stop.abort(), graceMs);
    await this.rest();
    clearTimeout(timer);
    this.#stop.abort();
  }

  #warn(error: unknown): void {
    this.#services.log.warn({ error: loggable(error) }, 'sending reminders failed');
  }

  async #leaseAll(): Promise<void> {
    while (this.#isWanted && !this.#stop.signal.aborted) {
      this.#isWanted = false;
      for (const delivery of await this.#lease()) {
        const sent = this.#deliver(delivery).then(
          () => this.#sending.delete(delivery.channelId) && this.wake(),
          (error: unknown) => this.#sending.delete(delivery.channelId) && this.#warn(error),
        );
        this.#sending.set(
          delivery.channelId,
          sent.then(() => {}),
        );
        await pace();
      }
    }
  }

  async #lease(): Promise<Delivery[]> {
    const { db, clock } = this.#services;
    const due = await db.query<{ id: number }>(sql`
      select min(id) as id from deliveries
      where next_at <= ${clock()} and channel_id not in ${db.dialect.anyOf([0, ...this.#sending.keys()])}
      group by channel_id + 0 order by 1 limit ${MOST_AT_ONCE - this.#sending.size}`);
    if (due.length === 0) return [];
    return db.write({ name: 'deliveries' }, (tx) =>
      tx.query<Delivery>(sql`
        update deliveries set next_at = ${clock() + LEASE_MS}, attempts = attempts + 1
        where id in ${db.dialect.anyOf(due.map(({ id }) => id))} and next_at <= ${clock()}
        returning id, channel_id as "channelId", message_key as key, notification_ids as ids, attempts, created_at as "createdAt"`),
    );
  }

  #nextTry(
    { attempts, createdAt }: Delivery,
    { isFinal, waitMs = 0 }: Undelivered,
  ): number | undefined {
    const now = this.#services.clock();
    if (this.#stop.signal.aborted) return now;
    const isGivenUp = isFinal || (now - createdAt > GIVE_UP_MS && attempts > RETRY_SECONDS.length);
    return isGivenUp
      ? undefined
      : now + Math.max(waitMs, 1000 * (RETRY_SECONDS[attempts - 1] ?? RETRY_SECONDS.at(-1)!));
  }

  async #deliver(delivery: Delivery): Promise<void> {
    const { db } = this.#services;
    const { id, channelId, key, ids } = delivery;
    const [channel] = await channelsWhere(db, sql`id = ${channelId}`);
    const message =
      channel &&
      (await messageFor(
        db,
        JSON.parse(ids),
        key,
        this.#services.config.publicUrl?.href.replace(/\/$/, '') ?? channel.site,
      ));
    const failure =
      message && (await trySending(this.#services, channel, message, this.#stop.signal));
    const next = failure && this.#nextTry(delivery, failure);
    await db.write('rows', (tx) =>
      tx.query(
        next
          ? sql`update deliveries set next_at = ${next} where id = ${id}`
          : sql`delete from deliveries where id = ${id}`,
      ),
    );
  }
}

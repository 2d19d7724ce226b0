import { LRUCache } from 'lru-cache';
import type { Signal } from '../../database/database.ts';
import { HttpError } from '../../runtime/errors.ts';
import type { EventStream } from './event-stream.ts';

export const MOST_STREAMS = 25;

/** The heartbeat must come sooner than the server's own timeout, and than nginx's. */
const HEARTBEAT_MS = 25_000;

/** A page that is older than this is told to refresh, whatever happened. */
const MEMORY_MS = 60_000;

/** This process's open streams. It goes by the real time, as the pages' ages are real. */
export class Subscribers {
  readonly #streams = new Map<number, Set<EventStream>>();
  readonly #changedAt = new LRUCache<number, number>({ max: 50_000 });
  /** A login that ends by being idle sends no signal, so every stream is checked as if one had. */
  readonly #heartbeat = setInterval(
    () => this.dispatch({ kind: 'loggedOut', userIds: 'all' }),
    HEARTBEAT_MS,
  ).unref();
  #allChangedAt = Date.now();
  #isClosed = false;

  /** `since` is when the page was rendered. It is told at once of anything that it may have missed. */
  add(userId: number, stream: EventStream, since: number | undefined): void {
    if (this.#isClosed) return stream.end();
    const streams = this.#streams.get(userId) ?? new Set();
    if (streams.size >= MOST_STREAMS) {
      const message = `One user can have ${MOST_STREAMS} streams open. Close one first.`;
      throw new HttpError(429, message, { headers: { 'Retry-After': '5' } });
    }
    this.#streams.set(userId, streams.add(stream));
    stream.body.once('close', () => {
      streams.delete(stream);
      if (streams.size === 0) this.#streams.delete(userId);
    });
    const lastChange = Math.max(
      this.#changedAt.get(userId) ?? 0,
      this.#allChangedAt,
      Date.now() - MEMORY_MS,
    );
    if (since !== undefined && since <= lastChange) stream.sendChanged();
  }

  dispatch({ kind, userIds, tab }: Signal): void {
    if (kind === 'changed' && userIds === 'all') this.#allChangedAt = Date.now();
    for (const userId of userIds === 'all' ? this.#streams.keys() : userIds) {
      if (kind === 'changed') this.#changedAt.set(userId, Date.now());
      for (const stream of this.#streams.get(userId) ?? []) {
        if (kind === 'loggedOut') void stream.check();
        else if (kind === 'notified') stream.sendNotified();
        else if (!tab || tab !== stream.tab) stream.sendChanged(tab);
      }
    }
  }

  close(): void {
    this.#isClosed = true;
    clearInterval(this.#heartbeat);
    for (const streams of this.#streams.values()) for (const stream of streams) stream.end();
  }
}

import type { EventType } from '../../entities/event.ts';
import type { Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { pace } from '../runtime/pace.ts';
import { insertEvents, lastEventId, type NewEvent } from './events.ts';
import type { TodoDiff } from './todo-diff.ts';
import { eventsOf } from './todo-events.ts';

/** So many todos' events of one type, in one list and one change, read as one line. */
const BULK_FROM = 4;

interface Bulk {
  type: EventType;
  after: number;
  count: number;
}

/** Writes the events of one `Change`. */
export class EventLog {
  /** An import sets this to false, as it is one event however many todos it adds. */
  recordsTodos = true;
  readonly #tx: Transaction;
  readonly #userId: number;
  readonly #now: number;
  /** By list, the bulk that its last events were part of. A later batch may go on with it. */
  readonly #bulks = new Map<number, Bulk>();

  constructor(tx: Transaction, userId: number, now: number) {
    this.#tx = tx;
    this.#userId = userId;
    this.#now = now;
  }

  /** Gives the event's id. */
  async add(event: NewEvent): Promise<number> {
    this.#bulks.delete(event.listId);
    return (await insertEvents(this.#tx, [event], this.#userId, this.#now))[0]!;
  }

  /** Gives the id of the last event that it wrote in each list. */
  async addTodos(diffs: TodoDiff[]): Promise<Map<number, number>> {
    const lastIds = new Map<number, number>();
    if (!this.recordsTodos) return lastIds;
    const alike = Map.groupBy(eventsOf(diffs), ({ listId, type }) => `${listId} ${type}`);
    for (const events of alike.values()) {
      await this.#markBulk(events);
      for (const batch of inBatches(events)) {
        const ids = await insertEvents(this.#tx, batch, this.#userId, this.#now);
        lastIds.set(batch[0]!.listId, ids.at(-1)!);
        await pace();
      }
    }
    return lastIds;
  }

  /** Each event of a bulk says where the bulk began, so that a page can pass over any number of them. */
  async #markBulk(events: NewEvent[]): Promise<void> {
    const { listId, type } = events[0]!;
    let bulk = this.#bulks.get(listId);
    if (bulk?.type !== type) {
      this.#bulks.delete(listId);
      if (events.length < BULK_FROM || !type.startsWith('todo.')) return;
      bulk = { type, after: await lastEventId(this.#tx, listId), count: 0 };
      this.#bulks.set(listId, bulk);
    }
    for (const event of events)
      Object.assign(event, { bulkAfter: bulk.after, count: ++bulk.count });
  }
}

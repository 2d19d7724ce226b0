// Remembers what each client last fetched or sent. An upload without If-Match, as Tasks.org sends, is compared
// with that, so it does not undo what others have changed since. This is state and no cache: after a
// restart, or in another process, such an upload is compared with the todo as it stands.
import { LRUCache } from 'lru-cache';
import type { Client } from './preconditions.ts';
import type { Resource } from './resources.ts';

export type Fetched = Pick<Resource, 'text' | 'reminderIds'>;

/** The key includes the resource's name, because a restored database gives out the same ids again. */
const lastFetched = new LRUCache<string, Fetched>({
  max: 5000,
  maxSize: 4_000_000,
  sizeCalculation: ({ text }) => text.length,
});

export function rememberFetched(client: Client, { id, name, text, reminderIds }: Resource): void {
  lastFetched.set(`${client.id} ${id} ${name}`, { text, reminderIds });
}

/** The resource as the client had it when it made its changes, if that is known. */
export function baseOfUpload(client: Client, current: Resource): Fetched | undefined {
  const key = `${client.id} ${current.id} ${current.name}`;
  const known = client.ifMatch ? undefined : lastFetched.get(key);
  lastFetched.delete(key);
  return known;
}

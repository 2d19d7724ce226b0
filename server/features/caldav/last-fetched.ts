// What each client last fetched. One that uploads without If-Match, as Tasks.org does, is then taken to
// mean only what it changed in that, and not to undo what others have done since. This is a courtesy:
// after a restart, or in another process, such an upload is compared with the todo as it stands.
import { LRUCache } from 'lru-cache';
import type { Client } from './preconditions.ts';
import type { Resource } from './resources.ts';

export type Fetched = Pick<Resource, 'text' | 'reminderIds'>;

/** By the resource's name too, because a restored database gives out the same ids again. */
const lastFetched = new LRUCache<string, Fetched>({
  max: 5000,
  maxSize: 4_000_000,
  sizeCalculation: ({ text }) => text.length,
});

export function rememberFetched(client: Client, { id, name, text, reminderIds }: Resource): void {
  lastFetched.set(`${client.id} ${id} ${name}`, { text, reminderIds });
}

/** The resource as the client had it when it made its changes. */
export function baseOfUpload(client: Client, current: Resource): Fetched {
  const key = `${client.id} ${current.id} ${current.name}`;
  const known = client.ifMatch ? undefined : lastFetched.get(key);
  lastFetched.delete(key);
  return known ?? current;
}

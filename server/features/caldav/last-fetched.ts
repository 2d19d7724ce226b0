// What each client last fetched. One that uploads without If-Match, as Tasks.org does, is then taken to
// mean only what it changed in that, and not to undo what others have done since. This is a courtesy:
// after a restart, or in another process, such an upload is compared with the todo as it stands.
import { LRUCache } from 'lru-cache';
import { digest } from '../../text/secrets.ts';
import type { DavRequest } from './request.ts';
import type { Resource } from './resources.ts';

export type Fetched = Pick<Resource, 'text' | 'reminderIds'>;

/** By the resource's name too, because a restored database gives out the same ids again. */
const fetched = new LRUCache<string, Fetched>({
  max: 5000,
  maxSize: 4_000_000,
  sizeCalculation: ({ text }) => text.length,
});

const clientOf = ({ ctx }: DavRequest): string =>
  (ctx.state.davClient ??= digest(ctx.get('Authorization')));

export function noteFetched(request: DavRequest, { id, name, text, reminderIds }: Resource): void {
  fetched.set(`${clientOf(request)} ${id} ${name}`, { text, reminderIds });
}

/** The resource as the client had it when it made its changes. */
export function baseOfUpload(request: DavRequest, current: Resource): Fetched {
  const key = `${clientOf(request)} ${current.id} ${current.name}`;
  const known = request.ctx.get('If-Match') ? undefined : fetched.get(key);
  fetched.delete(key);
  return known ?? current;
}

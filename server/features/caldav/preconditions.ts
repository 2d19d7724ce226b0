import { HttpError } from '../../runtime/errors.ts';
import type { Resource } from './resources.ts';

/** Which app is asking, and the conditions that it has put on its request. */
export interface Client {
  /** A hash of its credentials. */
  id: string;
  ifMatch: string;
  ifNoneMatch: string;
}

export const changedSince = (): HttpError =>
  new HttpError(412, 'This task has been changed, moved or deleted since it was fetched.');

/** The test is loose, because a proxy that compresses a response makes its ETag weak, or adds to it. */
export function matches(header: string, resource: Resource | undefined): boolean {
  return resource !== undefined && (header === '*' || header.includes(resource.etag.slice(1, -1)));
}

export function checkPreconditions(
  { ifMatch, ifNoneMatch }: Client,
  resource: Resource | undefined,
  { isRead = false } = {},
): void {
  if (ifMatch && !matches(ifMatch, resource)) throw changedSince();
  if (matches(ifNoneMatch, resource))
    throw new HttpError(isRead ? 304 : 412, 'There is a task at this address already.');
}

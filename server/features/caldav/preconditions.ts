import type { Context } from 'koa';
import { isRead } from '../../http/request-headers.ts';
import { HttpError } from '../../runtime/errors.ts';
import type { Resource } from './resources.ts';

export const changedSince = (): HttpError =>
  new HttpError(412, 'This task has been changed, moved or deleted since it was fetched.');

/** A proxy that compresses an answer makes its ETag weak, or adds to it. */
function names(header: string, resource: Resource | undefined): boolean {
  return resource !== undefined && (header === '*' || header.includes(resource.etag.slice(1, -1)));
}

export function checkPreconditions(ctx: Context, resource: Resource | undefined): void {
  const match = ctx.get('If-Match');
  if (match && !names(match, resource)) throw changedSince();
  if (names(ctx.get('If-None-Match'), resource))
    throw new HttpError(isRead(ctx) ? 304 : 412, 'There is a task at this address already.');
}

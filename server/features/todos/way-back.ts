// The page of rows that a todo was opened from. After a change the browser comes from the todo's own page,
// so a cookie keeps the address. Its path is the todo's, so todos in several tabs each have their own.
import type { AppRequest } from '../../http/request.ts';
import { cameFrom, localPath } from '../../http/urls.ts';

const COOKIE = 'way_back';
const KEPT_MS = 2 * 3_600_000;
const LONGEST = 3000;

/** The address that was kept, if the user has been only on the pages of todos since. */
export function keptWayBack({ ctx, config, user }: AppRequest): string | undefined {
  if (!/^\/todos\/\d/.test(cameFrom(ctx, config) ?? '')) return undefined;
  const kept = new URLSearchParams(ctx.cookies.get(COOKIE, { signed: false }));
  return localPath(kept.get(String(user.id)), config);
}

/** Keeps `from`, or gives what was kept. A todo that is reached in another way forgets it. */
export function wayBack(
  request: AppRequest,
  id: number,
  from: string | undefined,
): string | undefined {
  const { ctx, config, user } = request;
  const address = from ?? keptWayBack(request);
  const path = `${config.basePath}/todos/${id}`;
  const options = { path, signed: false, sameSite: 'lax', overwrite: true } as const;
  const value = address && new URLSearchParams({ [user.id]: address }).toString();
  if (value && value.length <= LONGEST)
    ctx.cookies.set(COOKIE, value, { ...options, maxAge: KEPT_MS });
  else if (ctx.cookies.get(COOKIE, { signed: false })) ctx.cookies.set(COOKIE, null, options);
  return address;
}

// The pages of todos that can be saved as a view, and what each of them always shows.
import type { z } from 'zod';
import { parseForm } from '../../http/body.ts';
import { pathOf } from '../../http/urls.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { filterInput } from './input.ts';

export const openByDue = { status: 'incomplete', sortBy: undefined, orderBy: undefined } as const;

export const FIXED = {
  '/todos': {},
  '/today': { ...openByDue, due: 'soFar', withStarts: true },
  '/upcoming': { ...openByDue, due: 'upcoming', withStarts: true },
  '/assigned': { ...openByDue, assigneeId: 'me', subTodos: true, hidesUnderDone: true },
} satisfies Record<string, Filter>;

export interface Address {
  path: string;
  /** The list whose page it is. */
  pageListId: number | undefined;
  filter: z.output<typeof filterInput>;
}

export function pageOf(url: string): Omit<Address, 'filter'> | undefined {
  const path = pathOf(url);
  const listId = /^\/lists\/(\d{1,15})$/.exec(path)?.[1];
  if (!listId && !Object.hasOwn(FIXED, path)) return undefined;
  return { path, pageListId: listId ? Number(listId) : undefined };
}

/** Undefined unless it is such a page, with filters that are right. */
export function parseAddress(url: string): Address | undefined {
  const page = pageOf(url);
  const filter = page && filterInput.safeParse(parseForm(url.slice(page.path.length))).data;
  return filter && { ...page, filter };
}

export function filterAt({ path, pageListId, filter }: Address): Filter {
  return {
    ...filter,
    ...(pageListId ? { listId: pageListId } : FIXED[path as keyof typeof FIXED]),
  };
}

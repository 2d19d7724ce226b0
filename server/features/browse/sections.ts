// A list's page with sections. Each has its own first rows, and loads more without the others.
import { NO_SECTION } from '../../../entities/todo-values.ts';
import type { Fields } from '../../http/input.ts';
import type { AppRequest } from '../../http/request.ts';
import { withQuery } from '../../http/urls.ts';
import { pace } from '../../runtime/pace.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { foldedAmong } from '../../store/listing/preferences.ts';
import { scanSections } from '../../store/listing/section-scans.ts';
import { doneInSection, startedByPosition } from '../../store/listing/sort-orders.ts';
import { TodoQuery } from '../../store/listing/todo-query.ts';
import { idsOf, type ListRow } from '../../store/lists.ts';
import { type ListedTodo, todosById } from '../../store/read-todos.ts';
import type { SectionRow } from '../../store/sections.ts';
import { MOST_ROWS, PAGE_ROWS } from './input.ts';
import type { Arrangement } from './page-defaults.ts';

/** The sections share about this many rows at first, and may ask for twice `MOST_ROWS` more. */
const FIRST_ROWS = 300;
const FEWEST_ROWS = 5;
const DONE_ROWS = 5;

interface Counted {
  id: number;
  name?: string;
  open: number;
  done: number;
  completes?: number;
}

export interface ShownSection extends Counted {
  isFolded: boolean;
  limit: number;
  todos: ListedTodo[];
  /** This page with more of it, its own page if this one is full, and the page of its done todos. */
  more?: string;
  all?: string;
  allDone?: string;
}

function withUnsectioned(list: ListRow, sections: SectionRow[]): Counted[] {
  const rest = (column: 'open' | 'done'): number =>
    sections.reduce((left, each) => left - each[column], list[column]);
  return [{ id: NO_SECTION, open: rest('open'), done: rest('done') }, ...sections];
}

/** How many rows of each section are wanted, as far as the page has room. */
function limitsOf(
  all: Counted[],
  shown = '',
  wanted?: number,
): { limits: Map<number, number>; usual: number; room: number } {
  const first = Math.max(FEWEST_ROWS, Math.min(PAGE_ROWS, Math.floor(FIRST_ROWS / all.length)));
  // A `limit` is for each section, if the page has room for what that gives.
  const fits = (rows: number): boolean =>
    all.reduce((sum, { open }) => sum + Math.min(open, rows), 0) <= MOST_ROWS;
  const usual = wanted && fits(wanted) ? wanted : first;
  const asked = new Map(
    [...shown.matchAll(/(\d+)-(\d+)/g)].map(([, id, rows]) => [Number(id), Number(rows)]),
  );
  let room = 2 * MOST_ROWS;
  const limits = all.map(({ id }): [number, number] => {
    const limit = Math.max(usual, Math.min(asked.get(id) ?? 0, MOST_ROWS, usual + room));
    room -= limit - usual;
    return [id, limit];
  });
  return { limits: new Map(limits), usual, room };
}

/** In the user's own order that is one statement for all of them. Any other takes a few for each. */
async function openIds(
  request: AppRequest,
  list: ListRow,
  filter: Filter,
  sections: ShownSection[],
): Promise<number[]> {
  const { db, moment } = request;
  if (filter.sortBy === 'own') {
    const scan = {
      listId: list.id,
      run: startedByPosition(moment.today),
      statuses: ['incomplete'],
      descending: false,
    };
    const found = await scanSections(
      db,
      sections.map(({ id, limit }) => ({ ...scan, sectionId: id, limit })),
    );
    return found.flat().map(([, id]) => Number(id));
  }
  const ids: number[] = [];
  for (const { id, limit } of sections) {
    const todoQuery = new TodoQuery(
      db,
      await request.lists(),
      { ...filter, sectionId: id, status: 'incomplete' },
      moment,
    );
    ids.push(...idsOf((await todoQuery.page(limit)).todos));
    await pace();
  }
  return ids;
}

async function doneIds(
  { db }: AppRequest,
  list: ListRow,
  filter: Filter,
  sections: ShownSection[],
): Promise<number[]> {
  const scan = {
    listId: list.id,
    statuses: ['complete'],
    descending: true,
  };
  const found = await scanSections(
    db,
    sections.map(({ id, completes, limit }) => ({
      run: doneInSection(completes ? {} : filter),
      ...scan,
      sectionId: id,
      limit: completes ? limit : DONE_ROWS,
    })),
  );
  return found.flat().map(([, id]) => Number(id));
}

export async function readSections(
  request: AppRequest,
  { list, sections, filter, foldsDone }: Arrangement & { list: ListRow; sections: SectionRow[] },
  asked: Fields,
  shown: string | undefined,
  wanted: number | undefined,
): Promise<ShownSection[]> {
  const { db, user, path } = request;
  const counted = withUnsectioned(list, sections);
  const folded = await foldedAmong(db, user.id, 'section', idsOf(sections));
  const { limits, usual, room } = limitsOf(counted, shown, wanted);
  const all = counted.map((each): ShownSection => {
    return { ...each, isFolded: folded.has(each.id), limit: limits.get(each.id)!, todos: [] };
  });
  const visible = all.filter(({ isFolded }) => !isFolded);
  const withDone = visible.filter(
    ({ done, completes }) =>
      done > 0 && (!filter.status || (completes && !asked.status && !foldsDone)),
  );
  const ids = [
    ...(await openIds(
      request,
      list,
      filter,
      visible.filter(({ open }) => open > 0),
    )),
    ...(await doneIds(request, list, filter, withDone)),
  ];
  const todos = Map.groupBy(await todosById(db, [list], ids), ({ sectionId }) => sectionId);
  for (const section of visible) {
    const { id, open, done, limit } = section;
    section.todos = todos.get(id) ?? [];
    const doneRows = section.todos.filter(({ status }) => status === 'complete').length;
    if (done > doneRows && withDone.includes(section))
      section.allDone = withQuery(path, { sectionId: id, status: 'complete' });
    // Some of its open todos may be waiting for their start.
    if (open <= limit || section.todos.length - doneRows < limit) continue;
    const longer = [...new Map(limits).set(id, limit + PAGE_ROWS)].filter(
      ([, rows]) => rows > usual,
    );
    if (room < PAGE_ROWS || limit >= MOST_ROWS)
      section.all = withQuery(path, { ...asked, sectionId: id });
    else
      section.more = withQuery(path, {
        ...asked,
        shown: longer.map((pair) => pair.join('-')).join(),
      });
  }
  return all;
}

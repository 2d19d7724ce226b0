// How rows, sections and lists stand on the page. A subtodo is a row after its parent's, one deeper.
import { $, $$, byId } from '../dom.ts';

/** What can be moved: a todo's row, or something that says where its moves are sent. */
export const MOVABLE = '.row[data-todo-id], .row[data-after], [data-moves]';

/** Next to another of its kind, or last in a row or a list of rows. */
export interface Spot {
  side: 'before' | 'after' | 'into';
  /** An element's id. */
  of: string;
}

export const depthOf = (row: Element): number => Number(row.getAttribute('data-depth'));

export const isTodo = (item: Element): boolean => !item.matches('[data-moves]');

/** In Upcoming, the day that it stands under. */
export const dayOf = (item: Element): string | undefined =>
  item.closest<HTMLElement>('section[data-day]')?.dataset.day;

export const TITLE = '.row-title, h1';

export const nameOf = (item: HTMLElement): string => $(`${TITLE}, bdi`, item)?.textContent ?? '';

/** It and the rows under it. */
export function blockOf(item: HTMLElement): HTMLElement[] {
  const block = [item];
  for (
    let next = item.nextElementSibling;
    next && depthOf(next) > depthOf(item);
    next = next.nextElementSibling
  )
    block.push(next as HTMLElement);
  return block;
}

export function parentOf(row: Element): HTMLElement | undefined {
  let before = row.previousElementSibling;
  while (before && depthOf(before) >= depthOf(row)) before = before.previousElementSibling;
  return (before as HTMLElement | null) ?? undefined;
}

/** A list's page has its done top todos below the open ones, outside the order. */
export function isApart(row: Element): boolean {
  return row.matches('[data-status=complete]:not([data-depth], [data-subtodo-id])');
}

/** The row before which a todo goes, to be the last of the open ones. */
export function endOf(list: Element): Element | null {
  const rows = [...list.children];
  const isOpen = (row: Element): boolean => !row.matches('[data-depth]') && !isApart(row);
  const last = rows.findLast(isOpen) as HTMLElement | undefined;
  return last ? blockOf(last).at(-1)!.nextElementSibling : list.firstElementChild;
}

function siblingsOf(item: HTMLElement): HTMLElement[] {
  const parent = parentOf(item);
  const all = parent ? blockOf(parent) : ([...item.parentElement!.children] as HTMLElement[]);
  return all.filter(
    (each) =>
      each.matches(MOVABLE) &&
      depthOf(each) === depthOf(item) &&
      !each.matches('[data-gone]') &&
      !isApart(each),
  );
}

/** Where a step takes something. Nothing, if the page cannot tell. */
export function spotAfter(item: HTMLElement, field: string, value: string): Spot | undefined {
  if (isTodo(item) && (!item.closest('[data-ordered]') || isApart(item))) return undefined;
  const siblings = siblingsOf(item);
  const at = siblings.indexOf(item);
  const steps: Record<string, [Spot['side'], Element | null | undefined]> = {
    up: ['before', siblings[at - 1]],
    down: ['after', siblings[at + 1]],
    top: ['before', siblings[0]],
    bottom: ['after', siblings.at(-1)],
    in: ['into', siblings[at - 1]],
    out: ['after', parentOf(item)],
  };
  const [side, other] =
    field === 'sectionId'
      ? (['into', $(`#section-${value} [data-rows]`)] as const)
      : (steps[value] ?? []);
  return side && other && other !== item ? { side, of: other.id } : undefined;
}

/** The id of the open section before or after a row's own, with 0 for none. */
export function sectionBeside(row: Element, by: number): string | undefined {
  const sections = $$('list-sections > section').filter(
    (section) => !$('.section-head .fold[aria-expanded=false]', section),
  );
  return sections[sections.findIndex((section) => section.contains(row)) + by]?.id.replace(
    'section-',
    '',
  );
}

/** Where something stands now, said by what is round it. */
export function spotOf(item: HTMLElement): Spot {
  const siblings = siblingsOf(item);
  const at = siblings.indexOf(item);
  const [before, after] = [siblings[at - 1], siblings[at + 1]];
  if (before) return { side: 'after', of: before.id };
  return after
    ? { side: 'before', of: after.id }
    : { side: 'into', of: (parentOf(item) ?? item.parentElement!).id };
}

const DEEPEST = 5;

/** On a todo's page, `data-ordered` says how deep its first rows are. */
function isTooDeep(item: HTMLElement, { side, of }: Spot): boolean {
  const other = byId(of);
  if (!other?.matches('.row')) return false;
  const height = Math.max(...blockOf(item).map(depthOf)) - depthOf(item);
  const start = Number(other.closest<HTMLElement>('[data-ordered]')?.dataset.ordered ?? 0);
  return start + depthOf(other) + Number(side === 'into') + height > DEEPEST;
}

/** Why a move cannot be made, if the page can tell. */
export function objectionTo(
  item: HTMLElement,
  step: string,
  to: Spot | undefined,
): string | undefined {
  if (to) return isTooDeep(item, to) ? `Subtodos go at most ${DEEPEST} levels deep.` : undefined;
  if (step === 'out' && !item.matches('[data-depth], [data-subtodo-id]') && !$('.parent', item))
    return 'It is not under another todo.';
  if (step !== 'in') return undefined;
  return item.closest('[data-ordered]')
    ? 'There is no todo above it to go under.'
    : 'Indent it in its list’s own order.';
}

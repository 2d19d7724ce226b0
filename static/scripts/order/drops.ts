// What letting go of a dragged thing at a point would do.
import { $, $$, byId } from '../dom.ts';
import { blockOf, dayOf, depthOf, isApart, isTodo, MOVABLE, parentOf } from './outline.ts';
import { type Position, positionAfter } from './positions.ts';

/** This far to the side of where it was picked up, a row goes in or out. */
const SIDEWAYS = 72;

export interface Drop {
  field: string;
  value: string;
  to: Position;
  /** Where the line is drawn. */
  mark: HTMLElement;
}

export interface Point {
  x: number;
  y: number;
}

/** 0 for a row that has no id yet. One move can wait on only one such. */
function idOf(other: HTMLElement, item: HTMLElement): string | undefined {
  if (!isTodo(other)) return /\d+$/.exec(other.id)?.[0];
  return other.dataset.todoId || (item.dataset.after ? undefined : '0');
}

/** A column takes what is dropped in the space below it too. */
function sectionAt(under: Element, { x }: Point): HTMLElement | undefined {
  if (!under.matches('.board[data-ordered]'))
    return under.closest<HTMLElement>('[data-ordered] > section') ?? undefined;
  return $$('section', under).find((column) => x <= column.getBoundingClientRect().right);
}

function beside(item: HTMLElement, other: HTMLElement, { x, y }: Point): Drop | undefined {
  const box = other.getBoundingClientRect();
  const share = other.parentElement?.matches('.board')
    ? (x - box.left) / box.width
    : (y - box.top) / box.height;
  // Dropped on the middle of another, it takes that one's place.
  const isBelow = Boolean(item.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_PRECEDING);
  const side = share < (isBelow ? 0.65 : 0.35) ? 'before' : 'after';
  const value = idOf(other, item);
  const mark = side === 'before' ? other : blockOf(other).findLast((row) => row.offsetHeight)!;
  return value ? { field: side, value, to: { side, of: other.id }, mark } : undefined;
}

function step(
  item: HTMLElement,
  field: string,
  value: string,
  mark?: HTMLElement,
): Drop | undefined {
  const to = positionAfter(item, field, value);
  return to && { field, value, to, mark: mark ?? byId(to.of)! };
}

function forTodo(item: HTMLElement, under: Element, at: Point, from: Point): Drop | undefined {
  const row = under.closest<HTMLElement>('[data-ordered] .row');
  const section = sectionAt(under, at);
  const isInColumn = !item.closest('.board') || section?.contains(item);
  const sideways = isInColumn ? Math.trunc((at.x - from.x) / SIDEWAYS) : 0;
  if (row && blockOf(item).includes(row))
    return sideways ? step(item, 'move', sideways > 0 ? 'in' : 'out') : undefined;
  let top = row;
  while (top && depthOf(top) > 0) top = parentOf(top) ?? null;
  const id = row && idOf(row, item);
  if (row && top && !isApart(top) && id) {
    if (sideways <= 0) return beside(item, row, at);
    return {
      field: 'parentId',
      value: id,
      to: { side: 'into', of: row.id },
      mark: row,
    };
  }
  const first = under.closest('.section-head') && $('.row', section ?? null);
  if (first === item) return undefined;
  if (first && !isApart(first) && first.offsetHeight) return beside(item, first, at);
  if (section) return step(item, 'sectionId', section.id.replace('section-', ''), section);
  return row && !depthOf(item) ? step(item, 'move', 'bottom') : undefined;
}

function onDay(item: HTMLElement, under: Element): Drop | undefined {
  const mark = under.closest<HTMLElement>('section[data-day]');
  if (!mark || mark.contains(item)) return undefined;
  return { field: 'when', value: dayOf(mark)!, to: { side: 'into', of: mark.id }, mark };
}

export function dropAt(item: HTMLElement, at: Point, from: Point): Drop | undefined {
  const under = document.elementFromPoint(at.x, at.y);
  if (!under) return undefined;
  if (dayOf(item)) return onDay(item, under);
  if (isTodo(item)) return forTodo(item, under, at, from);
  const other = under.closest<HTMLElement>('[data-moves]');
  return other && other !== item && other.parentElement === item.parentElement
    ? beside(item, other, at)
    : undefined;
}

/** What a press at this place would pick up. */
export function grabbedAt(target: HTMLElement): HTMLElement | undefined {
  const item = target.closest<HTMLElement>(MOVABLE);
  if (!item || target.closest('button, input, label, .row-tools, [data-opens], [data-editor]'))
    return undefined;
  if (item.localName === 'section') return target.closest('.section-head') ? item : undefined;
  const isInOrder =
    item.closest('[data-ordered], .days') && !isApart(item) && $('button.tick', item);
  return !isTodo(item) || isInOrder ? item : undefined;
}

// A row that is rendered again in a frozen list keeps its height, or all the rows below it would move.
import { $ } from '../dom.ts';
import type { Task } from '../htmx.ts';

const heights = new Map<HTMLElement, number>();

/** Before the swap. */
export function noteHeights(tasks: Task[]): void {
  for (const { target } of tasks) {
    if (!target?.matches('[data-rows] > .row') || heights.has(target) || $('[data-editor]', target))
      continue;
    heights.set(target, target.getBoundingClientRect().height);
  }
}

/** After it. */
export function keepHeights(): void {
  for (const [{ style }, height] of heights)
    Object.assign(style, { height: `${height}px`, overflow: 'clip' });
}

export function freeHeights(): void {
  for (const row of heights.keys()) row.removeAttribute('style');
  heights.clear();
}

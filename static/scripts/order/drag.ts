// Dragging with a mouse, or with a finger after a short hold. The page is not rearranged until the
// drop, so an answer that arrives meanwhile finds it as it was.
import { $, $$, elementFrom, on } from '../dom.ts';
import { reschedule } from './days.ts';
import { type Drop, dropAt, grabbedAt, type Point } from './drops.ts';
import { move } from './moves.ts';
import { blockOf, nameOf } from './outline.ts';

const HOLD_MS = 300;
const SLACK = 8;
/** Within this of an edge, the page or the board scrolls. */
const EDGE = 48;

let press: { item: HTMLElement; from: Point; at: Point; timer: number | undefined } | undefined;
let label: HTMLElement | undefined;
let drop: Drop | undefined;
let droppedAt = -Infinity;

function mark(next: Drop | undefined): void {
  drop?.mark.removeAttribute('data-drop');
  drop = next;
  drop?.mark.setAttribute('data-drop', drop.to.side);
}

function scrollNear(at: number, start: number, end: number): number {
  return (Math.max(0, at - end + EDGE) - Math.max(0, start + EDGE - at)) / 3;
}

function follow(): void {
  if (!press || !label) return;
  const { item, at, from } = press;
  const board = item.closest('.board');
  const box = board?.getBoundingClientRect();
  if (box) board?.scrollBy(scrollNear(at.x, box.left, box.right), 0);
  (item.closest('.drawer') ?? window).scrollBy(0, scrollNear(at.y, 0, innerHeight));
  label.style.translate = `${at.x}px ${at.y}px`;
  mark(dropAt(item, at, from));
  requestAnimationFrame(follow);
}

function pickUp(): void {
  if (!press) return;
  label = document.body.appendChild(elementFrom('<div class="dragged" dir="auto"></div>'));
  label.append(nameOf(press.item));
  for (const each of blockOf(press.item)) each.dataset.lifted = '';
  document.body.dataset.dragging = '';
  getSelection()?.removeAllRanges();
  follow();
}

function letGo(): void {
  clearTimeout(press?.timer);
  if (label) droppedAt = performance.now();
  label?.remove();
  mark(undefined);
  for (const each of $$('[data-lifted]')) delete each.dataset.lifted;
  delete document.body.dataset.dragging;
  [press, label] = [undefined, undefined];
}

on('pointerdown', ({ clientX: x, clientY: y, button, pointerType }, target) => {
  letGo();
  const item = button === 0 && $('#sender') ? grabbedAt(target) : undefined;
  if (!item) return;
  const timer = pointerType === 'mouse' ? undefined : setTimeout(pickUp, HOLD_MS);
  press = { item, from: { x, y }, at: { x, y }, timer };
});

on('pointermove', ({ clientX: x, clientY: y }) => {
  if (!press) return;
  press.at = { x, y };
  if (label || Math.hypot(x - press.from.x, y - press.from.y) < SLACK) return;
  // A finger that moves before it has held is scrolling.
  if (press.timer) letGo();
  else pickUp();
});

on('pointerup', () => {
  const item = label && press?.item;
  const found = item?.isConnected && dropAt(item, press!.at, press!.from);
  letGo();
  if (!item || !found) return;
  if (found.field === 'when') reschedule(item, found.value);
  else move(item, found.field, found.value, found.to);
});

on('pointercancel', letGo);
on('keydown', ({ key }) => key === 'Escape' && letGo());
on('dragstart', (event) => press && event.preventDefault());
on('contextmenu', (event) => press?.timer && event.preventDefault());
document.addEventListener('touchmove', (event) => label && event.preventDefault(), {
  passive: false,
});

// The end of a drag is no click on the link that it began on.
document.addEventListener(
  'click',
  (event) => {
    if (performance.now() - droppedAt < 50) event.preventDefault();
  },
  true,
);

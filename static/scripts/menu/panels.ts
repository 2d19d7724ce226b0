// The panels of a row's menu, such as Move to. One opens when the mouse rests on its item, so that
// choosing from it is still the second click.
import { $, $$, focused, focusInPlace, isNarrow, isShown, on } from '../dom.ts';
import { placeBeside } from './placing.ts';

const ITEM = '.menu-list[role=dialog] > details';
/** A mouse that crosses an item on its way to a panel is gone sooner. */
const REST_MS = 150;

let timer: number | undefined;
/** What the mouse is on, until it has rested there. */
let pointedAt: HTMLElement | undefined;

function openOnly(item: HTMLDetailsElement | null): void {
  for (const each of $$<HTMLDetailsElement>(ITEM)) each.open = each === item;
  const panel = $('.panel', item);
  if (!item || !panel) return;
  placeBeside(panel, item);
  new ResizeObserver(() => placeBeside(panel, item)).observe(panel);
}

/** A phone's keyboard would cover the choices, so there a field waits for a tap. */
function enter(item: HTMLDetailsElement): void {
  openOnly(item);
  const wanted = matchMedia('(hover: hover)').matches ? 'input, button' : 'button';
  focusInPlace($$(wanted, item).find(isShown) ?? null);
}

function forgetMouse(): void {
  clearTimeout(timer);
  pointedAt = undefined;
}

/** Opens the panel of the item that the mouse is on, or closes the one that it has left. */
export function followMouse(): void {
  const target = pointedAt;
  forgetMouse();
  if (!target?.isConnected) return;
  const item = target.closest<HTMLDetailsElement>(ITEM);
  if (item) return enter(item);
  // The focus would be lost with its panel.
  focusInPlace($('summary', focused().closest(`${ITEM}[open]`)));
  openOnly(null);
}

on('pointermove', ({ pointerType }, target) => {
  forgetMouse();
  if (pointerType !== 'mouse' || isNarrow() || !target.closest?.('.menu-list[role=dialog]')) return;
  // A panel that is being typed in stays.
  if ($(`${ITEM}[open] input:focus:not(:placeholder-shown)`)) return;
  if (target.closest(`${ITEM}[open]`)) return;
  pointedAt = target;
  timer = setTimeout(followMouse, REST_MS);
});

on('click', (event, target) => {
  const item = target.closest(`${ITEM} > summary`)?.parentElement as HTMLDetailsElement | null;
  if (!item) return;
  event.preventDefault();
  forgetMouse();
  if (item.open && isNarrow()) openOnly(null);
  else enter(item);
});

on('keydown', (event, target) => {
  if (event.key !== 'Shift') forgetMouse();
  const menu = target.closest<HTMLElement>(
    '[role=dialog] .panel, .menu-list[role=dialog], .flyout > .menu',
  );
  if (!menu) return;
  const [{ key }, item] = [event, target.closest<HTMLDetailsElement>(ITEM)];
  const isField = target.matches('input, select');
  if (item && target.matches('summary') && key === 'ArrowRight') return enter(item);
  if (item && key === 'ArrowLeft' && target.matches('.panel > form > button')) {
    openOnly(null);
    return $('summary', item)?.focus();
  }
  if (target.matches('.builder *')) return;
  const line = target.matches('.month button') ? 7 : 1;
  const steps = {
    ArrowDown: line,
    ArrowUp: -line,
    ArrowRight: Number(!isField),
    ArrowLeft: -Number(!isField),
  };
  const tab = menu.closest('[role=dialog]') ? (event.shiftKey ? -1 : 1) : 0;
  const by = { ...steps, Tab: tab }[key];
  if (!by) return;
  event.preventDefault();
  const controls = $$('a, button:enabled, input, summary', menu).filter(
    (each) => isShown(each) && (key === 'Tab' || !each.matches('.menu-field button')),
  );
  controls.at((controls.indexOf(target) + by) % controls.length)?.focus();
});

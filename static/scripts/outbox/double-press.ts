// A double click or a double tap is one press. Quick taps on two buttons are two.
import { on } from '../dom.ts';
import { isMenuOpen } from '../menu/menu.ts';

const DOUBLE_TAP_MS = 500;

let isTouch = false;
let last: { button: Element; at: number } | undefined;

// Safari says of a tap's click that a mouse made it, and does not count taps.
on('pointerdown', ({ pointerType }) => (isTouch = pointerType !== 'mouse'));

on('click', (event, target) => {
  const { detail: count, timeStamp: at } = event;
  const button = target.closest('[data-outbox] button');
  if (!button || count === 0) return;
  const isSoon = isTouch && last && at - last.at < DOUBLE_TAP_MS;
  // A button that has gone, as a menu's does, leaves another under the finger.
  const isOneGesture = !isTouch || isMenuOpen() || (isSoon && !last?.button.isConnected);
  if ((isSoon && last?.button === button) || (count > 1 && isOneGesture)) event.preventDefault();
  last = { button, at };
});

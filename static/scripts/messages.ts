// Tells the styles how tall the stack of messages is, so that the page can be scrolled clear of it.
import { $ } from './dom.ts';

const listeners: (() => void)[] = [];

/** Calls back once the page has made room for the new height. */
export function onMessagesResized(listener: () => void): void {
  listeners.push(listener);
}

const messages = $('#messages');
if (messages) {
  new ResizeObserver(() => {
    document.documentElement.style.setProperty('--messages', `${messages.offsetHeight}px`);
    for (const listener of listeners) listener();
  }).observe(messages);
}

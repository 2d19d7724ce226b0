// A new todo is scrolled into view, and again if the server puts it somewhere else. The page's scroll
// padding keeps it clear of the add line and of the messages.
import { $$, on } from '../dom.ts';
import { onMessagesResized } from '../messages.ts';
import { waiting } from '../outbox/store.ts';
import { onArranged } from '../parts/arranged.ts';

/** How the marks of the rows start that were last added here, until the user turns to something else. */
let mark: string | undefined;

function reveal(): void {
  if (mark)
    $$(`[data-mark^="${mark}"]`).at(-1)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

on('submit', () => {
  mark = waiting().at(-1)?.mark;
  reveal();
});

onArranged(reveal);
onMessagesResized(reveal);

for (const name of ['pointerdown', 'wheel', 'focusout'] as const)
  document.addEventListener(name, () => (mark = undefined), { passive: true });

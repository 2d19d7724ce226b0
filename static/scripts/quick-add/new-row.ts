// A new todo is tinted and scrolled into view, and again if the server puts it somewhere else. The page's
// scroll padding keeps it clear of the add line and of the messages.
import { $$, on } from '../dom.ts';
import { onMessagesResized } from '../messages.ts';
import { rowTitled } from '../outbox/rows.ts';
import { waiting } from '../outbox/store.ts';
import { onArranged } from '../parts/arranged.ts';

/** How the marks of the rows start that were last added here, until the user turns to something else. */
let mark: string | undefined;
let line = '';
let addedAt = 0;

const TINT_MS = 1600;

/** The server's row takes the fading up where the script's row left it. */
function tint(row: HTMLElement): void {
  const held = [0, 0.4].map((offset) => ({ offset, backgroundColor: 'var(--wash)' }));
  for (const earlier of row.getAnimations()) earlier.cancel();
  row.animate(held, { duration: TINT_MS, delay: addedAt - performance.now() });
}

function reveal(): void {
  const rows = mark ? $$(`[data-mark^="${mark}"]`) : [];
  // A line that the list has had before means that todo's row, which has a mark of its own.
  if (mark && rows.length === 0) rows.push(...[rowTitled(line) ?? []].flat());
  rows.at(-1)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  if (matchMedia('(prefers-reduced-motion: no-preference)').matches) rows.forEach(tint);
}

on('submit', () => {
  mark = waiting().at(-1)?.mark;
  line = waiting().at(-1)?.text ?? '';
  addedAt = performance.now();
  reveal();
});

onArranged(reveal);
onMessagesResized(reveal);

for (const name of ['pointerdown', 'wheel', 'focusout'] as const)
  document.addEventListener(name, () => (mark = undefined), { passive: true });

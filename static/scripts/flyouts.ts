// A <details> opens and closes by itself. This closes one that lies over the page in the other ways that
// people expect: Escape, a press elsewhere, its Close, or a choice made in it.
import { $, $$, focused, focusInPlace, isNarrow, on } from './dom.ts';

/** The filters lie over the page only on a phone. */
const openOnes = (): HTMLDetailsElement[] =>
  $$(isNarrow() ? ':is(.flyout, #filter-toggle)[open]' : '.flyout[open]');

/** These two open something that stands apart from them. */
const APART: Record<string, string> = { 'filter-toggle': '.filter-bar', 'drawer-tab': '.drawer' };

function holds(flyout: HTMLElement, element: Element): boolean {
  const apart = APART[flyout.id];
  return flyout.contains(element) || Boolean(apart && element.closest(apart));
}

function close(flyout: HTMLDetailsElement): void {
  if (holds(flyout, focused())) focusInPlace($('summary', flyout));
  for (const each of [flyout, ...$$<HTMLDetailsElement>('details', flyout)]) each.open = false;
}

/** Closes the flyouts that an element is in. */
export function closeRound(element: Element): void {
  for (const flyout of openOnes()) if (holds(flyout, element)) close(flyout);
}

on('click', (event, target) => {
  if (!target.isConnected || target.closest('.toast-error')) return;
  for (const flyout of openOnes()) if (!holds(flyout, target)) close(flyout);
  if (target.closest('[data-closes]')) {
    event.preventDefault();
    const flyout = openOnes().find((each) => holds(each, target));
    if (flyout) close(flyout);
  } else if (
    target.closest('.flyout :is([type=button], [download], [data-chooses]), [data-finds]')
  ) {
    closeRound(target);
  }
});

on('keydown', ({ key, isComposing }) => {
  const [flyout] = openOnes();
  if (key === 'Escape' && !isComposing && flyout) close(flyout);
});

// With a keyboard at hand, a flyout's first field is ready to be typed in.
document.addEventListener(
  'toggle',
  ({ target }) => {
    if (!(target instanceof HTMLDetailsElement) || !target.matches('.flyout[open]')) return;
    $('.panel', target)?.scrollIntoView({ block: 'nearest' });
    if (matchMedia('(hover: hover)').matches)
      focusInPlace($('input:not([type=hidden], details details *)', target));
  },
  true,
);

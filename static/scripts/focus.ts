// After a swap the focus stays where the user is, or moves to the next sensible place.
import { $, $$, focused } from './dom.ts';
import { type Exchange, isBackground, isChange, onHtmx } from './htmx.ts';

interface Before {
  active: HTMLElement;
  slot: HTMLElement | null;
  rows: HTMLElement[];
  path: string;
  scrollY: number;
  isMore: boolean;
}

const befores = new WeakMap<Exchange, Before>();

onHtmx('htmx:before:swap', ({ ctx }) => {
  const active = focused();
  befores.set(ctx, {
    active,
    slot: active.closest('[data-slot]'),
    rows: $$('.row'),
    path: location.pathname,
    scrollY,
    isMore: ctx.sourceElement.id === 'more',
  });
  // Chromium scrolls to a focused button that is moved, a frame after the swap.
  if (active.matches('.row .tick')) active.blur();
});

function nextFocus(
  ctx: Exchange,
  { active, slot, rows, path, isMore }: Before,
): HTMLElement | null {
  if (ctx.response!.status >= 400) return $('[aria-invalid]');
  if (isMore) return $('.row-title', $$('.row')[rows.length] ?? null);
  if (location.pathname !== path) {
    scrollTo(0, 0);
    return $('main');
  }
  if (focused().closest('[data-editor]')) return null;
  const at = slot ? rows.indexOf(slot) : -1;
  const wasTicked = slot?.contains(ctx.sourceElement) && $('.tick', ctx.sourceElement);
  if (slot && at >= 0 && (!slot.isConnected || (wasTicked && $$('.row').indexOf(slot) !== at))) {
    const neighbour = [rows[at + 1], rows[at - 1], slot].find((row) => row?.isConnected);
    // Only those who pressed a button themselves are put on the next one.
    const isPressed = !isBackground(ctx) && active.matches('button');
    const wanted = isPressed ? '.row-title[href], button' : '.row-title[href]';
    return $(wanted, neighbour ?? null) ?? $('main');
  }
  if (active.isConnected) return active;
  return $('.edit', slot?.isConnected ? slot : null) ?? $('main');
}

onHtmx('htmx:after:swap', ({ ctx }) => {
  const before = befores.get(ctx);
  if (!before || ctx.target === document.body) return;
  // Scroll anchoring would follow a ticked row to its new place.
  if (isChange(ctx)) scrollTo(0, before.scrollY);
  nextFocus(ctx, before)?.focus({ preventScroll: ctx.response!.status < 400 });
});

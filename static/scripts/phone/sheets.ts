// On a phone, a row's menu, the filters and the sidebar cover the list.
import { $, on } from '../dom.ts';

let isBeside = false;

on('pointerdown', ({ pointerType }, target) => {
  const isOutside = pointerType === 'touch' && !target.closest(':popover-open, [popovertarget]');
  isBeside = isOutside && $(':popover-open') !== null;
});

// A tap beside a sheet is meant to close it, and not to tick whatever lies there.
document.addEventListener(
  'click',
  (event) => {
    if (!isBeside) return;
    isBeside = false;
    event.preventDefault();
    event.stopPropagation();
  },
  true,
);

for (const name of ['pointercancel', 'keydown'] as const) on(name, () => (isBeside = false));

on('submit', (_event, form) => form.matches('.filters[popover]') && form.togglePopover?.(false));

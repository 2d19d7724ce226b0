// The calendar by keys: the arrows go from day to day, and Page Up and Page Down from month to month.
import { $, $$, on } from './dom.ts';
import { onHtmx } from './htmx.ts';
import { LINE } from './quick-add/line.ts';

const DAY = '.calendar h2 a';
const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };
const MONTHS: Record<string, string> = { PageUp: '#earlier-month', PageDown: '#later-month' };

on('keydown', (event, target) => {
  const [step, month] = [STEPS[event.key], MONTHS[event.key]];
  if (
    !target.matches(`${DAY}, .month-steps a`) ||
    event.altKey ||
    event.metaKey ||
    !(step ?? month)
  )
    return;
  event.preventDefault();
  const days = $$(DAY);
  const next = month ? $(month) : days[Math.max(0, days.indexOf(target) + step!)];
  next?.focus();
  if (month) next?.click();
});

// With a keyboard at hand, choosing a day is the first step of adding a todo on it.
onHtmx('htmx:after:swap', ({ ctx }) => {
  if (ctx.sourceElement.matches(DAY) && matchMedia('(hover: hover)').matches)
    $(LINE)?.focus({ preventScroll: true });
});

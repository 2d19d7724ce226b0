// A page that stands open past midnight, or wakes from sleep, shows the new day. The server says how
// much of the user's day is left, so the device's own date and zone play no part.
import { onHtmx } from '../htmx.ts';
import { refresh } from './refresh.ts';
import { reconnect } from './tabs.ts';

const LOOK_EVERY_MS = 1000;
/** Timers stand still during sleep, and the clock does not. */
const SLEPT_MS = 10_000;

let dayEndsAt = Date.now() + Number(document.documentElement.dataset.dayLeft);
let lookedAt = Date.now();

onHtmx('htmx:after:request', ({ ctx }) => {
  const left = ctx.response?.headers.get('Ticklist-Day-Left');
  if (left) dayEndsAt = Date.now() + Number(left);
});

setInterval(() => {
  const now = Date.now();
  const hasSlept = Math.abs(now - lookedAt) > SLEPT_MS;
  lookedAt = now;
  if (hasSlept) reconnect();
  if (!hasSlept && now < dayEndsAt) return;
  dayEndsAt = Infinity;
  refresh();
}, LOOK_EVERY_MS);

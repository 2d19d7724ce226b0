// Applying the same filter twice makes one entry for Back.
import { here } from './dom.ts';
import { onHtmx } from './htmx.ts';

onHtmx('htmx:before:history:update', ({ history }, event) => {
  if (history.path === here()) event.preventDefault();
});

// A page that the browser kept in memory may be out of date, or from before a logout.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());

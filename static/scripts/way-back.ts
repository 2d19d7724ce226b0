// Going back from a todo shows its list as it was left: the same address, and its row at the same height.
import { $, byId, here, on } from './dom.ts';
import { ROW_LINK } from './row-focus.ts';

interface Place {
  page: string;
  row: string;
  top: number;
  /** Set by the page's own Back, which is a link to the browser. */
  isWanted?: boolean;
}

function remember(place: Place): void {
  try {
    sessionStorage.place = JSON.stringify(place);
  } catch {
    // Back then leads to the row, wherever that is on the screen.
  }
}

function remembered(): Place | undefined {
  try {
    return JSON.parse(sessionStorage.place);
  } catch {
    return undefined;
  }
}

on('click', (event, target) => {
  const row = target.closest(ROW_LINK)?.closest('.row');
  if (row && !$('.todo'))
    remember({ page: here(), row: row.id, top: row.getBoundingClientRect().top });
  const place = target.closest('[data-back]') && remembered();
  if (!place || place.row !== $('.todo')?.id || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  remember({ ...place, isWanted: true });
  location.assign(place.page);
});

const place = remembered();
const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
if (place?.page === here()) {
  const row = byId(place.row);
  sessionStorage.removeItem('place');
  if (row && (place.isWanted ?? arrival?.type !== 'navigate')) {
    const restore = (): void => {
      row.scrollIntoView({ block: 'nearest', inline: 'nearest' });
      scrollBy(0, row.getBoundingClientRect().top - place.top);
    };
    restore();
    // The browser's own guess comes later, and so do the true heights of the rows round it.
    addEventListener('pageshow', () => requestAnimationFrame(() => setTimeout(restore)));
  }
}

import { onHtmx } from '../htmx.ts';
import { onArranged } from '../parts/arranged.ts';
import { onOutboxChange } from './store.ts';

/** Has the page show the outbox: now, when that changes, and after a swap may have rendered over it. */
export function keepShown(show: () => void): void {
  onOutboxChange(show);
  onHtmx('htmx:after:swap', show);
  onArranged(show);
  show();
}

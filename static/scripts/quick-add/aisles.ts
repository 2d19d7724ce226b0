// In a list that reuses its todos, a waiting change puts its row where the server will: in its section, or
// ticked at the foot. With no signal the list so stays as it would be.
import { $, $$, byId } from '../dom.ts';
import { endOf, nameOf } from '../order/outline.ts';
import { keepShown } from '../outbox/keep-shown.ts';
import { isFrozen, onUnfreeze } from '../parts/freeze.ts';
import { folded } from './fold.ts';

function sectionListOf(row: HTMLElement): HTMLElement | null {
  const title = folded(nameOf(row));
  const earlier = $$<HTMLOptionElement>('#earlier-todos option').find(
    ({ value }) => folded(value) === title,
  );
  return byId(`todos-${row.dataset.section ?? earlier?.dataset.section}`);
}

function placeRows(): void {
  const [foot, count] = [byId('todos-done'), byId('done-count')];
  if (!foot || !count || isFrozen()) return;
  for (const row of $$('.row[data-was]:not([data-depth], :has(+ [data-depth]))')) {
    const [isDone, isAtFoot] = [row.dataset.status === 'complete', foot.contains(row)];
    if (isDone && !isAtFoot) {
      row.dataset.section = row.closest<HTMLElement>('section')?.dataset.sectionId ?? '0';
      foot.prepend(row);
    } else if (!isDone && (isAtFoot || (row.dataset.after && row.parentElement?.id === 'todos'))) {
      const list = sectionListOf(row) ?? byId('todos');
      if (list && list !== row.parentElement) list.insertBefore(row, endOf(list));
    }
  }
  const shown = String(Number(count.dataset.unlisted) + foot.children.length);
  if (count.textContent === shown || !$('.row[data-was]')) return;
  count.removeAttribute('data-key');
  count.textContent = shown;
}

keepShown(placeRows);
onUnfreeze(placeRows);

// A fold shuts at once. What is under a folded or deleted row is out of sight with it.
import { $, $$ } from '../dom.ts';
import { onHtmx } from '../htmx.ts';
import { onOutboxChange, waiting } from '../outbox/store.ts';
import { forgetKey } from '../parts/keys.ts';
import { blockOf } from './outline.ts';

function showFolds(): void {
  for (const { fold } of waiting()) {
    const button = fold && $('.fold', document.getElementById(fold.id));
    if (!button) continue;
    button.ariaExpanded = String(!fold.isShut);
    forgetKey(button);
  }
  const shut = $$('.row[data-gone], .row .fold[aria-expanded=false]').map((each) =>
    each.closest<HTMLElement>('.row')!,
  );
  const tucked = new Set(shut.flatMap((row) => blockOf(row).slice(1)));
  // The server unfolds a todo that another is moved under.
  for (const { move } of waiting())
    if (move?.to?.side === 'into') tucked.delete(document.getElementById(move.id)!);
  for (const row of [...$$('[data-tucked]'), ...tucked])
    row.toggleAttribute('data-tucked', tucked.has(row));
}

onOutboxChange(showFolds);
onHtmx('htmx:after:swap', showFolds);
showFolds();

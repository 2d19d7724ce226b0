// A fold shuts at once. What is under a folded or deleted row is out of sight with it.
import { $, $$, byId } from '../dom.ts';
import { keepShown } from '../outbox/keep-shown.ts';
import { waiting } from '../outbox/store.ts';
import { forgetKey } from '../parts/keys.ts';
import { blockOf } from './outline.ts';

function showFolds(): void {
  for (const { fold } of waiting()) {
    const button = fold && $('.fold', byId(fold.id));
    if (!button) continue;
    button.ariaExpanded = String(!fold.isShut);
    forgetKey(button);
  }
  const tucked = new Map<Element, string>();
  for (const each of $$('[data-gone], .fold[aria-expanded=false]')) {
    const row = each.closest<HTMLElement>('.row');
    const under = row ? blockOf(row).slice(1) : $$('.row', each.closest('.section'));
    for (const sub of under) tucked.set(sub, each === row ? 'gone' : 'folded');
  }
  // The server unfolds a todo that another is moved under.
  for (const { move } of waiting()) if (move?.to?.side === 'into') tucked.delete(byId(move.id)!);
  for (const row of $$('[data-tucked]')) if (!tucked.has(row)) delete row.dataset.tucked;
  for (const [row, why] of tucked) row.setAttribute('data-tucked', why);
}

keepShown(showFolds);

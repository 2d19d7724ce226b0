// An add line that loses the focus to a press stays open until the press ends. If it shut at once, the
// rows below it would move from under the pointer. No swap takes an `open` attribute away.
import { $$, focused, on } from '../dom.ts';

on('focusin', (_event, target) => target.closest('.shuts')?.setAttribute('open', ''));

function shutUnused(): void {
  for (const line of $$('.shuts[open]')) line.toggleAttribute('open', line.contains(focused()));
}

on('click', shutUnused);
on('keyup', shutUnused);

// Letters that are typed at a menu. An open panel takes them all, and with none open only the first of a
// word can be a key: the rest would act on one row after another.
import { $, $$, isShown, on } from '../dom.ts';
import { FIELDS } from '../typing.ts';
import { isMenuOpen } from './menu.ts';
import { plain } from './narrowing.ts';
import { followMouse } from './panels.ts';

/** A longer pause ends a word. */
const PAUSE_MS = 1000;
const PANEL = '.menu-list[role=dialog] > [open] > .panel, .flyout[open] > .panel';

let word = '';
let typedAt = 0;

/** The letters that follow this one without a pause are no keys. */
export function startWord(letter: string): void {
  [word, typedAt] = [letter, Date.now()];
}

function focusMatch(panel: HTMLElement, typed: string): void {
  const choices = $$('a, button, summary', panel).filter(
    (each) => isShown(each) && !each.matches('[data-closes]'),
  );
  const match =
    choices.find((each) => plain(each.textContent).startsWith(plain(typed))) ??
    choices.find((each) => each.getAttribute('aria-keyshortcuts') === typed);
  match?.focus();
}

function takeLetter(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, altKey } = event;
  const hasModifier = (ctrlKey || metaKey || altKey) && !event.getModifierState('AltGraph');
  if (Math.abs(Date.now() - typedAt) > PAUSE_MS || /^(Escape|Enter|Tab|Arrow)/.test(key)) word = '';
  const isTyping = (event.target as Element).matches(FIELDS);
  // A space that is in no word presses the button that has the focus.
  if (hasModifier || isTyping || !/^.$/u.test(key) || (key === ' ' && !word)) return;
  followMouse();
  const panel = $(PANEL);
  if (!panel && !word) return isMenuOpen() ? startWord(key) : undefined;
  event.stopPropagation();
  const field = $$('input:not([type=checkbox], .builder *)', panel).find(isShown);
  // The browser puts the letter wherever the focus is once this event is over.
  if (field) return field.focus();
  event.preventDefault();
  startWord(word + key);
  if (panel) focusMatch(panel, word);
}

document.addEventListener('keydown', takeLetter, true);

on('pointerdown', () => (word = ''));

// The key that opened a panel is no part of what is looked for in it.
on('click', (_event, target) => target.matches('summary') && (word = ''));

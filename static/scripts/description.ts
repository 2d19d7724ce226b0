// A click on a todo's description opens its editor, and one on a box in it ticks that at once.
import { on, SLOT } from './dom.ts';
import { openEditor } from './open-editor.ts';
import { forgetKey } from './parts/keys.ts';

on('click', (_event, target) => {
  const isCopying = getSelection()?.isCollapsed === false;
  if (target.closest('#description[data-edits]') && !target.closest('a, button') && !isCopying)
    openEditor(target.closest(SLOT));
});

// The outbox has taken the button's value by now, which says what the box is to become.
on('submit', ({ submitter: box }) => {
  if (!(box instanceof HTMLButtonElement) || !box.matches('.box')) return;
  const isChecked = box.ariaChecked !== 'true';
  box.ariaChecked = String(isChecked);
  box.value = box.value.replace(`.${isChecked}.`, `.${!isChecked}.`);
  forgetKey(box);
});

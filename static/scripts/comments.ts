import { $, elementFrom, focused, on } from './dom.ts';
import { htmx, isUnattended, onHtmx } from './htmx.ts';
import { keepShown } from './outbox/keep-shown.ts';
import { standing } from './outbox/store.ts';
import { forgetKey } from './parts/keys.ts';
import { hasTyping } from './typing.ts';

// A comment shows as soon as it is sent, and for as long as it waits in the outbox.
keepShown(() => {
  const [list, url] = [$('#waiting-comments'), $('#new-comment-form')?.getAttribute('action')];
  const waiting = standing().filter((change) => change.text && change.url === url);
  list?.replaceChildren(
    ...waiting.map(({ text = '' }) => {
      const comment = elementFrom(list.dataset.newComment ?? '');
      $('.prose', comment)?.append(text);
      return comment;
    }),
  );
});

/** An edit outlasts its comment, which someone else may delete, or newer ones may push off the page. */
let edited: { slot: HTMLElement; hasFocus: boolean } | undefined;

onHtmx('htmx:before:swap', ({ ctx }) => {
  const editor = $('.comment > [data-editor]');
  const isAtRisk = editor && isUnattended(ctx) && hasTyping(editor);
  edited = isAtRisk
    ? { slot: editor.parentElement!, hasFocus: editor.contains(focused()) }
    : undefined;
});

onHtmx('htmx:after:swap', () => {
  const list = $('#timeline .entries');
  if (!edited || edited.slot.isConnected || !list) return;
  list.append(edited.slot);
  forgetKey(list);
  htmx.process(edited.slot);
  if (edited.hasFocus) $('textarea', edited.slot)?.focus();
});

on('keydown', ({ key, ctrlKey, metaKey }, target) => {
  const form = target.closest<HTMLFormElement>('#new-comment-form, #edit-comment-form');
  if (key === 'Enter' && (ctrlKey || metaKey)) form?.requestSubmit();
});

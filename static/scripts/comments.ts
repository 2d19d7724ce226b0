// A comment shows as soon as it is sent, and for as long as it waits in the outbox.
import { $, elementFrom, on } from './dom.ts';
import { keepShown } from './outbox/keep-shown.ts';
import { standing } from './outbox/store.ts';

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

on('keydown', ({ key, ctrlKey, metaKey }, target) => {
  const form = target.closest<HTMLFormElement>('#new-comment-form, #edit-comment-form');
  if (key === 'Enter' && (ctrlKey || metaKey)) form?.requestSubmit();
});

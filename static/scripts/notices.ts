import { $, $$, elementFrom, on } from './dom.ts';

/** Shows an error until it is clicked, or the next notice takes its place. */
export function showError(message: string): void {
  const toast = elementFrom('<p class="toast toast-error"></p>');
  toast.textContent = message;
  $('#notices')?.replaceChildren(...$$('.toast-refusal'), toast);
}

/** Shows the notice in an answer that htmx did not fetch. */
export function showNotice(html: string): void {
  const toast = $('.toast', new DOMParser().parseFromString(html, 'text/html'));
  $('#notices')?.replaceChildren(...$$('.toast-refusal'), toast ?? '');
}

on('click', (_event, target) => target.closest('.toast-error')?.remove());

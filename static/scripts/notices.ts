import { $, $$, elementFrom, on } from './dom.ts';

/** Shows an error until it is clicked, or the next notice takes its place. */
export function showError(message: string): void {
  const toast = elementFrom('<p class="toast toast-error"></p>');
  toast.textContent = message;
  $('#notices')?.replaceChildren(...$$('.toast-refusal'), toast);
}

on('click', (_event, target) => target.closest('.toast-error')?.remove());

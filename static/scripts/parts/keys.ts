/** For markup that is no longer as the server drew it, and which the server must so send again. */
export function forgetKey(changed: Element): void {
  changed.closest('[data-rows] > *, page-part, list-sections, main')?.removeAttribute('data-key');
}

// The line of quick add: its chips, and a list that is pasted into it.
import { $, $$, on } from '../dom.ts';
import { onHtmx } from '../htmx.ts';

export const LINE = '#quick-add-form input[data-line]';

export function isLine(target: Element): target is HTMLInputElement {
  return target instanceof HTMLInputElement && target.matches(LINE);
}

/** Asks for the preview, as typing does. */
export function preview(line: HTMLElement | null): void {
  line?.dispatchEvent(new Event('input', { bubbles: true }));
}

// A press on a chip or an offer must not close a phone's keyboard.
on('mousedown', (event, target) => target.closest('.adder-aid, .offers') && event.preventDefault());

function showKept(box: HTMLInputElement): void {
  for (const chip of box.labels ?? []) chip.classList.toggle('is-kept', box.checked);
  preview($(LINE));
}

on('click', (event, target) => {
  const box = target.closest<HTMLLabelElement>('label.chip')?.control;
  if (!(box instanceof HTMLInputElement)) return;
  event.preventDefault();
  box.checked = !box.checked;
  showKept(box);
});

on('change', (_event, box) => box.matches('[name=keep]') && showKept(box as HTMLInputElement));

// A refusal was about the line that is now being replaced.
on('beforeinput', (_event, line) => {
  if (!isLine(line)) return;
  if (line.selectionStart !== 0 || line.selectionEnd !== line.value.length) return;
  for (const box of $$<HTMLInputElement>('[name=keep]:checked')) box.checked = false;
});

// A preview that was asked for before a chip was pressed, or before the line was sent, is out of date.
onHtmx('htmx:before:swap', ({ ctx }, event) => {
  const line = ctx.sourceElement;
  if (!isLine(line)) return;
  const asked = new URL(ctx.request.action, location.href).searchParams;
  const kept = $$<HTMLInputElement>('[name=keep]:checked').map(({ value }) => value);
  if ((line.value === '' && asked.get('text')) || asked.getAll('keep').join() !== kept.join())
    event.preventDefault();
});

/** A field of one line would join the lines, so they are added at once. */
function addLines(event: Event, line: HTMLElement, text: string | null | undefined): void {
  if (!(line instanceof HTMLInputElement) || !line.matches('[data-line][name=text]') || !text)
    return;
  if (!/[\r\n]/.test(text.trim())) return;
  event.preventDefault();
  const { value, selectionStart, selectionEnd, form } = line;
  const whole = value.slice(0, selectionStart ?? 0) + text + value.slice(selectionEnd ?? 0);
  const fill = ({ formData }: FormDataEvent): void => formData.set('text', whole);
  form?.addEventListener('formdata', fill);
  form?.requestSubmit();
  form?.removeEventListener('formdata', fill);
}

on('paste', (event, line) => addLines(event, line, event.clipboardData?.getData('text/plain')));
// A phone's keyboard has a clipboard of its own, which types what it holds.
on('beforeinput', (event, line) => addLines(event, line, event.data));

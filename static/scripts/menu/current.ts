// Marks in the page's one copy of the menu the date and the priority that its row has now.
import { $, $$ } from '../dom.ts';
import { dayOf } from '../order/outline.ts';

/** Such a row does not show its date, or may have another by now. */
const UNSURE = '[data-pending], [data-is-saved], :has(.done-at)';

function markDate(row: HTMLElement, menu: HTMLElement): void {
  const [days, time] = [$('.days-row', menu), $<HTMLTimeElement>('time.due, .due > time', row)];
  const implied = row.dataset.depth ? undefined : (dayOf(row) ?? days?.dataset.implied);
  const day = time?.dateTime.slice(0, 10) ?? implied;
  const chosen = $$('button', days).filter(({ dataset }) => dataset.day === day);
  for (const button of chosen) button.ariaPressed = 'true';
  if (chosen.length > 0 || !time) return;
  const words = Object.assign(document.createElement('span'), { className: 'hint' });
  words.append(time.textContent);
  $('summary.i-calendar', menu)?.append(words);
}

function markPriority(row: HTMLElement, menu: HTMLElement): void {
  const level = row.dataset.tint ?? /\bp(\d)\b/.exec(row.className)?.[1] ?? '';
  $(`[name$="?priority=${level}"]`, menu)?.setAttribute('aria-pressed', 'true');
}

export function markCurrent(row: HTMLElement, menu: HTMLElement): void {
  if (!row.matches('.row:not([data-after])')) return;
  if (!row.matches(UNSURE)) markDate(row, menu);
  if (row.dataset.status !== 'complete') markPriority(row, menu);
}

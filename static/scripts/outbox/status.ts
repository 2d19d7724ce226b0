// Says when changes are waiting, and speaks up before the user leaves any behind.
import { $, here, on } from '../dom.ts';
import { isLogout, onHtmx } from '../htmx.ts';
import { basePath } from '../session.ts';
import { needsLogin } from './sender.ts';
import { lastUndoable } from './form-changes.ts';
import { isSafe, onOutboxChange, waiting } from './store.ts';

const NOTICED_MS = 1000;
const CONTENT = `<span role="status"></span><a>Log in to send</a>
  <button type="button" class="plain" aria-label="Take back the last">Take back</button>`;

let timer: number | undefined;

function changes(): string {
  const { length } = waiting();
  return length === 1 ? '1 change is' : `${length} changes are`;
}

function showStatus(): void {
  const [outbox, oldest] = [$('#outbox'), waiting()[0]];
  if (!outbox) return;
  if (!outbox.firstChild) outbox.innerHTML = CONTENT;
  clearTimeout(timer);
  // Once it has spoken, it goes on counting until the last is sent.
  const early = oldest && outbox.hidden ? NOTICED_MS - Math.abs(Date.now() - oldest.madeAt) : 0;
  if (early > 0) timer = setTimeout(showStatus, early);
  outbox.hidden = !oldest || early > 0;
  const warning = isSafe() ? '' : ' Keep this page open.';
  const words = outbox.hidden ? '' : `${changes()} waiting.${warning}`;
  const [status, logIn] = [$('span', outbox)!, $<HTMLAnchorElement>('a', outbox)!];
  if (status.textContent !== words) status.textContent = words;
  logIn.hidden = !needsLogin();
  logIn.href = `${basePath}/login?returnTo=${encodeURIComponent(here())}`;
  $('button', outbox)!.hidden = needsLogin() || !lastUndoable();
}

on('click', (_event, target) => {
  if (target.matches('#outbox button')) $<HTMLFormElement>('#undo-last')?.requestSubmit();
});

onHtmx('htmx:config:request', ({ ctx }, event) => {
  if (!isLogout(ctx) || waiting().length === 0) return;
  const fate = isSafe() ? 'kept on this device, and sent when you next log in here' : 'lost';
  const question = `${changes()} still waiting to be sent, and will be ${fate}. Log out anyway?`;
  if (!confirm(question)) event.preventDefault();
});

addEventListener('beforeunload', (event) => isSafe() || event.preventDefault());

onOutboxChange(showStatus);
onHtmx('htmx:finally:request', showStatus);
showStatus();

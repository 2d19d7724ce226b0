// A todo's page shows what others have done to it, so the bell need not hold that any longer.
import { $, on } from '../dom.ts';
import { onHtmx } from '../htmx.ts';
import { refresh } from '../live/refresh.ts';
import { forgetKey } from '../parts/keys.ts';
import { userId } from '../session.ts';

function markSeen(): void {
  const mark = $('[data-seen]');
  if (!mark || document.hidden) return;
  const { seen = '', todo = '' } = mark.dataset;
  forgetKey(mark);
  mark.remove();
  void fetch(seen, {
    method: 'DELETE',
    headers: { Accept: 'application/json', 'Ticklist-Background': 'true', 'Ticklist-User': userId },
    body: new URLSearchParams({ todoId: todo }),
  }).then(refresh, () => undefined);
}

onHtmx('htmx:after:swap', markSeen);
on('visibilitychange', markSeen);
markSeen();

// Whatever else answers, such as a proxy's error page, is not swapped in.
import { isBackground, onHtmx } from './htmx.ts';
import { complain } from './notices.ts';

onHtmx('htmx:after:request', ({ ctx }, event) => {
  const { status, headers } = ctx.response!;
  const isUnwanted = isBackground(ctx) && status !== 200;
  if (headers.has('X-Request-Id') && !isUnwanted) return;
  event.preventDefault();
  if (!isBackground(ctx)) complain(`The server answered ${status}. Try again shortly.`);
});

onHtmx('htmx:error', ({ ctx }) => {
  if (!ctx || isBackground(ctx)) return;
  complain('The server cannot be reached. What you typed is still here.');
});

// A logout takes the user's todos off their other tabs too.
import { isLogout, onHtmx } from './htmx.ts';
import { realm } from './session.ts';

const channel = new BroadcastChannel(`${realm} logout`);

channel.addEventListener('message', () => location.reload());
onHtmx('htmx:after:request', ({ ctx }) => isLogout(ctx) && channel.postMessage('done'));

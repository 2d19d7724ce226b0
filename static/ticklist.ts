// Everything works without this script. The build joins these behaviours into /ticklist.js.
// Listeners run in this order: a swap's rows are placed, then guessed at, and then focused.
import './scripts/requests.ts';
import './scripts/failures.ts';
import './scripts/outbox/in-turn.ts';
import './scripts/editor.ts';
import './scripts/live/refresh.ts';
import './scripts/parts/patch.ts';
import './scripts/outbox/forms.ts';
import './scripts/outbox/courier.ts';
import './scripts/outbox/guesses.ts';
import './scripts/order/moves.ts';
import './scripts/order/folds.ts';
import './scripts/outbox/refusals.ts';
import './scripts/outbox/status.ts';
import './scripts/focus.ts';
import './scripts/history.ts';
import './scripts/live/tabs.ts';
import './scripts/live/new-day.ts';
import './scripts/quick-add/line.ts';
import './scripts/quick-add/offers.ts';
import './scripts/order/drag.ts';
import './scripts/menu.ts';
import './scripts/keys.ts';
import './scripts/selection.ts';
import './scripts/secret.ts';
import './scripts/sign-up.ts';

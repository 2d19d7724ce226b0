// Everything works without this script. The build joins these behaviours into /ticklist.js.
import './scripts/requests.ts';
import './scripts/add-line.ts';
import './scripts/editor.ts';
import './scripts/failures.ts';
import './scripts/rows.ts';
import './scripts/focus.ts';
import './scripts/history.ts';
import './scripts/live.ts';
import './scripts/keys.ts';
import './scripts/selection.ts';
import './scripts/secret.ts';
import './scripts/sign-up.ts';

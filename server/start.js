// `npm start`: brings a clone up to date, then is the `ticklist` command.
import { ensureBuilt, ensureInstalled } from './build.js';

ensureInstalled();
ensureBuilt();
// npm runs scripts in the package's folder, but a path among the arguments is the caller's.
process.chdir(process.env.INIT_CWD ?? '.');
await import('./launch.js');

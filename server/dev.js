// `npm run dev` runs this again at each change: the server from its source, with fresh assets.
import { ensureAssets } from './build.js';

ensureAssets();
await import('./cli.ts');

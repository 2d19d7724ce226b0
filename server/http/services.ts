import type { Database } from '../database/database.ts';
import type { Config } from '../runtime/config.ts';
import type { Logger } from '../runtime/log.ts';

/** What a running server has one of. */
export interface Services {
  config: Config;
  db: Database;
  log: Logger;
  clock: () => number;
}

import { existsSync } from 'node:fs';
import { copyToPostgres } from '../database/copy.ts';
import { withDatabase } from '../database/open.ts';
import { isInUse } from '../database/sqlite-files.ts';
import { type Config, isPostgresUrl } from '../runtime/config.ts';
import { CommandError } from '../runtime/errors.ts';
import { counted } from '../text/strings.ts';
import { progressLine } from './progress.ts';

export async function copyTo({ database: file }: Config, url: string): Promise<void> {
  if (!isPostgresUrl(url) || !URL.canParse(url))
    throw new CommandError('Give a postgres:// URL to copy to.');
  if (isPostgresUrl(file) || !existsSync(file)) {
    throw new CommandError('There is no SQLite file to copy. Name it with --database.');
  }
  // What a running server took in after the copy would be left behind.
  if (isInUse(file)) throw new CommandError(`${file} is in use. Stop the server first.`);
  await withDatabase(file, async () => {});
  await withDatabase(url, async (target) => {
    const rows = await copyToPostgres(file, target, progressLine);
    console.log(`Copied ${counted(rows, 'row')} to ${target.place}, and the counts agree.`);
    console.log('Set TICKLIST_DATABASE to that URL. The SQLite file is no longer needed.');
  });
}

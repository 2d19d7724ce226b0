import { join } from 'node:path';

/**
 * A file of other people's, which the project does not hold, and the reason to skip without it.
 * TEST_OUTSIDE_FILES names the folder.
 */
export function outsideFile(name) {
  const folder = process.env.TEST_OUTSIDE_FILES;
  return { path: join(folder ?? '', name), skip: !folder && 'TEST_OUTSIDE_FILES is not set' };
}

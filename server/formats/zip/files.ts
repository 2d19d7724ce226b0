// Where a zip export has its todos and their files.
import type { Attachment } from '../../../entities/attachment.ts';

export const TODOS_IN_ZIP = 'ticklist.json';

/** A folder for each file's bytes lets two files have one name. Windows refuses some signs in a name. */
export const pathInZip = ({ hash, name }: Attachment): string =>
  `files/${hash.slice(0, 16)}/${name.replaceAll(/[:*?"<>|]/g, '_')}`;

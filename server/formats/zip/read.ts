// A zip of files that Ticklist reads, such as Todoist's backup or a Takeout.
import { HttpError } from '../../runtime/errors.ts';
import { counted, quoted } from '../../text/strings.ts';
import type { Entry, Found, Source } from '../entries/entry.ts';
import { badFile } from '../entries/refusals.ts';
import { warnOfOthers } from '../entries/warnings.ts';
import { makeRoomFor, MEDIA, type Member, type Room } from './archive.ts';
import { listNamed, RowPages } from './notion.ts';

/** What an archiver or an app puts beside the files. */
const OWN =
  /(^|\/)(__MACOSX\/|\.[^/]+\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$|archive_browser\.html$)|Keep\/Labels\.txt$/i;

/** Keep's notes come as pages too, and Notion's tables also as the view that was open. */
function isDouble(name: string, names: Set<string>): boolean {
  return (
    (name.endsWith('.html') && names.has(name.replace(/html$/, 'json'))) ||
    (name.endsWith('.csv') && names.has(name.replace(/\.csv$/, '_all.csv')))
  );
}

export function readArchive(
  all: Member[],
  room: Room,
  source: Source,
  recognise: (bytes: Buffer, source: Source) => Promise<Found>,
): AsyncGenerator<Entry> {
  const names = new Set(all.map(({ name }) => name));
  const members = all.filter(({ name }) => !OWN.test(name) && !isDouble(name, names));
  const [media, files] = [
    members.filter(({ name }) => MEDIA.test(name)),
    members.filter(({ name }) => !MEDIA.test(name)),
  ];
  makeRoomFor(files, room);
  if (media[0]) {
    const message = `Left out: ${counted(media.length, 'file')} of pictures, sound or documents, such as ${quoted(media[0].name)}.`;
    source.warnings.push({ line: 1, message });
  }
  const pages = new RowPages();
  let [read, reason] = [0, ''];

  async function* readMember({ name, read: unpack }: Member): AsyncGenerator<Entry> {
    const own: Source = { ...source, warnings: [], sections: [], others: [], mayLackColumns: true };
    const [bytes, file] = [await unpack(), (source.found.files = (source.found.files ?? 0) + 1)];
    const tell = (): void => {
      for (const { line, message } of own.warnings.splice(0))
        source.warnings.push({ line, message: `${name}: ${message}` });
    };
    let count = 0;
    try {
      const [format, kind, entries] = await recognise(bytes, own);
      if (kind === 'plain text' && name.endsWith('.md')) throw badFile('This note has no list.');
      const list = /^(todoist|csv|markdown|xlsx)$/.test(format) ? listNamed(name) : undefined;
      for await (const entry of entries) {
        count += 1;
        if (format === 'csv') pages.addTo(entry, name);
        yield Object.assign(entry, { list: entry.list || list, file: entry.file ?? file });
        tell();
      }
      for (const section of own.sections)
        source.sections.push({ ...section, list: section.list ?? list });
      read += 1;
      warnOfOthers(own);
      tell();
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      // A file that breaks off, or that needs the user's word, must not pass for imported.
      if (count > 0 || error.status !== 400 || error.details.errors?.dateOrder)
        throw new HttpError(error.status, `${name}: ${error.message}`, error.details);
      reason = `${name}: ${error.message}`;
      source.warnings.push({ line: 1, message: `Left out: 1 file, ${reason}` });
    }
  }

  return (async function* readAll() {
    for (const member of await pages.takeFrom(files)) yield* readMember(member);
    for (const member of pages.left) yield* readMember(member);
    if (read === 0)
      throw badFile(`This zip file holds no list that Ticklist reads. ${reason}`.trim());
  })();
}

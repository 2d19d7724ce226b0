// Tells a file's format from its content, the surest signs first.
import { appWith } from './csv/apps.ts';
import { isChosenHeading, isSheetHeading, placesOf } from './csv/columns.ts';
import { readSheet } from './csv/read.ts';
import {
  DELIMITERS,
  evenDelimiter,
  type IsHeading,
  NO_DELIMITER,
  type Table,
  tablesIn,
} from './csv/table.ts';
import { decode } from './entries/decode.ts';
import { type Found, other, type Source } from './entries/entry.ts';
import { bookkeeping, Fields, isObject } from './entries/fields.ts';
import { badFile } from './entries/refusals.ts';
import { isGoogleTasks, readGoogleTasks } from './google-tasks.ts';
import { readCalendar } from './ics/read.ts';
import { isTicklist, readTicklist } from './json/read.ts';
import { readRecords } from './json/records.ts';
import { looksLikeJson, parseJson, withLines } from './json/values.ts';
import { isKeepNote, readKeep } from './keep.ts';
import { hasTable, looksLikeChecklist, readChecklist, startsAsMarkdown } from './markdown/read.ts';
import { looksLikeOrg, readOrg } from './org.ts';
import { readLines } from './plain-text.ts';
import { looksLikeTaskPaper, readTaskPaper } from './taskpaper.ts';
import { readTaskwarrior } from './taskwarrior.ts';
import { readTickTick } from './ticktick.ts';
import { readTodoist } from './todoist.ts';
import { looksLikeTodoTxt, readTodoTxt } from './todotxt/read.ts';
import { isTrelloBoard, readTrello } from './trello.ts';
import { isVikunja, readVikunja } from './vikunja.ts';
import { isZip, makeRoomFor, MEDIA, membersOf, type Room, wholeRoom } from './zip/archive.ts';
import { readArchive } from './zip/read.ts';

const DEEPEST_ZIP = 2;

function fromJson(text: string, source: Source): Found {
  const value = parseJson(text);
  const file = isObject(value) && isObject(value.payload) ? value.payload : value;
  if (file !== value)
    other(
      source,
      'file',
      new Fields(value as Record<string, unknown>, bookkeeping('payload message')),
    );
  const records = [file].flat();
  const allHave = (...names: string[]): boolean =>
    records.every((record) => isObject(record) && names.some((name) => name in record));
  if (isGoogleTasks(file)) return ['google-tasks', 'Google Tasks', readGoogleTasks(file, source)];
  if (isTrelloBoard(file)) return ['trello', 'Trello', readTrello(file, source)];
  if (isVikunja(file)) return ['vikunja', 'Vikunja', readVikunja(file, source)];
  if (records.length > 0 && records.every(isKeepNote))
    return ['json', 'Google Keep', readKeep(records)];
  const own = [file, { todos: records }].filter(isObject).find(isTicklist);
  if (own && records.length > 0) return ['json', 'Ticklist', readTicklist(own, text, source)];
  const hasTitles = records.some(
    (record) =>
      isObject(record) && ['title', 'name', 'task', 'content'].some((name) => name in record),
  );
  const isWarriors = (record: unknown): boolean =>
    isObject(record) && 'uuid' in record && 'entry' in record;
  if (
    allHave('description') &&
    allHave('uuid', 'status', 'entry') &&
    (!hasTitles || records.every(isWarriors))
  )
    return [
      'taskwarrior',
      'Taskwarrior',
      readTaskwarrior(withLines(records, text, 'uuid'), source),
    ];
  return ['json', 'JSON', readRecords(file, source)];
}

function asSheet(table: Table, source: Source): Found {
  const app = appWith(table.columns);
  return [app?.format ?? 'csv', app?.name ?? 'spreadsheet', readSheet(table, source)];
}

/** A list that is copied from a web page may have no-break spaces for all of a line's, after its bullet too. */
function withPlainSpaces(text: string): string {
  return text.replaceAll(/^[\t\u00a0]*(?:[-+]|\*+|\d+[.)])\u00a0[^ \n]*$/gm, (line) =>
    line.replaceAll('\u00a0', ' '),
  );
}

function fromText(text: string, source: Source): Found {
  const uncommented = text.replace(/^((\/\/|#).*\n)+/, (comments) =>
    comments.replaceAll(/.+/g, ''),
  );
  if (looksLikeJson(uncommented)) return fromJson(uncommented, source);
  if (/^\s*BEGIN:V(CALENDAR|TODO)/i.test(text))
    return ['ics', 'iCalendar', readCalendar(text.replace(/^[ \t]+/, ''), source)];
  const find = tablesIn(text);
  const delimiters = startsAsMarkdown(text)
    ? []
    : DELIMITERS.filter((each) => each !== '|' || !hasTable(text));
  const headed = (isHeading: IsHeading): Table | undefined => find(isHeading, delimiters);
  const having = (...wanted: string[]): Table | undefined =>
    headed((columns) => wanted.every((name) => columns.includes(name)));
  const todoist = having('type', 'content', 'priority', 'indent');
  if (todoist) return ['todoist', 'Todoist', readTodoist(todoist, source)];
  const tickTick = having('listname', 'title', 'content', 'isallday');
  if (tickTick) return ['ticktick', 'TickTick', readTickTick(tickTick, source)];
  const isChosen = isChosenHeading(source.columns);
  const sheet =
    headed((columns) => columns.length > 1 && isChosen(columns)) ?? headed(isSheetHeading);
  if (sheet) return asSheet(sheet, source);
  const outline = withPlainSpaces(text);
  if (looksLikeOrg(outline)) return ['text', 'Org', readOrg(outline, source)];
  if (looksLikeTaskPaper(outline)) return ['text', 'TaskPaper', readTaskPaper(outline, source)];
  if (looksLikeChecklist(outline)) return ['markdown', 'Markdown', readChecklist(outline, source)];
  const isTitle: IsHeading = (columns, above) =>
    (placesOf(columns).has('title') || isChosen(columns)) && /^(sep=.)?$/i.test(above.join(''));
  const table =
    find(isTitle, [NO_DELIMITER]) ??
    find((columns, above) => above.length === 0 && placesOf(columns).size > 1);
  if (table) return asSheet(table, source);
  if (looksLikeTodoTxt(text)) return ['todotxt', 'todo.txt', readTodoTxt(text, source)];
  const delimiter = evenDelimiter(text);
  const unknown = delimiter && find((columns) => columns.length > 1, [delimiter]);
  return unknown ? asSheet(unknown, source) : ['text', 'plain text', readLines(text)];
}

async function fromZip(bytes: Buffer, source: Source, room: Room, depth: number): Promise<Found> {
  if (depth > DEEPEST_ZIP) throw badFile('This zip file is inside too many others. Unpack it.');
  const members = await membersOf(bytes, room);
  const named = (name: string): (typeof members)[number] | undefined =>
    members.find((member) => member.name === name);
  if (named('xl/workbook.xml')) {
    const parts = members.filter(({ name }) => !MEDIA.test(name));
    makeRoomFor(parts, room);
    const { checkWorkbook, readXlsx } = await import('./xlsx.ts');
    await checkWorkbook(parts, source);
    return ['xlsx', 'Excel', readXlsx(bytes, source)];
  }
  if (named('[Content_Types].xml') ?? named('mimetype'))
    throw badFile(
      'This file is a document, or a workbook that Ticklist cannot read. Save the sheet as .xlsx or as CSV.',
    );
  const isVikunjas = named('data.json') && named('VERSION');
  // Its attachments are named in their tasks.
  const wanted = isVikunjas
    ? members.filter(
        ({ name, size }) =>
          !/^files\/|^VERSION$/.test(name) && !(name === 'filters.json' && size <= 4),
      )
    : members;
  const entries = readArchive(wanted, room, source, (inner, own) =>
    recognise(inner, own, room, depth + 1),
  );
  return isVikunjas ? ['vikunja', 'Vikunja', entries] : ['zip', 'zip', entries];
}

export async function recognise(
  bytes: Buffer,
  source: Source,
  room = wholeRoom(),
  depth = 0,
): Promise<Found> {
  return isZip(bytes)
    ? fromZip(bytes, source, room, depth)
    : fromText(decode(bytes, source), source);
}

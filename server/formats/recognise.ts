import { isSheetHeading, placesOf } from './csv/columns.ts';
import { readSpreadsheet } from './csv/read.ts';
import { findTable, looksTabular, NO_DELIMITER } from './csv/table.ts';
import { badFile, type Entry, type Source } from './entries/entry.ts';
import { readCalendar } from './ics/read.ts';
import { readTicklist } from './json/read.ts';
import { isObject, looksLikeJson, parseJson, withLines } from './json/values.ts';
import { looksLikeChecklist, readChecklist, readLines } from './markdown/read.ts';
import { readTaskwarrior } from './taskwarrior.ts';
import { readTickTick } from './ticktick.ts';
import { readTodoist } from './todoist.ts';
import { looksLikeTodoTxt, readTodoTxt } from './todotxt/read.ts';

type Found = [format: string, entries: Iterable<Entry> | AsyncIterable<Entry>];

function fromJson(text: string, source: Source): Found {
  const value = parseJson(text);
  // What `GET /todos` answers, or only its todos, will do as well as an export.
  const file = isObject(value) && isObject(value.payload) ? value.payload : value;
  if (isObject(file) && Array.isArray(file.todos))
    return ['json', readTicklist(file, text, source)];
  const records = [file].flat();
  const allHave = (...names: string[]): boolean =>
    records.every((record) => isObject(record) && names.some((name) => name in record));
  if (allHave('title') && records.length > 0)
    return ['json', readTicklist({ todos: records }, text, source)];
  if (allHave('description') && allHave('uuid', 'status', 'entry'))
    return ['taskwarrior', readTaskwarrior(withLines(records, text, 'uuid'), source)];
  throw badFile(
    'This file is JSON, but neither Ticklist’s nor Taskwarrior’s. Export it as CSV or iCalendar instead.',
  );
}

function fromTable(text: string, source: Source): Found | undefined {
  const has =
    (...wanted: string[]) =>
    (columns: string[]): boolean =>
      wanted.every((name) => columns.includes(name));
  const todoist = findTable(text, has('type', 'content', 'priority', 'indent'));
  if (todoist) return ['todoist', readTodoist(todoist, source)];
  const tickTick = findTable(text, has('listname', 'title', 'content', 'isallday'));
  if (tickTick) return ['ticktick', readTickTick(tickTick, source)];
  const sheet = findTable(text, isSheetHeading);
  return sheet && ['csv', readSpreadsheet(sheet, source)];
}

/** Tells a file's format from its content, the surest signs first, and gives its entries. */
export function recognise(text: string, source: Source): Found {
  const uncommented = text.replace(/^((\/\/|#).*\n)+/, (comments) =>
    comments.replaceAll(/.+/g, ''),
  );
  if (looksLikeJson(uncommented)) return fromJson(uncommented, source);
  if (/^\s*BEGIN:V(CALENDAR|TODO)/i.test(text))
    return ['ics', readCalendar(text.replace(/^[ \t]+/, ''), source)];
  // A checklist's items could pass for a table's headings, as in "- [ ] Task, notes".
  const startsAsList = /^\s*(#.*\n\s*)*[-*+] /.test(text);
  const table = startsAsList ? undefined : fromTable(text, source);
  if (table) return table;
  if (looksLikeChecklist(text)) return ['markdown', readChecklist(text, source)];
  const isTitle = (columns: string[], above: string[][]): boolean =>
    placesOf(columns).has('title') && /^(sep=.)?$/i.test(above.join(''));
  const column = findTable(text, isTitle, [NO_DELIMITER]);
  if (column) return ['csv', readSpreadsheet(column, source)];
  const hasOtherColumns = findTable(
    text,
    (columns, above) => above.length === 0 && placesOf(columns).size > 1,
  );
  if (!hasOtherColumns && looksLikeTodoTxt(text)) return ['todotxt', readTodoTxt(text, source)];
  if (hasOtherColumns || looksTabular(text)) {
    throw badFile(
      'This file is a table, but no column is headed Title or Task. Add a first row that names the columns.',
    );
  }
  return ['text', readLines(text)];
}

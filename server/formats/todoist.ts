import * as chrono from 'chrono-node';
import { dayFrom, isDay, partsOf } from '../calendar/days.ts';
import { type Due, dueOn, type Moment, momentAt } from '../calendar/due.ts';
import { knownZone } from '../calendar/zones.ts';
import { phrasesIn, scheduleOf } from '../phrases/parse.ts';
import { cellsOf, numberIn, type Row, type Table, tooManyCells } from './csv/table.ts';
import { type Entry, keep, other, readOrKeep, type Source } from './entries/entry.ts';
import { bookkeeping } from './entries/fields.ts';
import { Outline } from './entries/outline.ts';
import { readWrittenDate } from './entries/written-dates.ts';

const { de, es, fr, it, ja, nl, pt, ru, sv, uk, zh } = chrono;
const languages = new Map<string, Pick<chrono.Chrono, 'parse'>>(
  Object.entries({ de, es, fr, it, ja, nl, pt, ru, sv, uk, zh }),
);

/** Todoist writes a date in the user's language, and leaves out the year when it is this one. */
function readWords(written: string, language: string, { today, zone }: Moment): Due | undefined {
  // chrono knows a German day only with its full stop, which Todoist leaves out.
  const text = language === 'de' ? written.replace(/^\d\d?(?= \p{L})/u, '$&.') : written;
  // Digits alone could be in either order, which only a month's name settles.
  if (text.length > 100 || /\d[./-]\d+($|[\s./-])/.test(text)) return undefined;
  const { year, month, date } = partsOf(today);
  for (const parser of [languages.get(language.slice(0, 2)), chrono.en.GB, chrono.en]) {
    const [found] =
      parser?.parse(text, new Date(year, month - 1, date, 12), { forwardDate: !/\d/.test(text) }) ??
      [];
    if (found?.text.length !== text.length || found.end) continue;
    const get = (part: chrono.Component): number => found.start.get(part) ?? 0;
    const isYearless = found.start.isCertain('month') && !found.start.isCertain('year');
    const day = dayFrom(isYearless ? year : get('year'), get('month'), get('day'));
    const time = [get('hour'), get('minute')]
      .map((part) => String(part).padStart(2, '0'))
      .join(':');
    if (isDay(day)) return dueOn(day, found.start.isCertain('hour') ? time : null, zone);
  }
  return undefined;
}

function readDate(entry: Entry, cell: (column: string) => string, source: Source): void {
  const text = (entry.dueAsWritten = cell('date'));
  const moment = momentAt(source.moment.now, knownZone(cell('timezone')) ?? source.moment.zone);
  const when = phrasesIn(text.replace(/^after (?=\d)/i, 'every! '), moment).when();
  const { due, series } = (when?.repeat && scheduleOf(when, moment.zone)) ?? {};
  if (series) Object.assign(entry, { due, repeat: series.rule, repeatFrom: series.from });
  entry.due ??= readOrKeep(
    entry,
    'Date',
    text,
    () =>
      readWrittenDate(text, moment.zone, source.dateOrder) ??
      readWords(text, cell('datelang'), moment),
  );
  if (entry.due && !series && !/\d{4}/.test(text)) {
    source.warnings.push({
      line: entry.line,
      message: `The date “${text}” has no year, and is taken as ${entry.due.day}.`,
    });
  }
}

function withAttachments(note: string): string {
  return note.replaceAll(/\[\[file (\{.{0,4000}?\})\]\]/g, (whole, json: string) => {
    try {
      const { file_name: name = 'Attachment', file_url: url } = JSON.parse(json);
      return url ? `${name} <${url}>` : whole;
    } catch {
      return whole;
    }
  });
}

const OWN = bookkeeping('author iscollapsed deadlinelang');

/** A title with a comma that was typed in by hand has pushed all the cells after it to the right. */
function mended(row: Row, table: Table, { warnings }: Source): Row {
  const { columns } = table;
  const [surplus, at] = [row.cells.length - columns.length, columns.indexOf('content')];
  const fits = (cells: string[]): boolean =>
    ['priority', 'indent'].every((name) => numberIn(cells[columns.indexOf(name)] ?? '') > 0);
  if (surplus <= 0) return row;
  const cells = row.cells.toSpliced(
    at,
    surplus + 1,
    row.cells.slice(at, at + surplus + 1).join(', '),
  );
  const isShifted = !fits(row.cells) && fits(cells);
  if (isShifted || row.cells.slice(columns.length).some(Boolean))
    warnings.push(tooManyCells(row, table));
  return isShifted ? { ...row, cells } : row;
}

export async function* readTodoist(table: Table, source: Source): AsyncGenerator<Entry> {
  const outline = new Outline();
  let section: string | undefined;
  let task: Entry | undefined;
  for await (const row of table.rows()) {
    const { cell, fields } = cellsOf(table, mended(row, table, source), OWN);
    // Taken, or a row without a date would keep them in its description.
    for (const column of ['datelang', 'timezone']) cell(column);
    const [type, content, { line }] = [cell('type').toLowerCase(), cell('content'), row];
    if (type === 'section' || type === 'note') other(source, type, fields);
    if (type === 'section') source.sections.push({ list: undefined, name: (section = content) });
    else if (type === 'note' && task) keep(task, 'Comment', withAttachments(content));
    else if (type === 'note')
      yield {
        line,
        title: 'Comment on the project',
        extras: [['Comment', withAttachments(content)]],
      };
    else if (!type && !content)
      yield { line, title: row.cells.join(' ').trim(), skipped: 'not a task' };
    else if (type !== 'meta') {
      task = outline.place(
        { line, title: content, description: cell('description'), section, fields },
        numberIn(cell('indent')) || 1,
      );
      const labels = [...content.matchAll(/ @([^\s@]+)/g)].map(([, label = '']) => label);
      task.labels = section && !task.parent ? [section, ...labels] : labels;
      task.sectionLabel = task.parent ? undefined : section;
      // One inside the sentence is also a word of it.
      const words = content.split(' ');
      task.title = words
        .slice(0, words.findLastIndex((word) => !/^@[^@]+$|^$/.test(word)) + 1 || 1)
        .join(' ');
      const rank = readOrKeep(task, 'Priority', cell('priority'), (text) =>
        [1, 2, 3, 4].find((known) => known === numberIn(text)),
      );
      task.priority = rank === 4 ? undefined : rank;
      if (cell('date')) readDate(task, cell, source);
      keep(task, 'Deadline', cell('deadline'));
      keep(task, 'Duration', cell('duration') && `${cell('duration')} ${cell('durationunit')}`);
      keep(task, 'Responsible', cell('responsible'));
      yield task;
    }
  }
}

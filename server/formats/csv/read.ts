import { isDay } from '../../calendar/days.ts';
import { type Due, dueOn } from '../../calendar/due.ts';
import { knownZone } from '../../calendar/zones.ts';
import { invalid } from '../../runtime/errors.ts';
import { fold } from '../../text/fold.ts';
import { type DateOrder, type Entry, keep, readOrKeep, type Source } from '../entries/entry.ts';
import { orderShownBy, readInstant, readWrittenDate } from '../entries/written-dates.ts';
import { type Field, placesOf } from './columns.ts';
import { unguarded } from './formulas.ts';
import { numberIn, type Row, rowsOf, type Table } from './table.ts';

const isYes =
  /^(y|yes|x|\[x\]|1|true|done|completed?|finished|closed|[✓✔☑✅]|ja|wahr|erledigt|oui|vrai|si|100%)$/;
const isNo =
  /^(|n|no|0|-|\[ ?\]|false|open|incomplete|to.?do|pending|not (done|started)|needs.action|[☐✗]|nein|falsch|offen|non|faux|0%)$/;
const priorities = [
  /^(p?1|a|h|high(est)?|urgent|!!!|hoch)$/,
  /^(p?2|b|m|med(ium)?|!!|mittel)$/,
  /^(p?3|c|l|low(est)?|!|niedrig)$/,
  /^(p?4|0|-|none|normal)$/,
];

const dateFields: Field[] = ['due', 'createdAt', 'completedAt', 'done', 'repeatStart'];

/** The order of day and month in each column of dates. One that does not show it follows the others. */
function dateOrders(
  rows: Row[],
  places: Map<Field, number>,
  given?: DateOrder,
): Map<Field, DateOrder | undefined> {
  const columns = dateFields.map((field) => ({ field, shown: new Map<string | undefined, Row>() }));
  for (const { field, shown } of columns) {
    for (const row of places.has(field) ? rows : []) {
      const order = orderShownBy(row.cells[places.get(field) ?? -1] ?? '');
      if (!shown.has(order)) shown.set(order, row);
    }
  }
  const only = (has: (order: string) => boolean): DateOrder | undefined =>
    has('dmy') === has('mdy') ? undefined : has('dmy') ? 'dmy' : 'mdy';
  const overall = only((order) => columns.some(({ shown }) => shown.has(order)));
  return new Map(
    columns.map(({ field, shown }) => {
      const isMixed = shown.has('dmy') && shown.has('mdy');
      const order = only((order) => shown.has(order)) ?? given ?? (isMixed ? undefined : overall);
      const unsure = shown.get('either');
      if (order || !unsure) return [field, order];
      const date = unsure.cells[places.get(field) ?? -1];
      throw invalid({
        dateOrder: `The date ${date} on line ${unsure.line} could be day first or month first. Set dateOrder to dmy or mdy.`,
      });
    }),
  );
}

function readRow(
  row: Row,
  table: Table,
  places: Map<Field, number>,
  orders: Map<Field, DateOrder | undefined>,
  ownZone: string,
): Entry {
  const cell = (field: Field): string => unguarded(row.cells[places.get(field) ?? -1] ?? '');
  const entry: Entry = {
    line: row.line,
    title: cell('title'),
    description: cell('description'),
    uid: cell('uid') || undefined,
    key: cell('uid') || cell('key'),
    parent: cell('parent') || undefined,
    list: cell('list'),
    section: cell('section'),
    order: cell('order'),
    sectionOrder: cell('sectionOrder'),
    labels: cell('labels').split(places.has('uid') ? ',' : /[,;|]/),
    repeat: cell('repeat').replace(/^(no|none|never|false)$/i, ''),
    datesAsWritten: cell('createdAt') + cell('completedAt'),
    repeatFrom: /^completion$/i.test(cell('repeatFrom')) ? 'completion' : undefined,
  };
  const read = <Value>(
    field: Field,
    as: (text: string, order?: DateOrder) => Value | undefined,
  ): Value | undefined =>
    readOrKeep(entry, table.headings[places.get(field) ?? -1] ?? field, cell(field), (text) =>
      as(text, orders.get(field)),
    );
  const zone = read('zone', knownZone) ?? ownZone;
  const instant = (text: string, order?: DateOrder): number | undefined =>
    readInstant(text, zone, order);
  const date = (text: string, order?: DateOrder): Due | undefined =>
    readWrittenDate(text, zone, order);

  const due = read('due', date);
  // A spreadsheet adds midnight to a plain day.
  entry.due = due?.time === '00:00' && !cell('zone') ? dueOn(due.day) : due;
  entry.due = read('time', (time) => due && date(`${due.day} ${time}`)) ?? entry.due;
  entry.repeatStart = [read('repeatStart', date)?.day ?? ''].find(isDay);
  entry.createdAt = read('createdAt', instant);
  const status = fold(cell('done'));
  const doneAt = isYes.test(status) || isNo.test(status) ? undefined : read('done', instant);
  entry.completedAt = doneAt ?? read('completedAt', instant);
  entry.done =
    isYes.test(status) ||
    doneAt !== undefined ||
    (status === '' && entry.completedAt !== undefined);
  const rank = read(
    'priority',
    (text) =>
      priorities.findIndex((pattern) => pattern.test(String(numberIn(text) || fold(text)))) + 1 ||
      undefined,
  );
  entry.priority = rank === 4 ? undefined : rank;
  const known = new Set(places.values());
  for (const [at, value] of row.cells.entries()) {
    if (!known.has(at)) keep(entry, table.headings[at] || `Column ${at + 1}`, value);
  }
  return entry;
}

export async function* readSpreadsheet(
  table: Table,
  { moment, dateOrder, mostEntries }: Source,
): AsyncGenerator<Entry> {
  const places = placesOf(table.columns);
  const rows: Row[] = [];
  // One row past the limit is enough for the file to be refused.
  for await (const row of rowsOf(table)) if (rows.push(row) > mostEntries) break;
  const orders = dateOrders(rows, places, dateOrder);
  for (const row of rows) yield readRow(row, table, places, orders, moment.zone);
}

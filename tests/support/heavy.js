// Inputs within the documented limits that are costly to work on. The tests check what becomes of them,
// and the benchmark how long others wait meanwhile.

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const table = `${'a|'.repeat(250)}\n${'-|'.repeat(250)}\n${'a\n'.repeat(250)}\n`;

/** Each is to be shown as it was typed. */
export const costlyNotes = {
  tables: table.repeat(10),
  'more tables': table.repeat(65),
  references: `[a]: https://example.org/${'x'.repeat(20_000)}\n\n${'[a] '.repeat(19_000)}`,
  'deep quotes': `${'>'.repeat(120)} at the bottom`,
  'deep bullets': times(60, (at) => `${'  '.repeat(at)}- level ${at}`).join('\n'),
  quotes: `${'>'.repeat(90)} a\n\n`.repeat(1000),
};

/** Each may be drawn or not. */
export const awkwardNotes = [
  '[',
  '*a ',
  '![[',
  '`a ``',
  'a@b.co ',
  'www.a.b/(',
  '<',
  '- ',
  '_*',
].map((run) => run.repeat(99_000 / run.length));

export const denseRule = `FREQ=YEARLY;BYWEEKNO=${times(53, (at) => at + 1).join()};BYDAY=MO,TU,WE,TH,FR,SA,SU;BYSETPOS=366;COUNT=1000`;

export function calendarWithZone(rule, { observances = 1, year = 2031 } = {}) {
  const observance = `BEGIN:STANDARD\nDTSTART:16010101T030000\nTZOFFSETFROM:+0200\nTZOFFSETTO:+0100\nRRULE:${rule}\nEND:STANDARD\n`;
  const todo = `BEGIN:VTODO\nUID:1\nSUMMARY:Oil the hinge\nDUE;TZID=Custom:${year}0312T090000\nEND:VTODO`;
  return `BEGIN:VCALENDAR\nBEGIN:VTIMEZONE\nTZID:Custom\n${observance.repeat(observances)}END:VTIMEZONE\n${todo}\nEND:VCALENDAR\n`;
}

export const IMPOSSIBLE = 'FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30';

export const lines = (count, make) => times(count, make).join('\n');

export const jsonFile = (count, make) =>
  JSON.stringify({
    todos: times(count, (at) => ({
      uid: `heavy-${count}-${at}`,
      title: `Heavy ${at}`,
      ...make(at),
    })),
  });

export const longNote = (seed) =>
  times(14_000, (at) => `é${(at * 7 + seed).toString(36)}`)
    .join(' ')
    .slice(0, 100_000);

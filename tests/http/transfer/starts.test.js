import assert from 'node:assert/strict';
import { test } from 'node:test';
import { calendarOf, startWithPhone, task, vtodo } from '../../support/dav.js';
import { startServer } from '../../support/server.js';

const lineOf = ({ title, startsOn, dueAt, repeat, description }) =>
  [title, startsOn && `>${startsOn}`, dueAt, repeat, description].filter(Boolean).join(' | ');

const warrior = (description, fields) => ({
  uuid: description,
  description,
  status: 'pending',
  entry: '20310101T100000Z',
  ...fields,
});

/** Each has a file, its todos for a user in Berlin, and what the warnings say. */
const files = {
  'todo.txt': [
    'Tax t:2031-05-01 due:2031-05-31\nSame t:2031-05-01 due:2031-05-01\nMow t:2031-05-01 rec:1w\nLate t:2031-06-01 due:2031-05-31\nOdd t:soon',
    [
      'Tax | >2031-05-01 | 2031-05-31',
      'Same | >2031-05-01 | 2031-05-01',
      'Mow | >2031-05-01 | 2031-05-01 | FREQ=WEEKLY',
      'Late | 2031-05-31 | Start: 2031-06-01',
      'Odd | Start: soon',
    ],
    /“Late” gets no start, as 2031-06-01 is after its due day, 2031-05-31\./,
  ],
  'todo.txt with nothing but a start': ['Tax t:2031-05-01', ['Tax | >2031-05-01']],
  Taskwarrior: [
    JSON.stringify([
      warrior('Tax', { status: 'waiting', wait: '20310430T220000Z', due: '20310530T220000Z' }),
      warrior('Call', { wait: '20310501T073000Z' }),
    ]),
    ['Tax | >2031-05-01 | 2031-05-31', 'Call | >2031-05-01'],
    /^“Call” starts on 2031-05-01\. A start has no time, so 09:30 is left out\.$/,
  ],
  Org: [
    '* TODO Tax\nSCHEDULED: <2031-05-01 Thu +1y> DEADLINE: <2031-05-31 Sat +1y>\n* TODO Call\nSCHEDULED: <2031-05-01 Thu>',
    ['Tax | >2031-05-01 | 2031-05-31 | FREQ=YEARLY', 'Call | 2031-05-01'],
  ],
  Obsidian: [
    '- [ ] Tax 🛫 2031-05-01 📅 2031-05-31\n- [ ] Call [start:: 2031-05-02]',
    ['Tax | >2031-05-01 | 2031-05-31', 'Call | >2031-05-02'],
  ],
  'Markdown from another zone': [
    '- [ ] Tax `due:2031-05-01T02:00:00+09:00` `start:2031-05-01`',
    ['Tax | >2031-04-30 | 2031-04-30T19:00:00+02:00'],
  ],
  TaskPaper: [
    '- Tax @defer(2031-05-01) @due(2031-05-31)\n- Call @start(2031-05-02)',
    ['Tax | >2031-05-01 | 2031-05-31', 'Call | >2031-05-02'],
  ],
  TickTick: [
    [
      'List Name,Title,Content,Start Date,Due Date,Repeat,Timezone,Is All Day',
      'Inbox,Tax,,2031-04-30T22:00:00+0000,2031-05-30T22:00:00+0000,,Europe/Berlin,true',
      'Inbox,Same,,2031-04-30T22:00:00+0000,2031-04-30T22:00:00+0000,,Europe/Berlin,true',
      'Inbox,Only,,2031-04-30T22:00:00+0000,,,Europe/Berlin,true',
      'Inbox,Bins,,2031-04-29T22:00:00+0000,2031-05-01T22:00:00+0000,RRULE:FREQ=WEEKLY;BYDAY=WE,Europe/Berlin,true',
    ].join('\n'),
    [
      'Tax | >2031-05-01 | 2031-05-31',
      'Same | 2031-05-01',
      'Only | 2031-05-01',
      'Bins | >2031-04-30 | 2031-05-02 | FREQ=WEEKLY;BYDAY=FR',
    ],
  ],
  Vikunja: [
    JSON.stringify([
      {
        id: 1,
        title: 'Inbox',
        tasks: [
          {
            id: 1,
            title: 'Tax',
            start_date: '2031-04-30T22:00:00Z',
            due_date: '2031-05-31T10:00:00Z',
          },
          { id: 2, title: 'Call', start_date: '0001-01-01T00:00:00Z' },
        ],
      },
    ]),
    ['Tax | >2031-05-01 | 2031-05-31T12:00:00+02:00', 'Call'],
  ],
  Trello: [
    JSON.stringify({
      name: 'Inbox',
      lists: [],
      cards: [{ id: 'a', idList: 'b', name: 'Tax', start: '2031-04-30T22:00:00.000Z' }],
    }),
    ['Tax | >2031-05-01'],
  ],
  'a sheet whose start shows the order of day and month': [
    'Aufgabe;Beginnt am;Fällig am\nTax;13.04.2031;01.05.2031\nCall;;02.05.2031',
    ['Tax | >2031-04-13 | 2031-05-01', 'Call | 2031-05-02'],
  ],
  'a span of dates': [
    'Name,Date\nStay,"July 1, 2031 → July 4, 2031"',
    ['Stay | >2031-07-01 | 2031-07-04'],
  ],
  'another app’s JSON': [
    JSON.stringify([{ title: 'Tax', startDate: '2031-05-01' }]),
    ['Tax | >2031-05-01'],
  ],
  'Ticklist’s JSON': [
    JSON.stringify({
      format: 'ticklist',
      todos: [
        { title: 'Tax', startsOn: '2031-05-01' },
        { title: 'Late', startsOn: '2031-06-01', dueAt: '2031-05-31' },
      ],
    }),
    ['Tax | >2031-05-01', 'Late | 2031-05-31 | Start: 2031-06-01'],
    /“Late” gets no start/,
  ],
  iCalendar: [
    calendarOf(
      ...Object.entries({
        Tax: ['DTSTART;VALUE=DATE:20310501', 'DUE;VALUE=DATE:20310531'],
        Call: ['DTSTART:20310430T223000Z'],
        Apple: ['DTSTART:20310501T070000Z', 'DUE;TZID=Europe/Berlin:20310501T090000'],
        Anchor: ['DTSTART;VALUE=DATE:20310501', 'RRULE:FREQ=DAILY'],
        Bins: [
          'DTSTART;VALUE=DATE:20310430',
          'DUE;VALUE=DATE:20310502',
          'RRULE:FREQ=WEEKLY;BYDAY=WE',
          'EXDATE;VALUE=DATE:20310430',
        ],
        Late: ['DTSTART;VALUE=DATE:20310601', 'DUE;VALUE=DATE:20310531'],
      }).flatMap(([title, lines]) => vtodo(title, `SUMMARY:${title}`, ...lines)),
    ),
    [
      'Tax | >2031-05-01 | 2031-05-31',
      'Call | >2031-05-01',
      'Apple | 2031-05-01T09:00:00+02:00',
      'Anchor | 2031-05-01 | FREQ=DAILY',
      'Bins | >2031-05-07 | 2031-05-09 | FREQ=WEEKLY;BYDAY=FR',
      'Late | 2031-05-31 | Start: 2031-06-01',
    ],
    /“Late” gets no start/,
  ],
};

for (const [name, [file, lines, says = /^$/]] of Object.entries(files)) {
  test(`a start comes in from ${name}`, async (t) => {
    const api = await (await startServer(t)).signUp('Ada');
    const { warnings } = await api.import(file);
    assert.deepEqual((await api.wholeTodos()).map(lineOf), lines);
    assert.match(warnings.map(({ message }) => message).join('\n'), says);
    assert.equal((await api.import(file)).todos, 0);
  });
}

test('any column can be chosen as the start', async (t) => {
  const api = await (await startServer(t)).signUp('Ada');
  await api.import('Task,From\nTax,2031-05-01', { columns: '{"From":"start"}' });
  assert.deepEqual((await api.wholeTodos()).map(lineOf), ['Tax | >2031-05-01']);
});

/** A todo's DTSTART in the iCalendar export and over CalDAV, which must agree. */
async function startLines({ web, phone, path }) {
  const texts = [(await web.get('/export?format=ics')).text, (await phone.query(path))[0].text];
  const [exported, served] = texts.map((text) =>
    /BEGIN:VTODO[^]*END:VTODO/.exec(text)[0].match(/^(DTSTART|X-TICKLIST-TAKEN).*/gm),
  );
  assert.deepEqual(exported, served);
  return served;
}

const TIMED = [
  'SUMMARY:Tax',
  'DTSTART;TZID=Europe/Berlin:20310501T073000',
  'DUE;TZID=Europe/Berlin:20310531T090000',
];

test('the time of an imported start is kept, follows the start, and goes with it', async (t) => {
  const first = await startWithPhone(t);
  await first.phone.put(`${first.path}a`, task('a', ...TIMED));
  for (const file of [task('a', ...TIMED), (await first.web.get('/export')).text]) {
    const world = await startWithPhone(t);
    await world.web.import(file, { listId: world.list.id });
    const [{ id }] = await world.todos();
    assert.deepEqual(await startLines(world), [TIMED[1]]);
    await world.web.ok('PUT', `/todos/${id}`, { startsOn: '2031-05-03' });
    assert.deepEqual(await startLines(world), [TIMED[1].replace('0501', '0503')]);
    await world.web.ok('PUT', `/todos/${id}`, { startsOn: null });
    assert.equal(await startLines(world), null);
  }
});

test('a DTSTART that an earlier release imported is no start, and is still given out', async (t) => {
  const world = await startWithPhone(t);
  const iCalendar = { properties: [['dtstart', {}, 'date', '2031-05-01']], components: [] };
  const todos = [{ title: 'Tax', dueAt: '2031-05-31', iCalendar }];
  await world.web.import(JSON.stringify({ format: 'ticklist', todos }), { listId: world.list.id });
  assert.equal((await world.todos())[0].startsOn, null);
  assert.deepEqual(await startLines(world), ['DTSTART;VALUE=DATE:20310501']);
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { workbookOf, zipOf } from '../../support/archives.js';
import { startImporting } from '../../support/imported.js';

const google = {
  kind: 'tasks#taskLists',
  items: [
    {
      kind: 'tasks#tasks',
      title: 'Garden',
      recurrences: [
        { id: 'r', title: 'Water', schedule: { interval: { daily: {}, interval_multiplier: 2 } } },
      ],
      items: [
        {
          id: 'b',
          title: 'Rake',
          position: '002',
          status: 'needsAction',
          due: '2031-04-01T00:00:00.000Z',
          mood: 'keen',
        },
        { id: 'c', title: 'Find the rake', parent: 'b', status: 'completed', notes: 'Shed' },
        {
          id: 'a',
          title: 'Water',
          position: '001',
          starred: true,
          task_recurrence_id: 'r',
          scheduled_time: [{ current: true, start: '2031-04-02T16:00:00Z' }],
        },
        { id: 'd', title: 'Binned', deleted: true },
      ],
    },
  ],
};
const GOOGLE = [
  '- Water | 2031-04-02T18:00:00+02:00 | FREQ=DAILY;INTERVAL=2 | p1 | #Garden',
  '- Rake | 2031-04-01 | #Garden | mood: keen',
  ' x Find the rake | Shed',
];
const note = {
  title: 'Market',
  isTrashed: false,
  color: 'RED',
  listContent: [{ text: 'Leeks', isChecked: true }],
  labels: [{ name: 'food' }],
};
const NOTE = ['- Market | @food', ' x Leeks'];
const task = (id, title, more) => ({
  id,
  title,
  done: false,
  due_date: '0001-01-01T00:00:00Z',
  start_date: '0001-01-01T00:00:00Z',
  percent_done: 0,
  ...more,
});
const vikunja = [
  {
    id: 1,
    title: 'Flat',
    description: 'Our flat',
    buckets: [
      { id: 1, title: 'Later', position: 2 },
      { id: 2, title: 'Now', position: 1 },
    ],
    task_buckets: [
      { task_id: 1, bucket_id: 1, project_view_id: 4 },
      { task_id: 3, bucket_id: 2, project_view_id: 4 },
    ],
    tasks: [
      task(1, 'Descale', {
        due_date: '2031-04-01T07:00:00Z',
        repeat_after: 1_209_600,
        repeat_mode: 2,
        priority: 4,
        reminders: [{ relative_to: 'due_date', relative_period: -600 }],
        description:
          '<p>Use <strong>vinegar</strong> &amp; water</p><ul><li data-checked="true"><p>Buy it</p></li></ul>',
      }),
      task(2, 'Rinse', { done: true, related_tasks: { parenttask: [{ id: 1 }] } }),
      task(3, 'Dust', {
        labels: [{ title: 'quick' }],
        comments: [{ comment: '<p>Top shelf</p>' }],
        percent_done: 0.5,
      }),
    ],
  },
];
const VIKUNJA = [
  '- Dust | @quick | #Flat/Now | percent_done: 0.5 | says Top shelf',
  '- Descale | 2031-04-01T09:00:00+02:00 | FREQ=WEEKLY;INTERVAL=2! | p1 | rings 10 | #Flat/Later | Use **vinegar** & water ¶ - [x] Buy it',
  ' x Rinse',
];

const ID = '0f'.repeat(16);

const cases = {
  'Google Tasks': {
    file: google,
    format: 'google-tasks',
    lines: GOOGLE,
    says: /“Binned” is a deleted task/,
  },
  'a note of Keep': { file: note, format: 'json', lines: NOTE },
  'a Trello board': {
    format: 'trello',
    file: {
      name: 'Trip',
      desc: 'Summer',
      prefs: { background: 'blue' },
      lists: [
        { id: 'b', name: 'Booked', pos: 2 },
        { id: 'a', name: 'Ideas', pos: 1 },
      ],
      cards: [
        {
          id: '1',
          name: 'Ferry',
          idList: 'b',
          pos: 2,
          desc: 'Deck',
          due: '2031-07-01T08:00:00.000Z',
          dueReminder: 60,
          labels: [{ name: '', color: 'sky' }],
        },
        { id: '2', name: 'Hotel', idList: 'b', pos: 1, dueComplete: true, locationName: 'Oslo' },
        { id: '3', name: 'Hike', idList: 'a', pos: 9, closed: true },
      ],
      checklists: [
        {
          idCard: '1',
          name: 'Checklist',
          checkItems: [
            { name: 'Pay', pos: 2, state: 'incomplete' },
            { name: 'Choose', pos: 1, state: 'complete' },
          ],
        },
      ],
      actions: ['Second', 'First'].map((text) => ({
        type: 'commentCard',
        data: { text, card: { id: '1' } },
      })),
    },
    lines: [
      'x Hike | #Trip/Ideas',
      'x Hotel | #Trip/Booked | locationName: Oslo',
      '- Ferry | 2031-07-01T10:00:00+02:00 | @sky | rings 60 | #Trip/Booked | Deck | says First | says Second',
      ' x Choose',
      ' - Pay',
    ],
    says: /“desc” of 1 board, such as Summer/,
  },
  'a Trello card that was copied with its comments': {
    format: 'trello',
    file: {
      name: 'Trip',
      lists: [],
      cards: [{ id: '1', name: 'Ferry', idList: 'a' }],
      actions: ['updateCard', 'COMMENTCARD', 'copyCommentCard'].map((type) => ({
        type,
        data: { text: type, card: { id: '1' } },
      })),
    },
    lines: ['- Ferry | #Trip | says copyCommentCard | says COMMENTCARD'],
  },
  'Trello’s sheet': {
    format: 'trello',
    file: 'Card ID,Card Name,Labels,List ID,List Name,Board Name,Archived,Due Complete,Vote Count\n1,Ferry,"Sea (blue), (red)",7,Booked,Trip,true,false,0',
    lines: ['x Ferry | @Sea | @red | #Trip/Booked'],
  },
  'Vikunja’s data': {
    file: vikunja,
    format: 'vikunja',
    lines: VIKUNJA,
    says: /“description” of 1 project/,
  },
  'Vikunja’s export': {
    file: zipOf({
      'data.json': JSON.stringify(vikunja),
      VERSION: '1',
      'filters.json': 'null',
      'files/1': '\0',
    }),
    format: 'vikunja',
    lines: VIKUNJA,
  },
  Asana: {
    format: 'csv',
    file: 'Task ID,Completed At,Name,Section/Column,Projects,Parent task\n1,,Plan,(no section),"Trip, Work",\n2,2031-01-02,Ask,,,Plan',
    lines: ['- Plan | @Work | #Trip', ' x Ask'],
  },
  Notion: {
    format: 'csv',
    file: 'Name,Date,Done,Parent item,Sub-item\nStay,"July 1, 2031 → July 4, 2031",No,,Call (https://www.notion.so/Call-1)\nCall,"July 2, 2031 9:00 AM (GMT-4)",Yes,Stay (https://www.notion.so/Stay-2),',
    lines: ['- Stay | 2031-07-04', ' x Call | 2031-07-02T15:00:00+02:00'],
  },
  Outlook: {
    format: 'csv',
    file: 'Subject,Due Date,Reminder On/Off,Reminder Date,Reminder Time,% Complete,Total Work,Categories,Priority,Private,Status\nPost,7/15/2031,True,7/14/2031,9:00:00 AM,0%,0 hours,a;b,High,False,Not Started\nFile,None,False,,,100%,2 hours,,Normal,False,Completed',
    lines: [
      '- Post | 2031-07-15 | p1 | @a | @b | rings 2031-07-14T07:00:00.000Z',
      'x File | Total Work: 2 hours',
    ],
  },
  'a workbook': {
    format: 'xlsx',
    file: workbookOf({
      Home: [
        ['Our jobs'],
        ['Task', 'Due', 'Done', 'Cost'],
        ['Paint & dry', new Date('2031-04-01Z'), true, 12.5],
        ['Call', new Date('2031-04-02T09:30Z'), false, null],
      ],
      Sums: [
        ['a', 'b'],
        [1, 2],
      ],
      Work: [['Titel'], ['Bericht']],
    }),
    lines: [
      'x Paint & dry | 2031-04-01 | #Home | Cost: 12.5',
      '- Call | 2031-04-02T09:30:00+02:00 | #Home',
      '- Bericht | #Work',
    ],
    says: /2 rows of the sheet “Sums”/,
  },
  Obsidian: {
    format: 'markdown',
    file: '---\ntags:\n  - daily\n---\n- [ ] #task Mow the #back lawn 🔼 🔁 every 2 weeks when done 🛫 2031-03-30 📅 2031-04-01 ^ab12cd\n\t- [/] Fuel [due:: 2031-03-31]\n- [-] Fix #12',
    lines: [
      '- Mow the #back lawn | 2031-04-01 | FREQ=WEEKLY;INTERVAL=2! | p2 | @task | @back',
      ' - Fuel | 2031-03-31 | Status: in progress',
      'x Fix #12 | Status: cancelled',
    ],
    says: /2 lines of front matter/,
  },
  'a table in Markdown': {
    format: 'markdown',
    file: '# Shed\n| Task | Due |\n|:--|--:|\n| Oil \\| grease | 2031-04-01 |\n\n- [ ] Sweep\n\nThing | Size\n--- | ---\nBolt | M6',
    lines: ['- Oil | grease | 2031-04-01 | #Shed', '- Sweep | #Shed', '- Bolt | #Shed | Size: M6'],
  },
  Org: {
    format: 'text',
    file: '#+TODO: TODO IDEA | DONE\n* Car\n** Spring\n*** IDEA [#A] Tyres [1/2] :shop:\nSCHEDULED: <2031-03-30 Sun> DEADLINE: <2031-04-01 Tue 9:00 .+1y>\n:PROPERTIES:\n:ID: 7\n:Effort: 1h\n:END:\nAsk first\n- [X] Ring\n**** DONE Measure\n* TODO Tax',
    lines: [
      '- Tax',
      '- Tyres | 2031-04-01T09:00:00+02:00 | FREQ=YEARLY! | p1 | @shop | #Car/Spring | Ask first ¶ Status: IDEA ¶ Effort: 1h',
      ' x Ring',
      ' x Measure',
    ],
  },
  TaskPaper: {
    format: 'text',
    file: 'Car:\n\tSpring:\n\t\t- Tyres @due(2031-04-01) @shop @cost(80)\n\t\t\tAsk first\n\t\t\t- Ring @done(2031-03-01)\n\t- Wash @flagged',
    lines: [
      '- Wash | p1 | #Car',
      '- Tyres | 2031-04-01 | @shop | #Car/Spring | Ask first ¶ cost: 80',
      ' x Ring',
    ],
  },
  'the JSON of an unknown app': {
    format: 'json',
    file: {
      owner: 'Ada',
      lists: [
        {
          displayName: 'Bike',
          tasks: [
            {
              id: 1,
              title: 'Chain',
              notes: 'Oil',
              dueDateTime: { dateTime: '2031-04-01T00:00:00', timeZone: 'UTC' },
              tags: [{ name: 'x' }],
              parts: [{ a: 1, b: 2 }],
              steps: [{ id: 1, text: 'Clean', done: true }, 'Dry'],
            },
          ],
        },
      ],
    },
    lines: ['- Chain | 2031-04-01 | @x | #Bike | Oil ¶ parts: a: 1, b: 2', ' x Clean', ' - Dry'],
    says: /“owner” of 1 file/,
  },
  'JSON that only looks like Ticklist’s': {
    format: 'json',
    file: {
      todos: [
        { title: 'A', status: 'completed' },
        { title: 'B', deadline: '2031-04-01', colour: 'red' },
      ],
    },
    lines: ['x A', '- B | 2031-04-01 | colour: red'],
  },
  'Ticklist’s JSON with more in it': {
    format: 'json',
    file: { format: 'ticklist', extra: [1], todos: [{ title: 'A', colour: 'red' }] },
    lines: ['- A | colour: red'],
    says: /“extra” of 1 file/,
  },
  'Todoist with a column and a cell too many': {
    format: 'todoist',
    file: 'TYPE,CONTENT,PRIORITY,INDENT,COLOUR\ntask,Tea,2,1,green\ntask,Jam (fig, plum),3,1,',
    lines: ['- Tea | p2 | COLOUR: green', '- Jam (fig, plum) | p3'],
    says: /too many cells/,
  },
  'a sheet with a cell too many': {
    format: 'csv',
    file: 'Task,Notes\nTea,\nJam (fig, plum),sweet',
    lines: ['- Tea', '- Jam (fig | plum) ¶ Column 3: sweet'],
    says: /too many cells/,
  },
  'Todoist’s backup': {
    format: 'zip',
    file: zipOf(
      Object.fromEntries(
        ['Home [1].csv', 'Work [2].csv'].map((name) => [
          name,
          'TYPE,CONTENT,PRIORITY,INDENT\nsection,Soon,,\ntask,Tidy,4,1\ntask,Desk,4,2',
        ]),
      ),
    ),
    lines: ['- Tidy | @Soon | #Home/Soon', ' - Desk', '- Tidy | @Soon | #Work/Soon', ' - Desk'],
  },
  'Notion’s export': {
    format: 'zip',
    file: zipOf({
      [`Jobs ${ID}.csv`]: 'Name,Done\nPaint,No',
      [`Jobs ${ID}_all.csv`]: 'Name,Done\nPaint,No\nSand,Yes',
      [`Jobs ${ID}/Paint ${ID}.md`]: '# Paint\n\nDone: No\n\nTwo coats\n\n- [ ] Stir',
      [`Jobs ${ID}/Sand ${ID}.md`]: '# Sand\n\nDone: Yes\n',
      'Essay.md': '# Essay\nOne line.\nAnother.',
    }),
    lines: ['- Paint | #Jobs | Two coats ¶ - [ ] Stir', 'x Sand | #Jobs'],
    says: /Essay\.md: This note has no list/,
  },
  'Markdown that looks like Org, with a callout and an empty heading': {
    format: 'markdown',
    file: '* TODO list for the party\n  * Cake\n> - [ ] Quoted\n# Call the florist',
    lines: ['- TODO list for the party', ' - Cake', '- Quoted'],
    says: /1 heading with no item.*Call the florist/,
  },
  'a Takeout': {
    format: 'zip',
    file: zipOf({
      'Takeout/archive_browser.html': '<html>',
      'Takeout/Tasks/Tasks.json': JSON.stringify(google),
      'Takeout/Keep/a.json': JSON.stringify(note),
      'Takeout/Keep/a.html': '<html>',
      'Takeout/Keep/Labels.txt': 'food',
      'Takeout/Keep/b.png': '',
      'Takeout/other.html': '<html>',
      '__MACOSX/._a': '\0',
    }),
    lines: [...NOTE, ...GOOGLE],
    says: /1 file of pictures.*b\.png[^]*Takeout\/other\.html: This file is a web page/,
  },
};

for (const [name, { file, format, lines, says = /^/ }] of Object.entries(cases)) {
  test(`${name} comes in whole, once, and with one Undo`, async (t) => {
    const result = await (await startImporting(t)).imported(file);
    assert.deepEqual([result.format, result.lines], [format, lines]);
    assert.match(result.said, says);
  });
}

test('a zip that is too large, lies about its size or holds nothing is refused', async (t) => {
  const { api } = await startImporting(t);
  const many = Object.fromEntries(Array.from({ length: 10_001 }, (_, at) => [`${at}.txt`, '']));
  for (const [file, status, message] of [
    [zipOf({ 'a.txt': 'a' }, 200_000_000), 413, /100 MB/],
    [zipOf({ 'xl/workbook.xml': 'a' }, 200_000_000), 413, /100 MB/],
    [zipOf({ 'a.txt': 'a'.repeat(100_000) }, 10), 400, /damaged/],
    [zipOf({ 'xl/workbook.xml': 'a' }), 400, /workbook is damaged/],
    [zipOf(many), 413, /10,000 files/],
    [zipOf({ 'a.html': '<html>' }), 400, /holds no list.*a\.html/],
    [zipOf({ 'a.txt': 'Fine', 'b.csv': 'Task,Due\nA,01/02/2031' }), 400, /b\.csv.*dateOrder/],
  ]) {
    const answer = await api.upload(file);
    assert.equal(answer.status, status, answer.text);
    assert.match(answer.json.message, message);
  }
  assert.deepEqual(await api.titles(), []);
});

test('an outline is read alike with no-break spaces, and a table with spaces at its line ends', async (t) => {
  const noBreaks = (text) => text.replaceAll(' ', '\u00a0');
  for (const [text, vary] of [
    ['- [ ] Oil it #diy 📅 2031-03-04\n  - [x] Buy oil', noBreaks],
    ['* TODO Oil it :home:\n** DONE Buy oil', noBreaks],
    ['House:\n\t- Oil it @due(2031-03-04)', noBreaks],
    ['| Task | Due |\n|---|---|\n| Oil it | 2031-03-04 |\n', (all) => all.replaceAll('\n', '  \n')],
  ]) {
    const linesOf = async (file) => (await (await startImporting(t)).imported(file)).lines;
    assert.deepEqual(await linesOf(vary(text)), await linesOf(text));
  }
});

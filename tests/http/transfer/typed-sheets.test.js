import assert from 'node:assert/strict';
import { test } from 'node:test';
import { workbookOf } from '../../support/archives.js';
import { runCommand } from '../../support/command.js';
import { edgeCase, startImporting } from '../../support/imported.js';
import { startServer } from '../../support/server.js';

const columns = (chosen) => ({ columns: JSON.stringify(chosen) });
const CHORES = { Chore: 'title', 'Needed by': 'due' };

/** Each case is a file, its todos, what the warnings say, and the user's choices. Today is 12 March 2031. */
const kinds = {
  'a date with no year is the next such day, and the user is told': [
    [
      edgeCase('no-year.csv'),
      [
        '- Pay the plumber | 2032-01-05',
        '- Renew the passport | 2032-02-12',
        '- Order oil | 2032-01-15',
      ],
      /“5-Jan” has no year, and is taken as 2032-01-05/,
    ],
    [
      'Task;Due;Done\nA;12. März 9:00;\nB;29.2.;\nC;Feb 2032;1/2\nD;;5 Mar',
      [
        '- A | 2031-03-12T09:00:00+01:00',
        '- B | 2032-02-29',
        '- C | Due: Feb 2032 ¶ Done: 1/2',
        'x D',
      ],
      /“5 Mar” has no year, and is taken as 2031-03-05/,
    ],
    ['Task,Start,Due\nA,1 Mar,20 Mar', ['- A | 2031-03-20'], /“1 Mar”.*2031-03-01/],
    ['Task,Due\nA,4/5', ['- A | 2031-04-05'], /no year/, { dateOrder: 'mdy' }],
  ],
  'a row that is done has its date with no year in the past': [
    [
      'Task,Due,Done,Completed on\nA,8 Mar,yes,\nB,8 Mar,,\nC,20 Dec,,2030-12-21\nD,1 Mar → 3 Mar,x,',
      ['x A | 2031-03-08', '- B | 2032-03-08', 'x C | 2030-12-20', 'x D | 2031-03-03'],
      /“8 Mar” has no year, and is taken as 2031-03-08/,
    ],
  ],
  'days, times and statuses are read as people type them': [
    [
      'Task,Due,Time\nA,Mar 15th,noon\nB,Mar 16 at noon,\nC,mar 18 mars,',
      ['- A | 2031-03-15T12:00:00+01:00', '- B | 2031-03-16T12:00:00+01:00', '- C | 2031-03-18'],
      /no year/,
    ],
    [
      'Task,Status\nA,done!\nB,✅ Done\nC,Cancelled\nD,Not done.\nE,done?',
      ['x A', 'x B', 'x C | Status: Cancelled', '- D', '- E | Status: done?'],
      /“C” was cancelled, and is taken as done/,
    ],
  ],
  'the user is told what became of each priority on another scale': [
    [
      'Task,Priority\nA,5\nB,4\nC,1',
      ['- A | Priority: 5', '- B', '- C | p1'],
      /“1” becomes priority 1, “4” becomes no priority and “5” goes into the description\./,
    ],
    [
      'Task,Priority\nA,P0\nB,P4',
      ['- A | Priority: P0', '- B'],
      /“P0” goes into the description and “P4” becomes no priority\./,
    ],
    ['Task,Priority\nA,P1\nB,P4', ['- A | p1', '- B'], /^$/],
  ],
  'titles in capitals head their groups, and a total needs no figures': [
    [
      'Task,Due,Cost\nKITCHEN,,\nTiles,,100\nSubtotal,,100\nBATH,,\nTap,,\nMirror,,20',
      ['- Tiles | /KITCHEN | Cost: 100', '- Tap | /BATH', '- Mirror | /BATH | Cost: 20'],
      /“KITCHEN” only heads[^]*“BATH” only heads/,
    ],
    [
      'Task,Due\nMOT,\nTax,2031-04-01',
      ['- MOT', '- Tax | 2031-04-01'],
      /“MOT” may only head the rows below it, but is taken for a todo/,
    ],
    ['Task,Done\nMOP,\nDUST,x\nOIL,\nWAX,x', ['- MOP', 'x DUST', '- OIL', 'x WAX'], /^$/],
    ['Aufgabe;Fällig;Erledigt\nMüll;;ja\nSumme;;', ['x Müll'], /“Summe” is a row of totals/],
    ['Task\nMop\nSum', ['- Mop', '- Sum'], /^$/],
  ],
  'one box does not make Markdown of plain lines, but headings and prose do': [
    [
      'milk\nbread\n- [ ] one box\neggs\njam\n',
      ['- milk', '- bread', '- one box', '- eggs', '- jam'],
      /^$/,
    ],
    ['milk\n[x] bread\neggs', ['- milk', 'x bread', '- eggs'], /^$/],
    ['# Trip\nBy sea\nIn May\nWith Bo\n- [ ] Book', ['- Book | #Trip'], /not an item/],
    ['We met today.\nIt went well.\nStill to do:\n- [ ] Book', ['- Book'], /not an item/],
  ],
  'dotted dates are day first, and totals and rows with no title are told of': [
    [
      edgeCase('dots-and-total.csv'),
      ['- Oil the hinge | 2031-03-04 | Hours: 2', '- Untitled | 2031-03-05 | Hours: 1'],
      /with the day first[^]*has no title[^]*“Total 3” is a row of totals/,
    ],
    ['Task;Due\nA;04.03.2031', ['- A | 2031-04-03'], /^$/, { dateOrder: 'mdy' }],
  ],
  'the headings are found under a title and above short rows, and the user may name another row': [
    [
      edgeCase('short-row.csv'),
      [
        '- Clean the gutters | 2031-01-03 | @Roof',
        '- Fix the tap | 2031-02-04',
        '- Order oil | 2031-03-04 | @Cellar',
      ],
      /^$/,
      columns({ ...CHORES, Room: 'labels' }),
    ],
    [
      edgeCase('title-and-time.csv'),
      ['- Clean the gutters | 2031-01-03T14:30:00+01:00', '- Fix the tap | 2031-02-04'],
      /^$/,
      columns({ ...CHORES, At: 'time' }),
    ],
    ['Task,Room\nMop,Hall\nDust', ['- Mop | Room: Hall', '- Dust'], /Room/],
    [
      'Name,Date\nTask,Due\nMop,2031-04-01',
      ['- Mop | 2031-04-01'],
      /1 row above/,
      { headingRow: '2' },
    ],
    [
      workbookOf({
        A: [
          ['Name', 'Date'],
          ['Task', 'Done'],
          ['Mop', true],
        ],
      }),
      ['x Mop'],
      /1 row above/,
      { headingRow: '2' },
    ],
  ],
  'a sheet with no headings keeps its first task': [
    ...[{}, { headingRow: 'none' }].map((fields) => [
      edgeCase('no-headings.csv'),
      ['- Clean the gutters | 2031-01-03', '- Fix the tap | 2031-02-04'],
      /titles are taken from Column 1/,
      fields,
    ]),
    [
      '1;Mop;yes;2031-04-01;9:30',
      ['x Mop | 2031-04-01T09:30:00+02:00'],
      /^$/,
      { headingRow: 'none', ...columns({ 'Column 1': 'ignore' }) },
    ],
    [
      workbookOf({ A: [['Task'], ['Mop']] }),
      ['- Task', '- Mop'],
      /Column 1/,
      { headingRow: 'none' },
    ],
  ],
  'a row that heads a group is no todo': [
    [edgeCase('group-row.csv'), ['x Wash the car | p1 | #Home'], /“Yesterday” only heads/],
    [
      'Area,Task,Due\nHall,,\n,Mop,\nShed,,\n,Oil,',
      ['- Mop | /Hall', '- Oil | /Shed'],
      /their section/,
    ],
    ['Task,List\n,Home\nMop,', ['- Mop | #Home'], /their list/],
    [
      workbookOf({ A: [['Task', 'Due'], ['Hall'], ['Mop']] }, ['A2:B2']),
      ['- Mop | /Hall'],
      /their section/,
    ],
  ],
  'a workbook’s struck rows are done, and its hidden sheets and charts are left out': [
    [
      edgeCase('struck-through.xlsx'),
      ['x Book the hall', '- Order the cake'],
      /“Book the hall” is struck/,
    ],
    [edgeCase('chart-sheet.xlsx'), ['- A | 3'], /“Chart1”/],
    [edgeCase('hidden-sheet.xlsx'), ['- A'], /“Lookup”, which is hidden/],
  ],
  'another app’s priorities, flags and days of completion keep their meaning': [
    [
      edgeCase('toodledo.csv'),
      ['- Fix the leak | p1 | #House', '- Sort the socks | p3 | #House'],
      /highest priority is 3/,
    ],
    ['Task,Priority\nA,1\nB,3', ['- A | p1', '- B | p3'], /Priority 1 is taken as the highest/],
    [
      'Task,Rank\nA,1\nB,3\nC,5\nD,0',
      ['- A | p3', '- B | p2', '- C | p1', '- D'],
      /^$/,
      columns({ Rank: 'priorityReversed' }),
    ],
    [
      'Task,Starred,Priority,Closed on\nA,yes,,\nB,yes,low,\nC,no,,2031-01-02',
      ['- A | p1', '- B | p3 | Starred: yes', 'x C'],
      /Starred/,
    ],
    [
      'Task ID,Type,Name,Status,Project,Context,Flagged,Tags\n1,Project,Trip,active,,,0,\n1.1,Action,Pack,,Trip,Home,0,Soon\n1.1.1,Action,Socks,,Trip,,0,',
      ['- Pack | @Soon | @Home | #Trip', ' - Socks'],
      /^$/,
    ],
    [
      edgeCase('todoist-leading-label.csv'),
      ['- Post the parcel | @town', '- Return the books | @town'],
      /^$/,
    ],
  ],
  'a format is told by most of its lines, and a zip’s names by its encoding': [
    [
      edgeCase('one-box.taskpaper'),
      [
        'x Mow the lawn | #Garden',
        '- Plant beans | 2027-04-10 | #Garden',
        '- Oil the shears | #Garden',
        'x Descale the kettle | #Kitchen',
      ],
      /^$/,
    ],
    ['* TODO Tax\n* DONE Rent\n* [ ] Post', ['- Tax', 'x Rent', '- [ ] Post'], /^$/],
    ['Milk\nEggs\nName, date\nJam', ['- Milk', '- Eggs', '- Name, date', '- Jam'], /^$/],
    [
      'Trip\n  Socks\n2031-04-01 ferry\nJam',
      ['- Trip', ' - Socks', '- 2031-04-01 ferry', '- Jam'],
      /^$/,
    ],
    [
      '(A) Tax\n(B) Rent\n(C) Post\n[ ] Jam',
      ['- Tax | p1', '- Rent | p2', '- Post | p3', '- [ ] Jam'],
      /^$/,
    ],
    ['Pay 1,000\nBuy 2,500 nails\nMilk', ['- Pay 1,000', '- Buy 2,500 nails', '- Milk'], /^$/],
    [edgeCase('windows-names.zip'), ['- Post | #Büro', '- Milch | #Einkäufe'], /^$/],
  ],
};

for (const [name, cases] of Object.entries(kinds)) {
  test(name, async (t) => {
    const { imported } = await startImporting(t);
    for (const [file, lines, says, fields] of cases) {
      const result = await imported(file, fields);
      assert.deepEqual(result.lines, lines);
      assert.match(result.said, says);
    }
  });
}

test('a script is told the headings that were found, and of a row that is none', async (t) => {
  const { api } = await startServer(t);
  for (const [file, last, headingRow] of [
    [edgeCase('short-row.csv'), 'Room', 1],
    [edgeCase('title-and-time.csv'), 'At', 3],
    ['Tasks\nChore,Needed by,At\nMop,2031-04-01,', 'At', 2],
    [workbookOf({ A: [['Tasks'], ['Chore', 'Needed by', 'At'], ['Mop']] }), 'At', 2],
  ]) {
    const { status, json } = await api.upload(file);
    assert.deepEqual(
      [status, json.payload.headings, json.payload.headingRow],
      [400, ['Chore', 'Needed by', last], headingRow],
    );
  }
  for (const headingRow of ['0', '3', '31', 'first'])
    assert.ok((await api.upload('Task\nMop', { headingRow })).json.errors.headingRow, headingRow);
});

test('the command takes the row of headings and a column for the time', async (t) => {
  const { api, database } = await startServer(t);
  const flags = ['--heading-row', 'none', '--column', 'Column 3=time', '--database', database];
  await runCommand(['import', '-', ...flags], { input: 'Mop,2031-04-01,2pm' });
  const [{ title, dueAt }] = await api.todos();
  assert.deepEqual([title, dueAt.slice(0, 16)], ['Mop', '2031-04-01T14:00']);
});

test('reminders are in the CSV export, and come back from it', async (t) => {
  const { api, imported } = await startImporting(t);
  const reminders = [
    { minutesBefore: 1 },
    { minutesBefore: 0 },
    { minutesBefore: -90 },
    { at: '2031-10-26T01:30:00Z' },
  ];
  const todos = [
    {
      title: 'Call',
      dueAt: '2031-11-01T10:00',
      reminders,
      subTodos: [{ title: 'Ask', reminders: reminders.slice(3) }],
    },
  ];
  await api.import(JSON.stringify({ format: 'ticklist', todos }));
  const { text } = await api.get('/export?format=csv');
  await api.ok('POST', '/undo');
  assert.match(
    text,
    /"1 minute before, 0 minutes before, 90 minutes after, 2031-10-26T02:30:00\+01:00"/,
  );
  const { lines, said } = await imported(text);
  const fixed = 'rings 2031-10-26T01:30:00.000Z';
  assert.deepEqual(
    [lines, said],
    [
      [
        `- Call | 2031-11-01T10:00:00+01:00 | rings 1 | rings 0 | rings -90 | ${fixed}`,
        ` - Ask | ${fixed}`,
      ],
      '',
    ],
  );
});

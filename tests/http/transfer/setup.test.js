import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { runCommand } from '../../support/command.js';
import { addSection, furnish, SETTINGS } from '../../support/furnished.js';
import { household } from '../../support/household.js';
import { startServer } from '../../support/server.js';

/** Ada has set everything, and Bo's account is new. */
async function twoAccounts(t) {
  const server = await startServer(t);
  const [ada, bo] = [await server.signUp('Ada'), await server.signUp('Bo', 'Asia/Tokyo')];
  const made = await furnish(ada, server.clock);
  return { ...server, ...made, ada, bo, file: (await ada.get('/export?format=zip')).bytes };
}

const exportOf = async (client) => ({ ...(await client.get('/export')).json, exportedAt: 0 });
const namesOf = (records) => records.map(({ name }) => name);
const said = ({ warnings }) => warnings.map(({ message }) => message);
const fileWith = (parts) => JSON.stringify({ format: 'ticklist', version: 1, todos: [], ...parts });
const viewsOf = async (client) => (await client.ok('GET', '/views')).views;

const TAKEN = [
  'The list “Shop” reuses its todos and is muted.',
  'The list “Inbox” is sorted by due date and hides its done todos.',
  'The list “Board” is shown as a board, is sorted by title in reverse and completes the todos in “Done”.',
  'The list “Trip” is archived.',
  'Each new list has the file’s colour.',
  'The new lists stand in the file’s order.',
  'The sidebar gets the saved views “Under way” and “To buy”.',
  'The time zone is America/New_York.',
  'The theme is dark.',
  'The week starts on Sunday.',
  'The clock has 12 hours.',
  'Today and Upcoming show everyone’s todos.',
  'The default reminder comes 30 minutes before a todo is due.',
  'The digest comes at 07:30.',
  'You are not told when a todo is assigned to you.',
  'You are not told of comments.',
  'You are not told when others change your todos.',
];

test('the preview says what would be taken over, and saves none of it', async (t) => {
  const { bo, file, database } = await twoAccounts(t);
  const before = await exportOf(bo);
  const { setup } = await bo.import(file, { dryRun: 'true' });
  assert.deepEqual(setup, { views: 2, settings: Object.keys(SETTINGS), taken: TAKEN, kept: [] });
  const page = wordsOf((await bo.browser.upload(file, { dryRun: 'true' })).text);
  const { stdout } = await runCommand(
    ['import', '-', '--dry-run', '--user', 'Bo', '--database', database],
    { input: file },
  );
  for (const sentence of TAKEN) {
    assert.ok(page.includes(sentence), sentence);
    assert.ok(stdout.includes(`Would take over: ${sentence}\n`), sentence);
  }
  assert.deepEqual(await exportOf(bo), before);
  const { json } = await bo.upload(file);
  assert.deepEqual(json.payload.import.setup, setup);
  assert.equal(
    json.message,
    'Imported 5 todos. Also took over 2 saved views, 10 settings and the Inbox’s properties, which Undo leaves in place.',
  );
});

test('a file of only settings can be imported from its preview', async (t) => {
  const { api } = await startServer(t);
  const file = fileWith({ settings: { theme: 'dark' } });
  assert.match(
    wordsOf((await api.browser.upload(file, { dryRun: 'true' })).text),
    /Import Choose another/,
  );
  assert.ok((await api.htmx.upload(file)).headers['hx-redirect']);
  assert.equal((await api.ok('GET', '/settings')).user.theme, 'dark');
});

test('a second import adds nothing, and nor does one’s own export, archived lists included', async (t) => {
  const { ada, bo, file } = await twoAccounts(t);
  await bo.import(file);
  for (const client of [bo, ada]) {
    const before = await exportOf(client);
    const { todos, setup } = await client.import(file);
    assert.deepEqual([todos, setup], [0, { views: 0, settings: [], taken: [], kept: [] }]);
    assert.deepEqual(await exportOf(client), before);
  }
});

test('an account in use keeps its own lists, order, views and settings, and is told so', async (t) => {
  const { bo, file } = await twoAccounts(t);
  await bo.ok('PUT', '/settings', { theme: 'light' });
  await bo.add('Mine');
  await bo.addList('Car');
  await bo.addList('Board');
  await bo.ok('POST', '/views', { name: 'to buy', url: '/today' });
  const before = await exportOf(bo);
  assert.deepEqual((await bo.import(file)).setup.kept, [
    'You have the lists “Inbox” and “Board” already, and they keep their own properties.',
    'Your saved view “to buy” stays, though the file’s differs.',
    'The time zone is Asia/Tokyo, as you have set it. In the file, the time zone is America/New_York.',
    'The theme is light, as you have set it. In the file, the theme is dark.',
  ]);
  const { lists, views, settings } = await exportOf(bo);
  assert.deepEqual(
    lists.slice(0, 3).map((list) => ({ ...list, sections: [] })),
    before.lists,
  );
  assert.deepEqual(namesOf(lists.slice(3)), ['Shop', 'Trip']);
  const [doing, done] = lists[1].sections;
  assert.equal(done.completes, false);
  assert.deepEqual(views, [
    { name: 'to buy', url: '/today' },
    { name: 'Under way', url: `/lists/${lists[1].id}?sectionId=${doing.id}` },
  ]);
  assert.deepEqual(settings, {
    ...SETTINGS,
    digestAt: settings.digestAt,
    timeZone: 'Asia/Tokyo',
    theme: 'light',
  });

  await bo.import(fileWith({ lists: [{ name: 'Yard' }, { name: 'Inbox' }, { name: 'Attic' }] }));
  assert.deepEqual(namesOf((await exportOf(bo)).lists), [...namesOf(lists), 'Yard', 'Attic']);
});

test('a list that the user has archived takes no todos, and is not made again', async (t) => {
  const { bo, file } = await twoAccounts(t);
  const trip = await bo.addList('Trip');
  await bo.ok('PUT', `/lists/${trip.id}/archive`);
  const result = await bo.import(file);
  assert.deepEqual(
    [result.todos, result.skipped, said(result)],
    [
      4,
      1,
      [
        'An archived list takes no todos, so the import leaves out 1 todo, such as “Tent”. Bring back “Trip”, and import the file again.',
      ],
    ],
  );
  await bo.ok('DELETE', `/lists/${trip.id}/archive`);
  assert.equal((await bo.import(file)).todos, 1);
  assert.deepEqual(await bo.titles(`/lists/${trip.id}`), ['Tent']);
});

test('Undo takes back the todos and lists, archived ones too, and another import mends the views that stayed', async (t) => {
  const { ada, bo, file } = await twoAccounts(t);
  await bo.import(file);
  await bo.ok('POST', '/undo');
  const { lists, todos, views, settings } = await exportOf(bo);
  assert.deepEqual(
    [namesOf(lists), todos, views.length, settings.theme],
    [['Inbox'], [], 2, 'dark'],
  );
  await ada.addList('Takes the next id');
  assert.equal((await bo.import(file)).setup.views, 2);
  const shown = [];
  for (const { url } of await viewsOf(bo)) shown.push(await bo.titles(url));
  assert.deepEqual(shown, [['Bins'], ['Milk']]);
});

test('every format has the archived lists, and only a whole export has settings and views', async (t) => {
  const { ada, bo, board, trip, file } = await twoAccounts(t);
  for (const format of ['json', 'csv', 'ics', 'markdown', 'todotxt'])
    assert.match((await ada.get(`/export?format=${format}`)).text, /Tent/, format);
  for (const query of [`listId=${board.id}`, `listId=${trip.id}`, 'status=incomplete', 'q=tent']) {
    const { json } = await ada.get(`/export?${query}`);
    assert.deepEqual(
      [json.settings, json.views, json.todos.length > 0],
      [undefined, undefined, true],
      query,
    );
  }
  assert.equal((await ada.get('/export?sortBy=title')).json.views.length, 2);

  const { id: listId } = await bo.addList('All of it');
  assert.deepEqual((await bo.import(file, { listId })).setup, {
    views: 0,
    settings: [],
    taken: [],
    kept: ['An import into one list takes over no settings, saved views or properties of lists.'],
  });
  assert.deepEqual([await viewsOf(bo), (await exportOf(bo)).settings.theme], [[], 'system']);
});

test('what names another member stays behind with a warning, and the user’s own id becomes “me”', async (t) => {
  const { owner, editor, stranger, home, add } = await household(t);
  const { id } = await add('Bins', { dueAt: '2031-03-18', repeat: 'every week' });
  await owner.ok('PUT', `/todos/${id}`, { turns: [owner.id, editor.id] });
  const gone = await addSection(owner, home, 'Gone');
  for (const [name, url] of [
    ['Mine', `/todos?assigneeId=${owner.id}`],
    ['Theirs', `/todos?assigneeId=${editor.id}`],
    ['Stale', `/lists/${home.id}?sectionId=${gone.id}`],
  ])
    await owner.ok('POST', '/views', { name, url });
  await owner.ok('DELETE', `/lists/${home.id}/sections/${gone.id}`);
  assert.deepEqual(said(await stranger.import((await owner.get('/export')).text)), [
    'The saved view “Theirs” is left out. It shows the todos of another member, and members do not come along.',
    'The saved view “Stale” is left out. It shows a list or a section that does not come along.',
    '“Bins” was assigned to “owner”, and now is to nobody.',
    'Members took turns at “Bins”, and now nobody does.',
  ]);
  assert.deepEqual((await exportOf(stranger)).views, [
    { name: 'Mine', url: '/todos?assigneeId=me' },
  ]);
  assert.deepEqual((await stranger.todos())[0].turns, []);
});

test('a view is imported only with an address that could be saved, and only up to the limit', async (t) => {
  const server = await startServer(t);
  const [ada, bo] = [await server.signUp('Ada'), await server.signUp('Bo')];
  const good = [
    '/todos?label=a+b&cursor=x',
    '/today',
    '/upcoming?whose=all',
    '/assigned',
    '/todos?sectionId=0',
  ];
  const bad = [
    'https://example.com/todos',
    '//example.com',
    'javascript:alert(1)',
    '/settings',
    '/lists/1',
    '/todos?priority=9',
    `/todos?q=${'x'.repeat(6000)}`,
    '',
    7,
  ];
  const views = [...good, ...bad].map((url) => ({ name: 'A view', url }));
  for (const view of views) await bo.post('/views', view);
  assert.equal((await ada.import(fileWith({ views }))).warnings.length, bad.length);
  assert.deepEqual((await exportOf(ada)).views, (await exportOf(bo)).views);
  assert.equal((await viewsOf(ada)).length, good.length);

  const many = Array.from({ length: 100 }, (_, at) => ({ name: `View ${at}`, url: '/todos' }));
  assert.deepEqual(said(await ada.import(fileWith({ views: many }))), [
    'You can save at most 100 views. There is no room for 5 views of the file, such as “View 95”.',
  ]);
  assert.equal((await viewsOf(ada)).length, 100);
});

test('ids as text and a time in another spelling are understood', async (t) => {
  const { api } = await startServer(t);
  const { warnings } = await api.import(
    fileWith({
      lists: [{ id: '7', name: 'Trip', archivedAt: '2031/03/01 10:00:00+0100' }],
      views: [{ name: 'Packing', url: '/lists/7' }],
      todos: [{ title: 'Tent', listId: 7 }],
    }),
  );
  const { lists, views } = await exportOf(api);
  assert.deepEqual([warnings, lists[1].archivedAt], [[], '2031-03-01T09:00:00.000Z']);
  assert.deepEqual(await api.titles(views[0].url), ['Tent']);
});

test('a bad value gets a warning, and the rest is imported', async (t) => {
  const api = await (await startServer(t)).signUp('Ada');
  const sections = [
    { id: 1, name: 'A', completes: true },
    { id: 2, name: 'B', completes: true },
  ];
  const result = await api.import(
    fileWith({
      settings: { theme: 'pink', clock: 12, role: 'admin', password: 'a new password' },
      lists: [
        {
          id: 1,
          name: 'Odd',
          archivedAt: 'soon',
          display: { layout: 'board', sortBy: 'luck' },
          sections,
        },
      ],
    }),
  );
  assert.deepEqual(said(result), [
    'In the list “Odd”, “soon” is left out: archivedAt must be a time such as 2031-03-12T09:00:00Z.',
    'In the list “Odd”, “luck” is left out: sortBy must be one of: title, createdAt, dueAt, priority, id, position.',
    'Only one section of the list “Odd” can complete its todos. It is “A”.',
    'In the settings, “pink” is left out: theme must be one of: system, light, dark.',
    'In the settings, “role” is left out, as Ticklist has no place for it.',
    'In the settings, “password” is left out, as Ticklist has no place for it.',
  ]);
  assert.deepEqual(result.setup.taken, [
    'The list “Odd” is shown as a board and completes the todos in “A”.',
    'The clock has 12 hours.',
  ]);

  const all = (names, value) => Object.fromEntries(names.split(' ').map((name) => [name, value]));
  for (const [at, value] of [
    -1,
    1e300,
    'x\0\ud800',
    '9999-12-31T23:59:59Z',
    [[1]],
    { a: {} },
  ].entries()) {
    const list = {
      ...all('color reusesTodos archivedAt isMuted display', value),
      id: 1,
      name: `List ${at}`,
    };
    for (const parts of [
      all('settings views lists', value),
      {
        settings: all(Object.keys(SETTINGS).join(' '), value),
        views: [value, all('name url', value), { name: value, url: '/todos' }],
        lists: [{ ...list, sections: [all('id name completes', value)] }],
        todos: [{ title: `Todo ${at}`, listId: 1, ...all('timesDone openSectionId turns', value) }],
      },
    ])
      assert.notDeepEqual((await api.import(fileWith(parts))).warnings, []);
  }
  assert.equal(await api.browser.status('GET', '/todos'), 200);
});

for (const path of [
  '0001-initial',
  '0002-outline',
  '0002-outline/history/sqlite',
  '0002-outline/history/postgres',
]) {
  test(`the export in ${path} gives its lists in their order, and changes no setting`, async (t) => {
    const api = await (await startServer(t)).signUp('Ada');
    const file = readFileSync(
      new URL(`../../releases/${path}/export.json`, import.meta.url),
      'utf8',
    );
    const [kept, { settings }] = [JSON.parse(file), await exportOf(api)];
    await api.import(file);
    const now = await exportOf(api);
    assert.deepEqual(
      [namesOf(now.lists), now.todos.map(({ uid }) => uid), now.settings],
      [namesOf(kept.lists), kept.todos.map(({ uid }) => uid), settings],
    );
  });
}

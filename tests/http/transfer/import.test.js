import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import iconv from 'iconv-lite';
import { hiddenField, wordsOf } from '../../support/client.js';
import { runCommand } from '../../support/command.js';
import { scratchFile } from '../../support/scratch.js';
import { startServer } from '../../support/server.js';

const clean =
  'Title,Notes,Due date,Done,Priority,Tags,Project\nCafé “Zoë”,"One\nTwo",2031-03-04,yes,1,"a, b",Home\nPay €5,,2031-12-25 17:30,,low,,\n';

async function importedAlone(api, file, fields) {
  const { format, warnings } = await api.import(file, fields);
  const todos = await api.wholeTodos();
  await api.ok('POST', '/undo');
  return [
    format,
    warnings,
    ...todos.map(({ title, description, dueAt, status, priority, labels, list }) => [
      title,
      description,
      dueAt,
      status,
      priority,
      labels,
      list,
    ]),
  ];
}

test('a spreadsheet gives the same todos however it was saved', async (t) => {
  const api = await (await startServer(t)).signUp('Ada');
  const expected = [
    'csv',
    [],
    ['Café “Zoë”', 'One\nTwo', '2031-03-04', 'complete', 1, ['a', 'b'], 'Home'],
    ['Pay €5', '', '2031-12-25T17:30:00+01:00', 'incomplete', 3, [], 'Inbox'],
  ];
  const separated = (by) => clean.replaceAll(/,(?! b)/g, by);
  const dated = (first, second) =>
    clean.replace('2031-03-04', first).replace('2031-12-25 17:30', second);
  const files = [
    clean,
    `\uFEFF${clean}`,
    ...['utf-16le', 'utf-16be'].flatMap((encoding) =>
      [true, false].map((addBOM) => iconv.encode(clean, encoding, { addBOM })),
    ),
    iconv.encode(clean, 'windows-1252'),
    ...['\r\n', '\r', '\r\r\n'].map((end) => clean.replaceAll('\n', end)),
    separated(';'),
    separated('\t'),
    separated(', '),
    `sep=;\n${separated(';')}`,
    `My tasks,,,,,,\n\n${clean}`,
    `# Exported today\n# From my phone\n${clean}`,
    `\`\`\`csv\n${clean}\`\`\`\n`,
    clean.replace('yes,1', 'yes,1.0'),
    `Tasks\n${clean}\n,,,,,,\n\n`,
    clean.replace(/.*/, ' TASK , description,DUE_DATE,Completed ,prio,labels,List'),
    ...['x', 'TRUE', 'Done', '✓'].map((word) => clean.replace('yes', word)),
    dated('04/03/2031', '25/12/2031 17:30'),
    dated('3/4/31', '12/25/31 5:30 PM'),
    dated('4.3.2031', '25.12.2031 17:30:00'),
    dated('4 March 2031', '"Thursday, December 25, 2031 at 5:30pm"'),
    dated('04-Mar-31', '2031-12-25T16:30:00Z'),
    dated('2031/3/4 00:00:00', '20311225T173000'),
    dated('47911', '2031年12月25日 17:30'),
  ];
  for (const file of files)
    assert.deepEqual(await importedAlone(api, file), expected, String(file));
});

test('the order of day and month is never guessed', async (t) => {
  const { api, database } = await startServer(t);
  const file = 'Task,Due\nA,05/05/2031\nB,01/02/2031\nC,someday';
  const { status, json } = await api.upload(file);
  assert.equal(status, 400);
  assert.match(json.errors.dateOrder, /01\/02\/2031 on line 3.*dateOrder/);
  assert.match(
    (await runCommand(['import', '-', '--database', database], { input: file })).stderr,
    /dateOrder/,
  );
  assert.equal((await api.upload(`${file}\nD,13/01/2031\nE,01/13/2031`)).status, 400);
  for (const [dateOrder, day] of [
    ['dmy', '2031-02-01'],
    ['mdy', '2031-01-02'],
  ]) {
    const [, warnings, , b, c] = await importedAlone(api, file, { dateOrder });
    assert.deepEqual([b[2], c[1], warnings.map(({ line }) => line)], [day, 'Due: someday', [4]]);
  }
});

test('a preview saves nothing, and its form imports the file', async (t) => {
  const { api } = await startServer(t);
  assert.equal((await api.import(clean, { dryRun: 'true' })).todos, 2);
  const { text } = await api.browser.upload(clean, { dryRun: 'true' });
  assert.match(wordsOf(text), /would add 2 todos and 0 subtodos.*New lists: Home.*Café “Zoë”/);
  assert.deepEqual([await api.titles(), (await api.ok('GET', '/lists')).lists.length], [[], 1]);
  const form = new FormData();
  for (const name of ['packed', 'submissionKey']) form.set(name, hiddenField(text, name));
  for (const _ of ['once', 'again'])
    assert.equal((await api.browser.post('/import', form)).status, 303);
  assert.match((await api.browser.get('/todos')).text, /Imported 2 todos\.[^]*Undo/);
  await api.ok('POST', '/undo');
  assert.deepEqual(
    [await api.titles(), await api.titles('/trash'), (await api.ok('GET', '/lists')).lists.length],
    [[], [], 1],
  );
});

test('a file is new to each user, and can go into one list', async (t) => {
  const { signUp } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  await ada.import(clean);
  const list = await bo.addList('Old');
  assert.equal((await bo.import(clean, { listId: list.id })).todos, 2);
  assert.deepEqual(
    (await bo.wholeTodos()).map(({ list, labels }) => [list, labels]),
    [
      ['Old', ['a', 'b', 'Home']],
      ['Old', []],
    ],
  );
  await bo.ok('PUT', '/settings', { timeZone: 'Asia/Tokyo' });
  assert.equal((await bo.import(`${clean}New,,,,,,`, { listId: list.id })).todos, 1);
});

test('a wrong, broken or huge file is refused with what it is, and nothing is added', async (t) => {
  const { api } = await startServer(t);
  for (const [file, status, message] of [
    [readFileSync(new URL('../../../static/icon-192.png', import.meta.url)), 400, /a picture/],
    [Buffer.from('PK\x03\x04\x14\0xl/workbook.xml', 'latin1'), 400, /cut off, damaged/],
    [Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 7) % 256)), 400, /not text/],
    ['<!doctype html><p>Hi', 400, /web page/],
    ['', 400, /empty/],
    ['Notes,Due\n"One, two",2031-01-01', 400, /no column is headed Title/],
    ['{"todos": [{"title": "A"}, {"tit', 400, /cut off/],
    ['{"name": "package"}', 400, /neither/],
    ['{"version": 2, "todos": []}', 400, /newer version/],
    ['Title,Notes\nA,fine\nB,"never closed', 400, /cut off/],
    ['a,b,c\n1,2,3', 400, /no column is headed Title/],
    ['BEGIN:VCALENDAR\nBEGIN:VTODO\nSUMMARY:A\nEND:VTODO\nBEGIN:VTODO\nSUMM', 400, /cut off/],
    ['BEGIN:VCALENDAR\nBEGIN:VTODO\nnonsense\nEND:VTODO\nEND:VCALENDAR', 400, /line 2 is damaged/],
    [`Title,Notes\nA,fine\nB,${'x'.repeat(100_001)}`, 400, /line 3/],
    ['a\n'.repeat(200_001), 413, /200,000/],
    [Buffer.alloc(50 * 1024 * 1024 + 1, 'a'), 413, /50 MB/],
  ]) {
    const answer = await api.upload(file);
    assert.equal(answer.status, status, answer.text);
    assert.match(answer.json.message, message);
  }
  assert.match((await api.post('/import', { file: 'x' })).json.message, /-F file=@/);
  assert.deepEqual(await api.titles(), []);
});

test('an import that fails halfway leaves nothing', async (t) => {
  const { api, query } = await startServer(t);
  await query('create unique index one_of_each on todos (title) where parent_id is not null');
  const { status } = await api.upload(
    `# New list\n- First\n  - Same\n${'- Filler\n'.repeat(600)}- Last\n  - Same`,
  );
  assert.deepEqual(
    [status, await api.titles(), (await api.ok('GET', '/lists')).lists.length],
    [500, [], 1],
  );
});

test('the command line imports and exports beside a running server', async (t) => {
  const { signUp, database } = await startServer(t);
  const run = (...args) => runCommand([...args, '--database', database]);
  const file = scratchFile();
  writeFileSync(file, clean);
  const [, bo] = [await signUp('Ada'), await signUp('Bo')];
  assert.match((await run('import', file)).stderr, /--user/);
  assert.match((await run('import', `${file}x`)).stderr, /^ticklist: Cannot read/);
  assert.equal(
    (await run('import', file, '--user', 'bo', '--dry-run')).stdout,
    'Would import 2 todos and 0 subtodos (1 completed, 0 skipped) from csv.\n',
  );
  assert.deepEqual(await bo.titles(), []);
  assert.match((await run('import', file, '--user', 'bo')).stderr, /Todos: 2 of 2/);
  assert.equal(
    (await run('export', '--user', 'bo', '--format', 'csv')).stdout,
    (await bo.get('/export?format=csv')).text.slice(1),
  );
  await bo.ok('POST', '/undo');
  assert.deepEqual(await bo.titles(), []);
});

test('two projects keep the task that they have in common', async (t) => {
  const { api } = await startServer(t);
  const project = (city) =>
    `TYPE,CONTENT,PRIORITY,INDENT\ntask,Ask @kim for a hotel @trip,4,1\ntask,${city},4,1`;
  for (const city of ['Rome', 'Oslo']) {
    const { id } = await api.addList(city);
    await api.import(project(city), { listId: id });
    assert.deepEqual(await api.titles(`/lists/${id}`), ['Ask @kim for a hotel', city]);
  }
  assert.equal((await api.import(project('Oslo'))).todos, 0);
  assert.equal((await api.import(project('Oslo').replace(/\n.*$/, ''))).todos, 1);
});

test('a file needs no content type, which some clients leave out', async (t) => {
  const { api } = await startServer(t);
  const part = Buffer.from(
    '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\nCaf\xe9\r\n--b--\r\n',
    'latin1',
  );
  await api
    .with({ accept: 'application/json', 'content-type': 'multipart/form-data; boundary=b' })
    .ok('POST', '/import', part);
  assert.deepEqual(await api.titles(), ['Café']);
});

// With a pattern that reads a run again from each of its characters, this would take hours.
test('a long run of one character is read once', async (t) => {
  const { api } = await startServer(t);
  for (const run of [' ', '\r', '.', '“'].map((character) => character.repeat(600_000))) {
    for (const answer of [
      await api.post('/todos', { title: 'a', description: 'b', labels: `a${run}b` }),
      await api.post('/todos/quick', { text: `a${run}b` }),
      await api.upload(`(A) @a${run}b`, { dryRun: 'true' }),
      await api.upload(`# a${run}b\n- a${run}b`, { dryRun: 'true' }),
    ])
      assert.ok(answer.status < 500, answer.text);
  }
});

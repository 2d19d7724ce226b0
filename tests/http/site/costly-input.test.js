import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deflateSync } from 'node:zlib';
import * as heavy from '../../support/heavy.js';
import { startServer } from '../../support/server.js';

const { calendarWithZone, jsonFile, lines } = heavy;

test('a note that is too costly to draw is shown as typed, and no page is much larger than its note', async (t) => {
  const { api } = await startServer(t);
  const pageOf = async (description) =>
    (await api.browser.get(`/todos/${(await api.add('Note', { description })).id}`)).text;
  for (const [name, note] of Object.entries(heavy.costlyNotes)) {
    const page = await pageOf(note);
    assert.ok(page.includes(`as-typed" dir="auto">${note.replaceAll('>', '&gt;')}</div>`), name);
  }
  for (const note of heavy.awkwardNotes.slice(0, 5)) {
    assert.ok((await pageOf(note)).length < 20_000 + 8 * note.length, note.slice(0, 9));
  }
  const honest = `| Item | Price |\n| - | - |\n${lines(2000, (at) => `| [Item ${at}][shop] | **${at}** |`)}\n\n[shop]: https://example.org/`;
  assert.equal((await pageOf(honest)).match(/<td><strong>/g).length, 2000);
});

test('a zone whose rule has no day costs the file that time, and says so', async (t) => {
  const { api } = await startServer(t);
  const { warnings } = await api.import(calendarWithZone(heavy.IMPOSSIBLE));
  assert.match(warnings[0].message, /fits no field: DUE/);
  const [{ title, dueAt, description }] = await api.todos();
  assert.deepEqual([title, dueAt], ['Oil the hinge', null]);
  assert.match(description, /20310312T090000/);
  for (const rule of [
    'FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30',
    'FREQ=YEARLY;FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30',
    'FREQ=YEARLY;BYDAY=9XX',
    'FREQ=SECONDLY',
  ]) {
    const { status } = await api.upload(calendarWithZone(rule), { dryRun: 'true' });
    assert.ok(status === 200 || status === 400, `${rule}: ${status}`);
  }
});

test('the densest rule is completed a thousand years into its series', async (t) => {
  const { api } = await startServer(t);
  await api.import(
    jsonFile(20, () => ({
      dueAt: '2031-01-01',
      repeat: heavy.denseRule,
      repeatStart: '1031-01-01',
    })),
  );
  await api.ok('POST', '/todos/bulk', {
    ids: (await api.todos()).map(({ id }) => id),
    operation: 'complete',
  });
  // Only a year of 53 weeks has a 366th day: the Tuesday of its last.
  assert.deepEqual(
    (await api.todos('/todos?status=incomplete')).map(({ dueAt }) => dueAt),
    Array(20).fill('2032-12-28'),
  );
});

test('very long notes make shorter pages of JSON, and are refused in one bulk change', async (t) => {
  const { api } = await startServer(t);
  const description = 'word '.repeat(20_000);
  await api.import(jsonFile(130, () => ({ description })));
  const { todos: first, next } = await api.ok('GET', '/todos?limit=500');
  assert.ok(first.length < 50 && next);
  const todos = await api.todos('/todos?limit=500');
  assert.deepEqual(
    todos.map((todo) => [todo.id, todo.description.length]),
    todos.map((_, at) => [at + 1, 100_000]),
  );
  assert.equal(
    (await api.get('/export')).json.todos.filter((todo) => todo.description === description).length,
    130,
  );
  const complete = (count) =>
    api.post('/todos/bulk', {
      ids: todos.slice(0, count).map(({ id }) => id),
      operation: 'complete',
    });
  assert.match((await complete(130)).json.message, /too much text.*Select fewer/);
  assert.equal((await complete(10)).payload.todos.length, 10);
  await api.ok('POST', '/undo');
  assert.deepEqual(await api.titles('/todos?status=complete'), []);
});

test('a file or a body of too many parts is refused with the reason', async (t) => {
  const { api } = await startServer(t);
  const labels = (at) => ({ labels: Array.from({ length: 50 }, (_, label) => `${at}-${label}`) });
  const packed = new FormData();
  packed.set('packed', deflateSync(Buffer.alloc(60_000_000)).toString('base64url'));
  for (const [answer, reason] of [
    [await api.upload(`[${'{},'.repeat(2_000_000)}{}]`), /too many parts/],
    [await api.upload(jsonFile(201, labels)), /more than 10,000 different labels/],
    [await api.post('/import', packed), /did not arrive whole/],
    [
      await api.post(
        '/todos',
        Object.fromEntries(Array.from({ length: 20_001 }, (_, at) => [at, 1])),
      ),
      /too many fields/,
    ],
  ])
    assert.match(answer.json.message, reason);
  const attached = `BEGIN:VTODO\nSUMMARY:Scan\nATTACH:${'A'.repeat(300_000)}\nEND:VTODO`;
  assert.match((await api.import(attached)).warnings[0].message, /too large to keep/);
  assert.deepEqual(await api.titles(), ['Scan']);
});

test('one property that cannot be read, or a far year in a described zone, costs only itself', async (t) => {
  const { api } = await startServer(t);
  const todo = (summary, line) =>
    `BEGIN:VTODO\nSUMMARY:${summary}\nDUE;VALUE=DATE:20310407\n${line}\nEND:VTODO\n`;
  await api.import(
    todo('Rule', 'RRULE:FREQ=MONTHLY;BYDAY=01MO') + todo('Odd', 'X-A;VALUE=PERIOD:x'),
  );
  await api.import(calendarWithZone('FREQ=YEARLY;BYDAY=MO,TU,WE,TH,FR,SA,SU', { year: 9999 }));
  const [rule, odd, far] = await api.todos('/todos?sortBy=id');
  assert.equal(rule.repeat, 'FREQ=MONTHLY;BYDAY=01MO');
  assert.equal(odd.description, 'X-A: VALUE=PERIOD:x');
  assert.match(far.description, /99990312T090000/);
});

test('Ticklist’s own file may name more lists than another may', async (t) => {
  const { api } = await startServer(t);
  const sheet = `Title,List\n${lines(501, (at) => `Todo,List ${at}`)}`;
  assert.match((await api.upload(sheet)).json.message, /more than 500 lists/);
  const lists = Array.from({ length: 501 }, (_, id) => ({ id, name: `List ${id}` }));
  await api.import(JSON.stringify({ format: 'ticklist', lists, todos: [{ title: 'One' }] }));
  assert.equal((await api.ok('GET', '/lists')).lists.length, 502);
});

test('more labels than one answer holds are all listed, a page at a time', async (t) => {
  const { api } = await startServer(t);
  for (const file of 'abc') {
    const labels = (at) => Array.from({ length: 50 }, (_, label) => `${file}${at}-${label}`);
    await api.import(jsonFile(140, (at) => ({ uid: file + at, labels: labels(at) })));
  }
  const first = await api.ok('GET', '/labels');
  const second = await api.ok('GET', first.next);
  const labels = [...first.labels, ...second.labels];
  assert.equal(second.next, null);
  assert.deepEqual([labels.length, new Set(labels.map(({ name }) => name)).size], [21_000, 21_000]);
  assert.ok(labels.every(({ openCount }) => openCount === 1));
});

test('a search finds the start of a word that very many others start with', async (t) => {
  const { api } = await startServer(t);
  const words = (at) => Array.from({ length: 9000 }, (_, word) => `zz${at}x${word}`).join(' ');
  await api.import(jsonFile(7, (at) => ({ title: `Note ${at}`, description: words(at) })));
  await api.add('Other');
  assert.equal((await api.titles('/todos?q=zz')).length, 7);
  assert.deepEqual(await api.titles('/todos?q=zz+zz3x899'), ['Note 3']);
});

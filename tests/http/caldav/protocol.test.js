import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createDAVClient } from 'tsdav';
import { DAV_METHODS } from '../../../server/features/caldav/dispatch.ts';
import { cleanUp } from '../../../server/jobs/clean-up.ts';
import { wordsOf } from '../../support/client.js';
import { runCommand } from '../../support/command.js';
import {
  byText,
  basic,
  calendarOf,
  Dav,
  edited,
  multistatus,
  props,
  refusal,
  startWithPhone,
  task,
  valueIn,
  vtodo,
  xml,
} from '../../support/dav.js';
import { scratchFile, sqliteOnly } from '../../support/scratch.js';
import { DAY, MINUTE, PASSWORD, startServer } from '../../support/server.js';

const named = (name) => `<d:set><d:prop><d:displayname>${name}</d:displayname></d:prop></d:set>`;

test('tsdav finds the lists, and creates, edits, syncs and deletes', async (t) => {
  const { url, web, phone, add, todos } = await startWithPhone(t);
  await add('From the web');
  const credentials = { username: 'ann', password: phone.secret };
  const client = await createDAVClient({
    serverUrl: url,
    credentials,
    authMethod: 'Basic',
    defaultAccountType: 'caldav',
  });
  const calendar = (await client.fetchCalendars()).find(
    ({ displayName }) => displayName === 'Home',
  );
  assert.deepEqual(calendar.components, ['VTODO']);
  await client.createCalendarObject({
    calendar,
    filename: 'mine.ics',
    iCalString: task('mine', 'SUMMARY:From tsdav'),
  });
  const filters = [
    {
      'comp-filter': {
        _attributes: { name: 'VCALENDAR' },
        'comp-filter': { _attributes: { name: 'VTODO' } },
      },
    },
  ];
  const [first, second] = await client.fetchCalendarObjects({ calendar, filters });
  assert.ok(
    (
      await client.updateCalendarObject({
        calendarObject: { ...first, data: edited(first.data, 'STATUS:COMPLETED') },
      })
    ).ok,
  );
  assert.equal((await client.updateCalendarObject({ calendarObject: first })).status, 412);
  assert.ok((await client.deleteCalendarObject({ calendarObject: second })).ok);
  assert.deepEqual(
    (await todos()).map(({ title, status }) => [title, status]),
    [['From the web', 'complete']],
  );
  assert.deepEqual(await web.titles('/trash'), ['From tsdav']);
  const changes = await client.syncCollection({
    url: calendar.url,
    props: { 'd:getetag': {} },
    syncLevel: 1,
    syncToken: calendar.syncToken,
  });
  assert.deepEqual(
    changes.map(({ status }) => status === 404),
    [false, true],
  );
});

test('lists are made, renamed and deleted', async (t) => {
  const { web, phone, path } = await startWithPhone(t);
  const [own, names] = [
    `${phone.home}A1B2/`,
    async () => (await web.ok('GET', '/lists')).lists.map(({ name }) => name),
  ];
  const make = (at, content = '') => phone.send('MKCALENDAR', at, xml('c:mkcalendar', content));
  assert.equal((await make(own, named('Home'))).status, 201);
  assert.deepEqual(await names(), ['Inbox', 'Home', 'Home 2']);
  assert.equal(refusal(await make(own)), '405 d:resource-must-be-null');
  for (const at of [`${own}inner/`, `${phone.home}ticklist-99/`])
    assert.equal(refusal(await make(at)), '403 c:calendar-collection-location-ok');
  const events =
    '<d:set><d:prop><c:supported-calendar-component-set><c:comp name="VEVENT"/></c:supported-calendar-component-set></d:prop></d:set>';
  assert.equal(
    refusal(await make(`${phone.home}e/`, events)),
    '403 c:supported-calendar-component',
  );
  assert.equal(refusal(await phone.send('MKCOL', `${phone.home}e/`)), '403 d:valid-resourcetype');
  multistatus(await phone.send('PROPPATCH', own, xml('d:propertyupdate', named('&lt;Trip&gt;'))));
  assert.equal((await phone.send('DELETE', path)).status, 204);
  assert.deepEqual(await names(), ['Inbox', '<Trip>']);
  await web.ok('POST', '/undo');
  assert.equal((await phone.send('DELETE', own)).status, 204);
  assert.equal((await make(own, named('Anew'))).status, 201);
  assert.deepEqual(await names(), ['Inbox', 'Anew', 'Home']);
  assert.equal(
    refusal(await phone.send('DELETE', phone.pathOf({ id: 1 }))),
    '403 d:need-privileges',
  );
});

test('a query filters by component, property, text and time', async (t) => {
  const { phone, path } = await startWithPhone(t);
  await phone.put(
    `${path}a`,
    task(
      'a',
      'SUMMARY:Buy Milk',
      'DUE:20310315T100000Z',
      'BEGIN:VALARM',
      'TRIGGER;RELATED=END:-PT1H',
      'END:VALARM',
    ),
  );
  await phone.put(
    `${path}b`,
    task('b', 'SUMMARY:Done', 'STATUS:COMPLETED', 'COMPLETED:20310301T100000Z'),
  );
  await phone.put(
    `${path}c`,
    task('c', 'SUMMARY:Weekly', 'DTSTART:20310303T100000Z', 'RRULE:FREQ=WEEKLY'),
  );
  const range = (start, end) =>
    `<c:time-range start="2031${start}T000000Z" end="2031${end}T000000Z"/>`;
  const property = (name, inner) => `<c:prop-filter name="${name}">${inner}</c:prop-filter>`;
  for (const [filter, expected] of [
    [property('COMPLETED', '<c:is-not-defined/>'), 'ac'],
    [property('SUMMARY', '<c:text-match>milk</c:text-match>'), 'a'],
    [property('SUMMARY', '<c:text-match collation="i;octet">milk</c:text-match>'), ''],
    [property('SUMMARY', '<c:text-match negate-condition="yes">milk</c:text-match>'), 'bc'],
    ['<c:comp-filter name="VALARM"/>', 'a'],
    ['<c:is-not-defined/>', ''],
    [range('0315', '0316'), 'a'],
    [range('0301', '0302'), 'b'],
    [range('0602', '0603'), 'c'],
    [range('0603', '0604'), ''],
  ])
    assert.equal(
      (await phone.query(path, filter)).map(({ href }) => href.at(-1)).join(''),
      expected,
      filter,
    );
  assert.deepEqual(
    (await phone.multiget(path, [`${path}a`, `${path}x`, '/elsewhere', `${path}%`])).map(
      ({ status }) => status,
    ),
    [undefined, 404, 404, 404],
  );
});

test('a sync can be paged, and loses nothing that changes between its pages', async (t) => {
  const { web, list, phone, path, todos } = await startWithPhone(t);
  await web.import(Array.from({ length: 9 }, (_, at) => `- [ ] T${at}`).join('\n'), {
    listId: list.id,
  });
  const [all, held] = [await todos(), new Map()];
  let pages = 0;
  for (let token, isCut = true; isCut; pages += 1) {
    const page = await phone.sync(path, token, 4);
    [token, isCut] = [page.token, page.some(({ status }) => status === 507)];
    assert.ok(page.length <= 4 + Number(isCut));
    for (const { href, text } of page)
      if (text) held.set(href, valueIn(text, 'summary'));
      else held.delete(href);
    if (pages > 0) continue;
    await web.ok('DELETE', `/todos/${all[0].id}`);
    await web.ok('PUT', `/todos/${all[1].id}`, { title: 'Edited' });
  }
  assert.deepEqual(
    [pages, [...held.values()].sort(byText).join()],
    [3, 'Edited,T2,T3,T4,T5,T6,T7,T8'],
  );
});

test('a token that is foreign, or older than the tombstones, is refused', async (t) => {
  const { web, phone, path, add, clock, services } = await startWithPhone(t);
  const { id } = await add('Gone');
  const { token } = await phone.sync(path);
  for (const wrong of ['nonsense', `${token}0`, (await phone.sync(phone.pathOf({ id: 1 }))).token])
    assert.equal(refusal(await phone.askSync(path, wrong)), '403 d:valid-sync-token');
  await web.ok('DELETE', `/todos/${id}`);
  clock.now += 89 * DAY;
  await cleanUp(services);
  const later = await phone.sync(path, token);
  assert.deepEqual(
    later.map(({ status }) => status),
    [404],
  );
  clock.now += 2 * DAY;
  await cleanUp(services);
  assert.equal(refusal(await phone.askSync(path, token)), '403 d:valid-sync-token');
  assert.equal((await phone.sync(path, later.token)).length, 0);
});

test('a token does not hold on a restored backup', sqliteOnly, async (t) => {
  const { phone, path, add, database } = await startWithPhone(t);
  await add('Milk');
  const [{ token }, backup] = [await phone.sync(path), scratchFile()];
  assert.equal((await runCommand(['backup', backup, '--database', database])).code, 0);
  const restored = new Dav(
    (await startServer(t, { TICKLIST_DATABASE: backup })).url,
    'Ann',
    phone.secret,
  );
  assert.equal(refusal(await restored.askSync(path, token)), '403 d:valid-sync-token');
  assert.equal((await phone.sync(path, token)).length, 0);
});

test('bad input gets the status and the precondition that the RFCs name', async (t) => {
  const { phone, path, todos } = await startWithPhone(t);
  const zone =
    'BEGIN:VTIMEZONE TZID:Endless BEGIN:STANDARD DTSTART:19700101T000000 RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30 TZOFFSETFROM:+0100 TZOFFSETTO:+0100 END:STANDARD END:VTIMEZONE'.replaceAll(
      ' ',
      '\r\n',
    );
  const put = (body, headers) => ['PUT', `${path}a.ics`, body, headers];
  const entity = `<!DOCTYPE a [<!ENTITY e SYSTEM "nothing.txt">]>${xml('d:propfind', '<d:prop>&e;</d:prop>').slice(21)}`;
  for (const [expected, ...request] of [
    ['400', 'PROPFIND', path, '<d:propfind', { depth: '0' }],
    ['400', 'PROPFIND', path, entity, { depth: '0' }],
    [
      '400',
      'PROPFIND',
      path,
      xml('d:propfind', '<a>'.repeat(20_000) + '</a>'.repeat(20_000)),
      { depth: '0' },
    ],
    ['400', 'PROPFIND', path, xml('d:other', ''), { depth: '0' }],
    ['400', 'PROPFIND', path, undefined, { depth: '2' }],
    ['400', 'REPORT', path, undefined],
    ['413', 'REPORT', path, xml('c:calendar-multiget', '<a/>'.repeat(300_000))],
    [
      '413',
      'PROPFIND',
      path,
      xml('d:propfind', props(...Array.from({ length: 2000 }, (_, at) => `d:p${at}`))),
    ],
    ['403 d:propfind-finite-depth', 'PROPFIND', path, undefined, { depth: 'infinity' }],
    ['403 d:supported-report', 'REPORT', path, xml('c:free-busy-query', '')],
    ['403 c:valid-filter', 'REPORT', path, xml('c:calendar-query', '')],
    ['405', 'LOCK', path, undefined],
    ['405', 'PUT', path, task('a')],
    ['404', 'GET', `${path}%00`, undefined],
    ['403 c:valid-calendar-data', ...put('Milk')],
    ['403 c:valid-calendar-data', ...put(task('a').slice(0, -20))],
    ['403 c:valid-calendar-data', ...put(task('a', 'DUE:20311345'))],
    ['403 c:valid-calendar-data', ...put(Buffer.from(task('a', 'SUMMARY:Käse'), 'latin1'))],
    ['403 c:supported-calendar-data', ...put('{}', { 'content-type': 'application/json' })],
    ['403 c:supported-calendar-component', ...put(task('a').replaceAll('VTODO', 'VEVENT'))],
    ['403 c:valid-calendar-object-resource', ...put(calendarOf(...vtodo('a'), ...vtodo('b')))],
    ['403 c:valid-calendar-object-resource', ...put(edited(task('a'), 'UID'))],
    ['403 c:max-resource-size', ...put(task('a', `DESCRIPTION:${'x'.repeat(1_000_000)}`))],
  ])
    assert.equal(refusal(await phone.send(...request)), expected, String(request[2]).slice(0, 200));
  assert.deepEqual(await todos(), []);
  await phone.put(
    `${path}a.ics`,
    calendarOf(zone, ...vtodo('a', 'DUE;TZID=Endless:20310314T090000')),
  );
  assert.match((await todos())[0].dueAt, /^2031-03-14/);
});

test('only a token with its user’s name gets in, and wrong ones are limited', async (t) => {
  const { web, phone, path, visitor, clock, logs } = await startWithPhone(t);
  const ask = (authorization, client = visitor()) =>
    client.with(authorization ? { authorization } : {}).send('PROPFIND', path);
  for (let tries = 0; tries < 12; tries += 1)
    assert.match((await ask()).headers['www-authenticate'], /^Basic realm=/);
  assert.equal((await ask(undefined, web)).status, 401);
  assert.equal((await ask(basic('Bob', phone.secret))).status, 401);
  assert.equal((await ask(basic('ANN', phone.secret))).status, 207);
  for (let tries = 0; tries < 10; tries += 1)
    assert.equal((await ask(basic('Ann', PASSWORD))).status, 401);
  const { status, headers } = await ask(basic('Ann', phone.secret));
  assert.deepEqual([status, headers['retry-after']], [429, '300']);
  clock.now += 6 * MINUTE;
  assert.equal((await ask(basic('Ann', phone.secret))).status, 207);
  assert.ok(!logs.join().includes(phone.secret));
});

test('every method is tried by every role', async (t) => {
  const { web, list, phone, path, signUp, url, todos } = await startWithPhone(t);
  const clients = {
    nobody: new Dav(url, 'Ann', 'wrong'),
    reader: await Dav.of(web, 'Ann', 'read'),
  };
  for (const name of ['stranger', 'viewer', 'editor', 'former']) {
    const user = await signUp(name);
    if (name !== 'stranger') await web.share(list, user, name === 'viewer' ? name : 'editor');
    clients[name] = await Dav.of(user, name);
    if (name === 'former') await web.ok('DELETE', `/lists/${list.id}/members/${user.id}`);
  }
  const sent = task('a', 'SUMMARY:Secret');
  await phone.put(`${path}a`, sent);
  const requests = {
    OPTIONS: [path],
    GET: [`${path}a`],
    HEAD: [`${path}a`],
    PROPFIND: [path, undefined, { depth: '1' }],
    REPORT: [path, xml('d:sync-collection', props('c:calendar-data'))],
    PUT: [`${path}a`, edited(sent, 'PRIORITY:1')],
    MOVE: [`${path}a`, undefined, { destination: `${path}b` }],
    DELETE: [`${path}b`],
    PROPPATCH: [path, xml('d:propertyupdate', named('Taken'))],
    MKCALENDAR: [path],
    MKCOL: [path],
  };
  assert.deepEqual(Object.keys(requests).sort(byText), DAV_METHODS.toSorted(byText));
  const outside = '200 404 404 404 404 409 404 404 404 403 403';
  const expected = {
    stranger: outside,
    former: outside,
    reader: '200 200 200 207 207 403 403 403 403 403 403',
    viewer: '200 200 200 207 207 403 403 403 207 405 405',
    editor: '200 200 200 207 207 204 201 204 207 405 405',
  };
  for (const [role, statuses] of Object.entries(expected)) {
    const answers = [];
    for (const [method, request] of Object.entries(requests))
      answers.push(await clients[role].send(method, ...request));
    assert.equal(answers.map(({ status }) => status).join(' '), statuses, role);
    assert.equal(
      answers.some(({ text }) => text.includes('Secret')),
      statuses !== outside,
      role,
    );
    assert.equal(
      refusal(await clients[role].send('DELETE', path)),
      statuses === outside ? '404' : '403 d:need-privileges',
    );
    if (role !== 'editor') assert.equal((await phone.get(`${path}a`)).text, sent);
    if (statuses === outside) continue;
    const [{ found }] = await clients[role].propfind(
      path,
      '0',
      'd:current-user-privilege-set',
      'd:displayname',
    );
    assert.equal(JSON.stringify(found).includes('d:write-content'), role === 'editor');
    assert.equal(found['d:displayname'].text, 'Home');
  }
  assert.deepEqual(await todos(), []);
  for (const [method, request] of Object.entries(requests))
    assert.ok([401, 429].includes((await clients.nobody.send(method, ...request)).status));
});

test('the settings page makes a token that syncs, without JavaScript and under a sub-path', async (t) => {
  const { web, path } = await startWithPhone(t, { TICKLIST_URL: 'http://todo.example/todo' });
  assert.deepEqual((await web.ok('GET', '/caldav')).caldav, {
    url: 'http://todo.example/todo/dav/',
    name: 'Ann',
  });
  const { headers } = await web.browser.post('/tokens', {
    name: 'Phone',
    scope: 'write',
    returnTo: '/todo/caldav',
  });
  assert.equal(headers.location, '/todo/caldav');
  const { text } = await web.browser.get('/caldav');
  assert.match(wordsOf(text), /Apple Reminders.*Tasks\.org.*DAVx⁵.*Thunderbird/);
  await new Dav(web.url, 'Ann', /tl_\w+/.exec(text)[0]).put(`${path}a`, task('a', 'SUMMARY:Milk'));
  assert.doesNotMatch((await web.browser.get('/caldav')).text, /tl_\w+/);
});

// Each of these went wrong in another server.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  byText,
  edited,
  multistatus,
  parseTask,
  startWithPhone,
  task,
  valueIn,
  xml,
} from '../../support/dav.js';

test('a sync tells of what the web added, edited and deleted', async (t) => {
  const { web, phone, path, add } = await startWithPhone(t);
  const [kept, gone] = [await add('Kept'), await add('Gone'), await add('Untouched')];
  const first = await phone.sync(path);
  await add('New');
  await web.ok('PUT', `/todos/${kept.id}`, { title: 'Edited' });
  await web.ok('DELETE', `/todos/${gone.id}`);
  const second = await phone.sync(path, first.token);
  assert.deepEqual(
    second.map(({ text, status }) => status ?? valueIn(text, 'summary')).sort(byText),
    [404, 'Edited', 'New'],
  );
  assert.equal(second.find(({ status }) => status).href, first[1].href);
  assert.equal(second.filter(({ etag }) => etag).length, 2);
  assert.notEqual(second.token, first.token);
  const third = await phone.sync(path, second.token);
  assert.deepEqual([third.length, third.token], [0, second.token]);
});

for (const base of ['', '/todo']) {
  test(`every place where a client starts leads to the one principal, under “${base}/”`, async (t) => {
    const { web, phone, path } = await startWithPhone(
      t,
      base ? { TICKLIST_URL: `http://todo.example${base}` } : {},
    );
    for (const method of ['GET', 'PROPFIND', 'OPTIONS', 'PUT']) {
      for (const start of ['', base]) {
        const { status, headers } = await phone.send(method, `${start}/.well-known/caldav`);
        assert.deepEqual([status, headers.location], [301, `${base}/dav/`]);
      }
    }
    for (const start of [`${base}/dav/`, `${base}/dav`, `${base}/`, `${base}/principals/`, path]) {
      const [{ found }] = await phone.propfind(start, '0', 'd:current-user-principal');
      assert.equal(found['d:current-user-principal'].children[0].text, `${base}/dav/principal/`);
    }
    const [{ found }] = await phone.propfind(`${base}/dav/principal/`, '0', 'c:calendar-home-set');
    const home = await phone.propfind(
      found['c:calendar-home-set'].children[0].text,
      '1',
      'd:displayname',
      'd:unheard-of',
    );
    assert.deepEqual(
      home
        .slice(1)
        .map((each) => [each.found['d:displayname'].text, each.statuses['d:unheard-of']]),
      [
        ['Inbox', 404],
        ['Home', 404],
      ],
    );
    assert.equal(home[2].href, path);
    assert.equal(
      (await phone.send('OPTIONS', path)).headers.dav,
      '1, 3, calendar-access, extended-mkcol',
    );
    assert.ok((await web.browser.get('/')).status < 400);
  });
}

test('a repeat that counts from completion is valid, and the others arrive too', async (t) => {
  const { phone, path, add } = await startWithPhone(t);
  await add('Water', {
    dueAt: '2031-03-14T08:00',
    repeat: 'every 3 days',
    repeatFrom: 'completion',
  });
  await add('Other');
  const [water, other] = await phone.query(path);
  assert.equal(valueIn(water.text, 'rrule'), 'FREQ=DAILY;INTERVAL=3');
  assert.equal(valueIn(water.text, 'dtstart'), '2031-03-14T08:00:00');
  assert.match(water.text, /BEGIN:VTIMEZONE\r\nTZID:Europe\/Berlin/);
  assert.equal(valueIn(other.text, 'summary'), 'Other');
});

test('a repeat that is uploaded as done has one successor, however often it is sent', async (t) => {
  const { phone, path, todos } = await startWithPhone(t);
  const open = task('bins', 'SUMMARY:Bins', 'DUE;VALUE=DATE:20310313', 'RRULE:FREQ=WEEKLY');
  await phone.put(`${path}bins.ics`, open);
  const done = edited(open, 'STATUS:COMPLETED');
  assert.equal((await phone.put(`${path}bins.ics`, done)).headers.etag, undefined);
  const { text } = await phone.get(`${path}bins.ics`);
  assert.doesNotMatch(text, /RRULE/);
  for (const again of [text, text, done, done]) await phone.put(`${path}bins.ics`, again);
  assert.deepEqual(
    (await todos()).map(({ status, dueAt }) => [status, dueAt]),
    [
      ['complete', '2031-03-13'],
      ['incomplete', '2031-03-20'],
    ],
  );
});

test('an upload with a new title changes only the title', async (t) => {
  const { web, list, phone, path, add } = await startWithPhone(t);
  const { section } = await web.ok('POST', `/lists/${list.id}/sections`, { name: 'Kitchen' });
  const before = await add('Old', {
    description: 'Two\nlines, and; signs\\',
    assigneeId: web.id,
    sectionId: section.id,
    labels: ['a b', 'ü'],
    priority: 2,
    dueAt: '2031-03-31T08:00',
    repeat: 'every month',
    repeatFrom: 'completion',
  });
  await phone.edit((await phone.query(path))[0].href, 'SUMMARY:New');
  const after = await web.todo(before.id);
  assert.deepEqual(after, { ...before, title: 'New', version: 2, editedAt: after.editedAt });
});

test('two children and then their parent are three linked todos', async (t) => {
  const { web, phone, path, todos } = await startWithPhone(t);
  await phone.put(`${path}1.ics`, task('one', 'SUMMARY:One', 'RELATED-TO:top'));
  await phone.put(`${path}2.ics`, task('two', 'SUMMARY:Two', 'RELATED-TO;RELTYPE=PARENT:top'));
  assert.deepEqual(
    (await todos()).map(({ parentId }) => parentId),
    [null, null],
  );
  const before = await phone.query(path);
  await phone.put(`${path}0.ics`, task('top', 'SUMMARY:Top'));
  const all = await todos();
  assert.deepEqual(
    all.map(({ title, parentId }) => [title, parentId]),
    [
      ['One', all[2].id],
      ['Two', all[2].id],
      ['Top', null],
    ],
  );
  for (const { href, text } of before) assert.equal((await phone.get(href)).text, text);
  await web.ok('POST', '/undo');
  assert.deepEqual(
    (await todos()).map(({ parentId }) => parentId),
    [null, null],
  );
});

for (const order of ['PUT, then DELETE', 'DELETE, then PUT']) {
  test(`a move by ${order} leaves one live todo, with its assignee`, async (t) => {
    const { web, phone, path, add } = await startWithPhone(t);
    const other = await web.addList('Work');
    await add('Report', { assigneeId: web.id });
    const [{ href, text }] = await phone.query(path);
    const steps = [
      () => phone.put(`${phone.pathOf(other)}moved.ics`, text),
      async () => assert.equal((await phone.send('DELETE', href)).status, 204),
    ];
    for (const step of order.startsWith('PUT') ? steps : steps.toReversed()) await step();
    assert.deepEqual(
      (await web.todos()).map(({ listId, assigneeId }) => [listId, assigneeId]),
      [[other.id, web.id]],
    );
  });
}

test('a colour, an order and an unknown property each get a status, and are kept', async (t) => {
  const { phone, path } = await startWithPhone(t);
  const patch = async (content) =>
    multistatus(
      await phone.send(
        'PROPPATCH',
        path,
        xml('d:propertyupdate', `<d:set><d:prop>${content}</d:prop></d:set>`),
      ),
    )[0].statuses;
  assert.deepEqual(
    await patch(
      '<a:calendar-color>#FF0000FF</a:calendar-color><a:calendar-order>3</a:calendar-order><x:icon xmlns:x="urn:x">a &amp; b</x:icon>',
    ),
    { 'a:calendar-color': 200, 'a:calendar-order': 200, '{urn:x}icon': 200 },
  );
  assert.deepEqual(
    await patch('<a:calendar-order>4</a:calendar-order><cs:getctag>1</cs:getctag>'),
    { 'a:calendar-order': 424, 'cs:getctag': 403 },
  );
  const [{ found }] = await phone.propfind(
    path,
    '0',
    'a:calendar-color',
    'a:calendar-order',
    'icon xmlns="urn:x"',
  );
  assert.deepEqual(
    Object.values(found).map(({ text }) => text),
    ['#FF0000FF', '3', 'a & b'],
  );
});

test('a list that is made at a numeric name stays at that name', async (t) => {
  const { web, list, phone } = await startWithPhone(t);
  const path = `${phone.home}${list.id}/`;
  const body = xml(
    'd:mkcol',
    '<d:set><d:prop><d:resourcetype><d:collection/><c:calendar/></d:resourcetype><d:displayname>Trip</d:displayname></d:prop></d:set>',
  );
  assert.equal((await phone.send('MKCOL', path, body)).status, 201);
  await phone.put(`${path}a.ics`, task('a', 'SUMMARY:Pack'));
  const trip = (await web.ok('GET', '/lists')).lists.find(({ name }) => name === 'Trip');
  await web.ok('PUT', `/lists/${trip.id}`, { name: 'Holiday' });
  const last = (await phone.propfind(phone.home, '1', 'd:displayname')).at(-1);
  assert.deepEqual([last.href, last.found['d:displayname'].text], [path, 'Holiday']);
  assert.deepEqual(await web.titles(`/lists/${trip.id}`), ['Pack']);
});

test('an edit on the web changes one line of what was uploaded', async (t) => {
  const { web, phone, path, todos } = await startWithPhone(t);
  const sent = task(
    'a',
    `SUMMARY:${'Long '.repeat(150)}`,
    'DESCRIPTION:Before',
    'PRIORITY:3',
    'STATUS:IN-PROCESS',
    'DTSTART:20310313T080000',
    'DUE:20310313T090000',
    'RRULE:FREQ=HOURLY',
    'X-MINE;X-P="a:b":kept',
    'BEGIN:VALARM',
    'ACTION:DISPLAY',
    'TRIGGER:-PT15M',
    'DESCRIPTION:Soon',
    'END:VALARM',
  );
  const { headers } = await phone.put(`${path}a.ics`, sent);
  assert.deepEqual(await phone.get(`${path}a.ics`), { text: sent, etag: headers.etag });
  await web.ok('PUT', `/todos/${(await todos())[0].id}`, { description: 'After' });
  const { text, etag } = await phone.get(`${path}a.ics`);
  assert.equal(text, sent.replace('Before', 'After'));
  assert.notEqual(etag, headers.etag);
  assert.equal(parseTask(text).getAllSubcomponents('valarm').length, 1);
  for (const [other] of [
    await phone.query(path),
    await phone.multiget(path, [`${path}a.ics`]),
    await phone.sync(path),
  ])
    assert.deepEqual([other.text, other.etag], [text, etag]);
});

test('XML is matched by namespace, whatever its prefixes', async (t) => {
  const { phone, path, add } = await startWithPhone(t);
  await add('Milk');
  const body = `<B:calendar-query xmlns:B="urn:ietf:params:xml:ns:caldav"><A:prop xmlns:A="DAV:"><A:getetag/><B:calendar-data/><d:getetag xmlns:d="urn:other"/></A:prop>
    <B:filter><B:comp-filter name="VCALENDAR"><B:comp-filter name="VTODO"/></B:comp-filter></B:filter></B:calendar-query>`;
  const [{ statuses, text }] = multistatus(await phone.send('REPORT', path, body));
  assert.deepEqual(statuses, {
    'd:getetag': 200,
    'c:calendar-data': 200,
    '{urn:other}getetag': 404,
  });
  assert.equal(valueIn(text, 'summary'), 'Milk');
});

test('of 3,500 todos in 21 lists, only the changed one is sent', async (t) => {
  const { web, phone } = await startWithPhone(t);
  const rows = Array.from({ length: 3500 }, (_, at) => `Todo ${at},List ${at % 19}`);
  await web.import(`title,list\n${rows.join('\n')}`);
  const paths = (await phone.propfind(phone.home, '1', 'd:resourcetype'))
    .slice(1)
    .map(({ href }) => href);
  const firsts = await Promise.all(paths.map((path) => phone.sync(path)));
  assert.deepEqual([paths.length, firsts.flat().length], [21, 3500]);
  await web.ok('PUT', '/todos/1234', { title: 'Changed' });
  const seconds = await Promise.all(paths.map((path, at) => phone.sync(path, firsts[at].token)));
  assert.deepEqual(
    seconds.flat().map(({ text }) => valueIn(text, 'summary')),
    ['Changed'],
  );
});

// A day's use of the release 0002-outline. The ids that it leads to are those in requests.js.
import assert from 'node:assert/strict';
import { supportOfRelease } from '../keeping.js';
import { SUBMISSIONS } from './requests.js';

const { Dav, basic, props, task, xml } = await supportOfRelease('dav.js');
const { roundAt } = await supportOfRelease('receivers.js');
const { MINUTE } = await supportOfRelease('server.js');

export async function use(server, { receiver, box }) {
  const users = {
    ada: await server.signUp('Ada'),
    bo: await server.signUp('Bo', 'Pacific/Auckland'),
    cy: await server.signUp('Cy', 'America/New_York'),
  };
  const { ada, bo, cy } = users;
  const [people, secrets, changes] = [{ nobody: {} }, {}, []];
  for (const [name, { jar }] of Object.entries(users))
    people[name] = { cookie: `session_id=${jar.session}` };

  async function change(who, method, path, body, headers) {
    server.clock.now += MINUTE;
    const { status, json } = await users[who].with(headers).send(method, path, body);
    assert.ok(status < 300, `${method} ${path}: ${json.message}`);
    if (json.changeId) changes.push(`${who} POST /undo {"changeId":${json.changeId}}`);
    return json.payload;
  }
  const add = async (who, title, fields) =>
    (await change(who, 'POST', '/todos', { title, description: 'Notes', ...fields })).todo.id;
  const addUnder = async (who, id, title, fields) =>
    (await change(who, 'POST', `/todos/${id}/subtodos`, { title, ...fields })).subTodo.id;
  const addList = async (who, name) => (await change(who, 'POST', '/lists', { name })).list;

  const [old, trip] = [await addList('ada', 'Old'), await addList('ada', 'Trip')];
  assert.equal(trip.id, 5);
  const club = await addList('bo', 'Club');
  await ada.share(trip, bo, 'editor');
  secrets.used = (await ada.ok('POST', '/lists/5/invites', { role: 'viewer' })).invite.code;
  await cy.ok('POST', `/join/${secrets.used}`);
  secrets.invite = (await ada.ok('POST', '/lists/5/invites', { role: 'editor' })).invite.code;
  secrets.signUp = (await ada.ok('POST', '/invites')).invite.code;
  for (const name of ['Before', 'There', 'Dropped'])
    await change('ada', 'POST', '/lists/5/sections', { name });

  const pack = await add('ada', 'Pack', { listId: 5, sectionId: 1, labels: ['gear', 'Café'] });
  const tent = await addUnder('bo', pack, 'Tent', { dueAt: '2031-03-13', priority: 2 });
  const pegs = await addUnder('ada', tent, 'Pegs 整理');
  const rent = await add('ada', 'Rent', { dueAt: '2031-03-14', repeat: 'every month' });
  const yoga = await add('ada', 'Yoga', { dueAt: '2031-03-13T20:00', repeat: 'every week' });
  const call = await add('ada', 'Call Zoë', { dueAt: '2031-03-12T15:00', priority: 1 });
  const ferry = await add('bo', 'Ferry', { listId: 5, sectionId: 3, dueAt: '2031-03-14T21:00' });
  const binned = await add('ada', 'Binned');
  await addUnder('ada', binned, 'Binned with it');
  await add('ada', 'Went with its list', { listId: old.id });
  await add('bo', 'Dues', { listId: club.id, dueAt: '2031-03-10', labels: ['money'] });
  await change('ada', 'POST', '/todos/quick', { text: 'Crème brûlée p3 @home' });

  await change('bo', 'PUT', `/todos/${pegs}/complete`);
  await change('ada', 'PUT', `/todos/${pack}`, {
    title: 'Pack up',
    description: 'The **map**\n\n- and a pen',
    assigneeId: bo.id,
  });
  await change('ada', 'PUT', `/todos/${rent}`, { repeatFrom: 'completion', labels: ['money'] });
  await change('ada', 'PUT', `/todos/${rent}/complete`);
  await change('ada', 'PUT', `/todos/${yoga}/skip`);
  await change('ada', 'PUT', `/todos/${yoga}`, { repeat: 'every 2 weeks', timeZone: 'Asia/Tokyo' });
  await change('ada', 'PUT', `/todos/${yoga}`, { dueAt: '2031-03-21T19:00', scope: 'one' });
  await change('ada', 'POST', `/todos/${call}/duplicate`);
  await change('ada', 'PUT', '/todos/14/complete');
  await change('ada', 'DELETE', '/todos/14/complete');
  await change('ada', 'PUT', '/todos/14', { parentId: tent, dueAt: null });
  await change('ada', 'PUT', '/todos/14/position', { move: 'out' });
  await change('ada', 'PUT', '/todos/12/position', { move: 'top' });
  await change('ada', 'POST', '/todos/bulk', { ids: [call, 12], operation: 'label', value: 'x' });
  await change('ada', 'PUT', '/labels', { label: 'x', name: 'soon' });
  await change('ada', 'DELETE', '/todos/12');
  await change('ada', 'PUT', '/todos/12/restore');
  await change('ada', 'DELETE', `/todos/${binned}`);
  await change('bo', 'PUT', '/lists/5/sections/2', { name: 'On the way' });
  await change('ada', 'PUT', '/lists/5/sections/2', { move: 'top' });
  await change('ada', 'DELETE', '/lists/5/sections/3');
  await change('bo', 'PUT', `/todos/${ferry}/position`, { sectionId: 2 });
  await change('ada', 'PUT', '/lists/5/position', { move: 'top' });
  await change('bo', 'PUT', `/lists/${club.id}/position`, { after: 5 });
  await change('bo', 'PUT', `/lists/${club.id}`, { name: 'Chess club' });
  await change('ada', 'DELETE', `/lists/${old.id}`);
  await change('ada', 'PUT', `/todos/${call}`, { priority: 3 });
  await ada.ok('POST', '/undo');
  changes.pop();

  await ada.ok('PUT', '/lists/5/display', { layout: 'board', sortBy: 'title', showDone: true });
  await bo.ok('PUT', `/todos/${tent}/fold`);
  await bo.ok('PUT', '/lists/5/sections/2/fold');
  await ada.ok('POST', '/views', { name: 'Money', url: '/todos?label=money' });
  await ada.ok('POST', '/pokemon', { name: 'Pikachu', type: 'Electric' });
  await bo.ok('POST', '/pokemon', { name: 'Flabébé', type: 'Fairy' });
  for (const [name, scope] of Object.entries({ reader: 'read', writer: 'write' }))
    people[name] = (await ada.token(scope, name)).headers;
  const lastPart = (url) => url.trim().split('/').at(-1);
  secrets.feed = lastPart((await ada.ok('POST', '/feeds', { listId: 5 })).feed.url);
  await bo.ok('POST', '/feeds');

  const phone = await Dav.of(ada, 'Ada');
  const { token } = await phone.sync(phone.pathOf(trip));
  const upload = task('phone', 'SUMMARY:From a phone', 'LOCATION:The harbour', 'X-MINE:kept');
  await phone.put(`${phone.pathOf(trip)}phone.ics`, upload);
  // An upload's answer has no changeId.
  changes.push('ada POST /undo');
  people.phone = { authorization: basic('Ada', phone.secret), 'content-type': 'application/xml' };
  secrets.sync = xml(
    'd:sync-collection',
    `<d:sync-token>${token}</d:sync-token><d:sync-level>1</d:sync-level>${props('d:getetag')}`,
  );

  for (const [name, [headers, method, path, body]] of Object.entries(SUBMISSIONS)) {
    people[name] = { ...people.ada, ...headers };
    await change('ada', method, path, body, headers);
  }

  const { json } = await ada.upload('title,list,section\nImported,Garden,Beds\n');
  changes.push(`ada POST /undo {"changeId":${json.changeId}}`);

  // The keys for push are made when they are first asked for.
  await ada.ok('GET', '/channels');
  await receiver.addTo(ada, { token: 'tk_kept' });
  await bo.ok('POST', '/channels', { kind: 'email', address: 'bo@example.org' });
  await bo.ok('POST', `/act/${lastPart(/http\S+/.exec(box.mails[0].text)[0])}`);
  await cy.ok('POST', '/channels', { kind: 'email', address: 'cy@example.org' });
  await ada.ok('PUT', '/settings', { digestAt: '08:00', theme: 'dark', weekStart: 'sunday' });
  await bo.ok('PUT', '/settings', { clock: '12', remindMinutesBefore: 10 });
  await ada.ok('POST', `/todos/${call}/reminders`, { at: '2031-03-12T18:00' });
  await bo.ok('POST', `/todos/${ferry}/reminders`, { minutesBefore: 30 });
  await roundAt(server, server.clock.now);
  await roundAt(server, '2031-03-12T15:00');
  secrets.act = lastPart(receiver.requests.at(-1).actions[0].url);
  await ada.ok('PUT', `/todos/${call}/snooze`);
  await bo.ok('DELETE', '/notifications/unseen');
  const subjects = await server.query('select distinct subject from change_steps');
  assert.equal(subjects.length, 4, 'The journal has a todo, a list, a section and a place.');
  return { people, secrets, changes };
}

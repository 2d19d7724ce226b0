import assert from 'node:assert/strict';
import { test } from 'node:test';
import { byTasksOrg, input, openTodos, startInMarch } from '../../support/app-inputs.js';
import { edited, task, valueIn } from '../../support/dav.js';
import { attach, contentsOf } from '../../support/files.js';
import { comment, commentsOf } from '../../support/household.js';

const orders = [
  ['PUT parent', 'PUT child', 'DELETE parent', 'DELETE child'],
  ['PUT child', 'PUT parent', 'DELETE child', 'DELETE parent'],
  ['DELETE parent', 'DELETE child', 'PUT parent', 'PUT child'],
  ['DELETE child', 'DELETE parent', 'PUT child', 'PUT parent'],
];

for (const order of orders)
  test(`a move with new UIDs keeps what the app cannot know: ${order.join(', ')}`, async (t) => {
    const { web, list, phone, path, add, signUp, clock } = await startInMarch(t);
    const [bob, work] = [await signUp('Bob'), await web.addList('Work')];
    for (const each of [list, work]) await web.share(each, bob, 'editor');
    const [parent] = await web.quick('Filter every! week +Bob +me', { listId: list.id });
    const child = await add('Rinse', { parentId: parent.id, assigneeId: bob.id });
    for (const todo of [parent, child]) {
      await comment(bob, todo, `Vinegar for ${todo.title}`);
      await attach(web, todo, 'manual.txt', todo.title);
    }
    await bob.ok('POST', `/todos/${parent.id}/reminders`, { minutesBefore: 60 });
    await web.ok('POST', `/todos/${parent.id}/reminders`, { minutesBefore: 30 });
    const held = {
      parent: await phone.titled(path, 'Filter'),
      child: await phone.titled(path, 'Rinse'),
    };
    const factsOf = async (todo) => [
      ...['title', 'assigneeId', 'turns', 'turnOf', 'repeat', 'repeatFrom', 'commentCount'].map(
        (name) => todo[name],
      ),
      (await commentsOf(web, todo)).map(({ id: _id, todoId: _todoId, ...rest }) => rest),
      await contentsOf(web, todo),
      ...(await Promise.all(
        [web, bob].map(
          async (user) => (await user.ok('GET', `/todos/${todo.id}/reminders`)).reminders,
        ),
      )),
    ];
    const familyIn = async (each) =>
      (await openTodos(web, each)).sort((a, b) => a.title.localeCompare(b.title));
    const before = await Promise.all((await familyIn(list)).map(factsOf));

    clock.now += 60_000;
    for (const [method, name] of order.map((step) => step.split(' '))) {
      const link = name === 'child' ? ['RELATED-TO:new-parent'] : [];
      const text = byTasksOrg(edited(held[name].text, `UID:new-${name}`, ...link));
      if (method === 'PUT') await phone.put(phone.pathOf(work) + name, text);
      else assert.equal((await phone.send('DELETE', held[name].href)).status, 204);
    }
    const moved = await familyIn(work);
    assert.deepEqual(await Promise.all(moved.map(factsOf)), before);
    assert.deepEqual([moved[0].turns, moved[0].repeatFrom], [[bob.id, web.id], 'completion']);
    assert.deepEqual([moved[1].parentId, await familyIn(list)], [moved[0].id, []]);
    assert.equal(
      valueIn((await phone.get(`${phone.pathOf(work)}parent`)).text, 'uid'),
      'new-parent',
    );
    assert.ok((await web.todos('/search?q=vinegar')).some(({ id }) => id === moved[0].id));
  });

test('a task without CREATED is known by its DTSTAMP, and a mere namesake takes nothing over', async (t) => {
  const { web, phone, path, put, find } = await startInMarch(t);
  const [work, shop] = [await web.addList('Work'), await web.addList('Shop')];
  await put(input('parent'));
  await comment(web, await find('Chores'), 'Soon');
  const namesake = (uid, created) => task(uid, 'SUMMARY:Chores', `CREATED:${created}`);
  await phone.put(`${phone.pathOf(shop)}a`, namesake('a', '20270301T083000Z'));
  await phone.send('DELETE', `${path}chores`);
  await phone.put(`${phone.pathOf(shop)}b`, namesake('b', '20270301T084000Z'));
  await phone.put(`${phone.pathOf(work)}c`, namesake('c', '20270301T080000Z'));
  const countsIn = async (list) =>
    (await openTodos(web, list)).map(({ commentCount }) => commentCount);
  assert.deepEqual([await countsIn(shop), await countsIn(work)], [[0, 0], [1]]);
});

test('a write to an archived list says that it is archived, and the list is not in the home', async (t) => {
  const { web, list, phone, path, put } = await startInMarch(t);
  await put(input('parent'));
  await web.ok('PUT', `/lists/${list.id}/archive`);
  for (const request of [
    ['PUT', `${path}chores`, input('parent')],
    ['PUT', `${path}bag`, input('dated-child')],
    ['DELETE', `${path}chores`],
    ['DELETE', path],
  ]) {
    const { status, text } = await phone.send(...request);
    assert.equal(status, 409);
    assert.match(text, /The list “Home” is archived\. To change it, choose “Bring back”/);
  }
  assert.equal((await phone.send('GET', `${path}chores`)).status, 404);
  const home = await phone.propfind(phone.home, '1', 'd:displayname');
  assert.ok(home.every(({ href }) => href !== path));
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Dav } from '../../support/dav.js';
import { household } from '../../support/household.js';
import { seededRandom } from '../../support/random.js';

async function board(t) {
  const people = await household(t);
  const { owner } = people;
  const { list } = await owner.ok('POST', '/lists', { name: 'Board', starter: 'board' });
  const path = `/lists/${list.id}`;
  const { sections } = await owner.ok('GET', `${path}/sections`);
  const [todo, doing, done] = sections;
  const add = (title, section, fields) =>
    owner.add(title, { listId: list.id, sectionId: section.id, ...fields });
  const nameOf = (id) => sections.find((section) => section.id === id)?.name ?? 'None';
  /** Such as "Doing: Paint", in the manual order. */
  const cards = async () =>
    (await owner.todos(`${path}?sortBy=position`)).map(
      ({ title, status, sectionId }) =>
        `${nameOf(sectionId)}: ${title}${status === 'complete' ? ' ✓' : ''}`,
    );
  return { ...people, list, path, sections, todo, doing, done, add, cards };
}

test('a move into the section completes, and a move out reopens where it is dropped', async (t) => {
  const { owner, todo, doing, done, add, cards } = await board(t);
  const [paint, sand] = [await add('Paint', doing), await add('Sand', todo)];
  const { json } = await owner.put(`/todos/${paint.id}/position`, { sectionId: done.id });
  assert.equal(json.message, 'Moved “Paint” to “Done”. It is done.');
  assert.deepEqual(await cards(), ['To do: Sand', 'Done: Paint ✓']);
  await owner.ok('PUT', `/todos/${paint.id}/position`, { before: sand.id });
  assert.deepEqual(await cards(), ['To do: Paint', 'To do: Sand']);
  await owner.ok('POST', '/undo');
  assert.deepEqual(await cards(), ['To do: Sand', 'Done: Paint ✓']);
  await owner.ok('POST', '/undo');
  assert.deepEqual(await cards(), ['To do: Sand', 'Doing: Paint']);
});

test('a tick by any client moves it there, and reopening returns it to its very place', async (t) => {
  const { owner, list, path, doing, done, add, cards } = await board(t);
  const [, { id }] = [await add('A', doing), await add('B', doing), await add('C', doing)];
  const phone = await Dav.of(owner, 'owner');
  const { href } = await phone.titled(phone.pathOf(list), 'B');
  const bulk = (operation) => owner.ok('POST', '/todos/bulk', { ids: [id], operation });
  for (const [tick, untick] of [
    [
      () => owner.ok('PUT', `/todos/${id}/complete`),
      () => owner.ok('DELETE', `/todos/${id}/complete`),
    ],
    [() => bulk('complete'), () => bulk('reopen')],
    [
      () => owner.ok('PUT', `/todos/${id}`, { sectionId: done.id }),
      () => owner.ok('POST', `${path}/reopen`),
    ],
    [
      () => phone.edit(href, 'STATUS:COMPLETED'),
      () => phone.edit(href, 'STATUS:NEEDS-ACTION', 'COMPLETED', 'PERCENT-COMPLETE'),
    ],
  ]) {
    await tick();
    assert.deepEqual(await cards(), ['Doing: A', 'Doing: C', 'Done: B ✓']);
    await untick();
    assert.deepEqual(await cards(), ['Doing: A', 'Doing: B', 'Doing: C']);
  }
});

test('a repeat’s next occurrence, and a duplicate, start where the done one came from', async (t) => {
  const { owner, doing, done, add, cards } = await board(t);
  const { id } = await add('Report', doing, { dueAt: '2031-03-12', repeat: 'every week' });
  await owner.ok('PUT', `/todos/${id}/position`, { sectionId: done.id });
  assert.deepEqual(await cards(), ['Doing: Report', 'Done: Report ✓']);
  await owner.ok('DELETE', `/todos/${id}/complete`);
  assert.deepEqual(await cards(), ['Doing: Report']);
  await owner.ok('PUT', `/todos/${id}/complete`);
  await owner.ok('POST', `/todos/${id}/duplicate`);
  assert.deepEqual(await cards(), ['Doing: Report', 'Doing: Report', 'Done: Report ✓']);
});

test('marking a section takes over from the other, settles the todos, and is undone whole', async (t) => {
  const { owner, path, todo, doing, add, cards } = await board(t);
  const { id } = await add('Sand', todo, { status: 'complete' });
  await add('Paint', doing);
  const before = await cards();
  const marks = async () =>
    (await owner.ok('GET', `${path}/sections`)).sections.map(({ completes }) => completes);
  const { json } = await owner.put(`${path}/sections/${doing.id}`, { completes: true });
  assert.equal(
    json.message,
    '“Doing” now holds what is done. “Done” no longer does. Completed the 1 todo in it. Moved 1 done todo there.',
  );
  assert.deepEqual(await marks(), [false, true, false]);
  assert.deepEqual((await cards()).sort(), ['Doing: Paint ✓', 'Doing: Sand ✓']);
  assert.equal((await owner.ok('DELETE', `/todos/${id}/complete`)).todo.sectionId, todo.id);
  await owner.ok('POST', '/undo');
  await owner.ok('POST', '/undo');
  assert.deepEqual([await marks(), await cards()], [[false, false, true], before]);
});

test('its todos stay done when the section is deleted or unmarked, or they leave the list', async (t) => {
  const { owner, home, path, doing, done, add, cards } = await board(t);
  const [, b] = [await add('A', done), await add('B', done)];
  assert.equal(
    (await owner.ok('PUT', `/todos/${b.id}`, { listId: home.id })).todo.status,
    'complete',
  );
  await owner.ok('DELETE', `${path}/sections/${done.id}`);
  assert.deepEqual(await cards(), ['None: A ✓']);
  await owner.ok('POST', '/undo');
  await owner.ok('PUT', `${path}/sections/${done.id}`, { completes: false });
  await add('C', doing, { status: 'complete' });
  assert.deepEqual(await cards(), ['Doing: C ✓', 'Done: A ✓']);
});

test('after any changes, a top todo is done exactly when it is in the section', async (t) => {
  const { owner, home, list, path, sections, done, add } = await board(t);
  const random = seededRandom(31);
  const any = (items) => items[Math.floor(random() * items.length)];
  for (const [at, repeat] of [null, null, null, 'daily', 'daily'].entries())
    await add(`Card ${at}`, sections[0], { dueAt: '2031-03-12', repeat });
  const changes = [
    ({ id }) => owner.put(`/todos/${id}/complete`),
    ({ id }) => owner.delete(`/todos/${id}/complete`),
    ({ id }) => owner.put(`/todos/${id}/position`, { sectionId: any(sections).id }),
    ({ id }, other) => owner.put(`/todos/${id}/position`, { before: other.id }),
    ({ id }) => owner.put(`/todos/${id}/position`, { move: any(['in', 'out']) }),
    ({ id }) => owner.put(`/todos/${id}`, { listId: any([home, list, list]).id }),
    ({ id }) => owner.post(`/todos/${id}/duplicate`),
    () => owner.post('/undo'),
  ];
  for (let step = 0; step < 120; step += 1) {
    const all = await owner.todos('/todos?subTodos=true&sortBy=id');
    if (all.length === 0) await add('Another', sections[0]);
    else assert.ok((await any(changes)(any(all), any(all))).status < 500);
    for (const { status, sectionId } of await owner.todos(path))
      assert.equal(status === 'complete', sectionId === done.id, `step ${step}`);
  }
});

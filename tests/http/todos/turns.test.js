import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { calendarOf, Dav, valueIn, vtodo } from '../../support/dav.js';
import { historyOn, household } from '../../support/household.js';

async function chores(t) {
  const people = await household(t);
  const { owner, editor, viewer, home } = people;
  const [bins] = await owner.quick('Bins every tuesday +editor +owner +viewer', {
    listId: home.id,
  });
  const names = new Map([
    [owner.id, 'owner'],
    [editor.id, 'editor'],
    [viewer.id, 'viewer'],
  ]);
  const open = async () => {
    const [only, ...others] = await owner.todos(`/lists/${home.id}?status=incomplete`);
    assert.deepEqual(others, []);
    return only;
  };
  /** The open occurrence, such as "03-18 editor". */
  const now = async () => {
    const { dueAt, assigneeId } = await open();
    return `${dueAt.slice(5)} ${names.get(assigneeId)}`;
  };
  const tick = async (client = owner) => client.put(`/todos/${(await open()).id}/complete`);
  return { ...people, bins, open, now, tick };
}

test('a repeat with several names goes round in that order, whoever ticks', async (t) => {
  const { owner, editor, viewer, home, bins, now, tick } = await chores(t);
  assert.deepEqual([bins.title, bins.turns], ['Bins', [editor.id, owner.id, viewer.id]]);
  assert.match((await editor.browser.get(`/lists/${home.id}`)).text, /Your turn/);
  assert.doesNotMatch((await owner.browser.get(`/lists/${home.id}`)).text, /Your turn/);
  assert.match(
    wordsOf((await viewer.browser.get(`/todos/${bins.id}`)).text),
    /editor, owner, viewer\s*Tue 25 Mar: owner\s*Tue 1 Apr: viewer\s*Tue 8 Apr: editor/,
  );
  const seen = [await now()];
  assert.match(
    (await tick()).json.message,
    /^Completed “Bins”\. The next turn is yours\. Next due Tue 25 Mar\.$/,
  );
  for (const client of [editor, editor]) seen.push(await now(), (await tick(client)).status);
  assert.deepEqual(
    [...seen, await now()],
    ['03-18 editor', '03-25 owner', 200, '04-01 viewer', 200, '04-08 editor'],
  );
});

test('without a repeat, or with a name that is no member’s, the words stay in the title', async (t) => {
  const { owner, home } = await household(t);
  const [once, odd] = await owner.quick('Bins +editor +owner\nBins daily +editor +nobody', {
    listId: home.id,
  });
  assert.deepEqual([once.title, once.assigneeId, once.turns], ['Bins +editor', owner.id, []]);
  assert.deepEqual([odd.title.includes('+nobody'), odd.turns], [true, []]);
});

test('Skip keeps the turn, and assigning by hand is for that one date', async (t) => {
  const { owner, viewer, bins, open, now, tick } = await chores(t);
  await owner.ok('PUT', `/todos/${bins.id}/skip`);
  assert.equal(await now(), '03-25 editor');
  await owner.ok('PUT', `/todos/${bins.id}`, { ...(await open()), assigneeId: viewer.id });
  assert.equal(await now(), '03-25 viewer');
  await owner.ok('PUT', `/todos/${bins.id}/skip`);
  assert.equal(await now(), '04-01 editor');
  await owner.ok('PUT', `/todos/${bins.id}`, { assigneeId: viewer.id });
  await tick();
  assert.equal(await now(), '04-08 owner');
});

test('Undo and reopening give the turn back', async (t) => {
  const { owner, bins, now, tick } = await chores(t);
  for (const takeBack of [
    () => owner.ok('POST', '/undo'),
    () => owner.ok('DELETE', `/todos/${bins.id}/complete`),
  ]) {
    await tick();
    assert.equal(await now(), '03-25 owner');
    await takeBack();
    assert.equal(await now(), '03-18 editor');
  }
});

test('the order is edited, and only members of a repeat’s list can be in it', async (t) => {
  const { owner, editor, viewer, stranger, bins, add, open, now, tick } = await chores(t);
  const edit = async (fields, id = bins.id) => (await owner.put(`/todos/${id}`, fields)).json;
  assert.equal(
    (await edit({ turns: [owner.id, editor.id, viewer.id] })).message,
    '“Bins” now goes in turns: editor, viewer, owner.',
  );
  assert.ok(
    (await historyOn(owner, `/todos/${bins.id}`)).includes(
      'owner set the order of turns: owner, editor, viewer.',
    ),
  );
  await edit({ turnOf: viewer.id });
  assert.equal(await now(), '03-18 viewer');
  assert.match((await edit({ turns: [owner.id, stranger.id] })).errors.turns, /Only members/);
  assert.match((await edit({ turnOf: stranger.id })).errors.turnOf, /one of those/);
  assert.match(
    (await edit({ turns: [owner.id] }, (await add('Once', { status: 'complete' })).id)).errors
      .turns,
    /Only a repeating/,
  );
  await tick();
  const { id } = await open();
  assert.deepEqual((await edit({ repeat: null }, id)).payload.todo.turns, []);
  await owner.ok('POST', '/undo');
  const { turns, assigneeId } = (await edit({ listId: (await owner.addList('Own')).id }, id))
    .payload.todo;
  assert.deepEqual([turns, assigneeId], [[owner.id], owner.id]);
});

test('a member who leaves drops out, and the next has their turn', async (t) => {
  const { owner, editor, viewer, home, open, now, tick } = await chores(t);
  await editor.ok('DELETE', `/lists/${home.id}/members/${editor.id}`);
  assert.deepEqual([await now(), (await open()).turns], ['03-18 owner', [owner.id, viewer.id]]);
  await tick();
  await tick();
  assert.equal(await now(), '04-01 owner');
  await owner.ok('DELETE', `/lists/${home.id}/members/${viewer.id}`);
  await owner.ok('POST', '/undo');
  assert.deepEqual([await now(), (await open()).turns], ['03-25 owner', [owner.id]]);
});

test('an app passes the turn once, in each of the ways that apps tick a repeat', async (t) => {
  const { owner, home, now } = await chores(t);
  const phone = await Dav.of(owner, 'owner');
  const served = async () =>
    (await phone.query(phone.pathOf(home))).find(({ text }) => !text.includes('COMPLETED'));
  const href = async () => (await served()).href;
  await phone.edit(await href(), 'STATUS:COMPLETED');
  assert.equal(await now(), '03-25 owner');
  await phone.edit(await href(), 'DUE;VALUE=DATE:20310401', 'DTSTART');
  assert.equal(await now(), '04-01 viewer');
  await phone.edit(await href(), 'SUMMARY:Bins out');
  assert.equal(await now(), '04-01 viewer');
  const uid = valueIn((await served()).text, 'uid');
  const dates = ['SUMMARY:Bins out', 'DTSTART;VALUE=DATE:20310401', 'DUE;VALUE=DATE:20310401'];
  const ticked = calendarOf(
    ...vtodo(uid, ...dates, 'RRULE:FREQ=WEEKLY;BYDAY=TU'),
    ...vtodo(uid, ...dates, 'RECURRENCE-ID;VALUE=DATE:20310401', 'STATUS:COMPLETED'),
  );
  await phone.put(await href(), ticked);
  await phone.put(await href(), ticked);
  assert.equal(await now(), '04-08 editor');
  await phone.edit(await href(), 'DUE;VALUE=DATE:20310409', 'DTSTART');
  assert.equal(await now(), '04-09 editor');
});

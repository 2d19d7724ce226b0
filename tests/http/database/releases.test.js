import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { migrationNames } from '../../../server/database/migrate.ts';
import { load } from '../../releases/dumps.js';
import { roundAt } from '../../support/receivers.js';
import { scratchDatabase } from '../../support/scratch.js';
import { PASSWORD, startServer } from '../../support/server.js';

for (const schema of migrationNames) {
  const kept = (name) =>
    readFileSync(new URL(`../../releases/${schema}/${name}`, import.meta.url), 'utf8');

  test(`a database of the schema ${schema} opens with everything in it`, async (t) => {
    const { session, token, invite, answers } = JSON.parse(kept('answers.json'));
    const { api, visitor } = await startServer(t, {
      TICKLIST_DATABASE: await load(await scratchDatabase(), kept),
    });
    api.jar.session = session;
    // A later version may add fields to an answer.
    for (const [path, payload] of Object.entries(answers))
      assert.partialDeepStrictEqual(await api.ok('GET', path), payload, path);
    assert.partialDeepStrictEqual(
      (await api.get('/export')).json.todos,
      JSON.parse(kept('export.json')).todos,
    );
    assert.equal(
      await visitor()
        .with({ authorization: `Bearer ${token}` })
        .status('GET', '/todos/1'),
      200,
    );
    for (const { url, size } of answers['/todos/2/attachments']?.attachments ?? [])
      assert.equal((await api.get(url)).bytes.length, size);
    // An upgrade invents no history.
    if (!('/todos/2/activity' in answers))
      assert.deepEqual((await api.ok('GET', '/todos/2/activity')).activity, []);
    assert.equal(await visitor().status('GET', `/join/${invite}`), 200);
    assert.deepEqual(await (await visitor().logIn('Member', PASSWORD)).titles(), [
      'Café at the corner',
      ...(schema === '0001-initial' ? [] : ['From a phone']),
    ]);
    await api.with({ 'idempotency-key': 'kept' }).ok('DELETE', '/todos/4');
    await api.ok('POST', '/undo');
    assert.equal((await api.todo(4)).title, 'Binned');
    await api.add('Still takes new ones', { labels: ['money'] });
  });

  test(`a JSON export of the schema ${schema} imports whole`, async (t) => {
    const { api } = await startServer(t);
    await api.import(kept('export.json'));
    const local = new Set([
      'id',
      'ownId',
      'todoId',
      'parentId',
      'sectionId',
      'position',
      'listId',
      'version',
      'assignee',
      'assigneeId',
      // Only the zip export has the files themselves.
      'attachments',
      'attachmentCount',
    ]);
    const portable = JSON.parse(kept('export.json'), (name, value) =>
      local.has(name) ? undefined : value,
    );
    assert.partialDeepStrictEqual(await api.wholeTodos(), portable.todos);
  });
}

test('an app’s alarm that the release 0002-outline would ring at midnight rings in the morning', async (t) => {
  const midnight = Date.parse('2031-05-01T00:00+02:00');
  const kept = (name) =>
    readFileSync(new URL(`../../releases/0002-outline/${name}`, import.meta.url), 'utf8')
      .replaceAll('"minutesBefore":555', '"minutesBefore":540')
      .replaceAll('-PT15M', 'PT0S')
      .replaceAll(String(midnight - 15 * 60_000), String(midnight));
  const server = await startServer(t, {
    TICKLIST_DATABASE: await load(await scratchDatabase(), kept),
  });
  const { api } = server;
  api.jar.session = JSON.parse(kept('answers.json')).session;
  const { reminders } = await api.ok('GET', '/todos/10/reminders');
  assert.deepEqual(
    reminders.map(({ at }) => at),
    ['2031-05-01T09:00:00+02:00'],
  );
  assert.equal((await api.get('/export?format=ics')).text.match(/^TRIGGER.*:PT0S/gm).length, 1);
  const rung = [];
  for (const time of ['08:59', '09:00']) {
    await roundAt(server, `2031-05-01T${time}+02:00`);
    const rows = await server.query(
      `select 1 from notifications where todo_id = 10 and kind = 'reminder'`,
    );
    rung.push(rows.length);
  }
  assert.deepEqual(rung, [0, 1]);
});

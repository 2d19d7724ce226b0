import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';
import { zipOf } from '../../support/archives.js';
import { hiddenField } from '../../support/client.js';
import { launch, runCommand } from '../../support/command.js';
import { attach, contentsOf, filesOf, formOf, picture } from '../../support/files.js';
import { comment, commentsOf } from '../../support/household.js';
import { postgresOnly, scratchDatabase, scratchFile, sqliteOnly } from '../../support/scratch.js';
import { startServer } from '../../support/server.js';

const MB = 1024 * 1024;

async function run(database, ...args) {
  const { code, stderr } = await runCommand([...args, '--database', database]);
  assert.equal(code, 0, stderr);
}

/** A stopped install with one file of several chunks. */
async function withFile(t, settings) {
  const { api, stop, database } = await startServer(t, settings);
  const [todo, bytes] = [await api.add('Kept'), randomBytes(3 * MB)];
  await attach(api, todo, 'kept.bin', bytes);
  await stop();
  async function checkIn(TICKLIST_DATABASE) {
    const other = await startServer(t, { TICKLIST_DATABASE });
    assert.deepEqual(await contentsOf(other.api, todo), [['kept.bin', bytes]]);
  }
  return { database, checkIn };
}

test('a zip export brings back todos, comments and files, by a preview too, and only once', async (t) => {
  const { signUp, query } = await startServer(t);
  const [owner, other] = [await signUp('Owner'), await signUp('Other')];
  const todo = await owner.add('Boiler');
  const sub = {
    id: (await owner.ok('POST', `/todos/${todo.id}/subtodos`, { title: 'Call' })).subTodo.ownId,
  };
  await attach(owner, todo, 'Фото: 1.png', await picture(9, 9).png().toBuffer());
  for (const content of ['One', 'Two']) await attach(owner, todo, 'same.txt', content);
  await attach(owner, sub, 'again.txt', 'One');
  await comment(owner, todo, 'Loud');
  const { bytes: zip, headers } = await owner.get('/export?format=zip');
  assert.equal(headers['content-type'], 'application/zip');
  const { text } = await other.browser.upload(zip, { dryRun: 'true' });
  assert.match(text, /They have 4 files\.\s[^]*Files: <\/i>3<[^]*Comments: <\/i>1</);
  const confirmed = formOf();
  confirmed.set('packed', hiddenField(text, 'packed'));
  assert.deepEqual((await other.ok('POST', '/import', confirmed)).import.warnings, []);
  const [copy] = await other.wholeTodos();
  assert.deepEqual(await contentsOf(other, copy), await contentsOf(owner, todo));
  assert.deepEqual(
    await contentsOf(other, { id: copy.subTodos[0].ownId }),
    await contentsOf(owner, sub),
  );
  assert.equal(await other.status('GET', `${(await filesOf(other, copy))[0].url}?size=small`), 200);
  assert.equal((await commentsOf(other, copy))[0].text, 'Loud');
  assert.deepEqual(
    [(await other.import(zip)).attachments, (await query('select hash from files')).length],
    [0, 3],
  );
  await other.ok('POST', '/undo');
  const { attachments, warnings } = await other.import((await owner.get('/export')).text);
  assert.deepEqual([attachments, warnings.length], [0, 4]);
  assert.match(warnings[0].message, /is left out\. Only the zip export has files\./);
});

test('a zip that is larger than other imports may be comes in, unless it passes the quota', async (t) => {
  const { api } = await startServer(t);
  const todo = await api.add('Films');
  for (const name of ['a', 'b', 'c']) await attach(api, todo, `${name}.bin`, randomBytes(18 * MB));
  const { bytes: zip } = await api.get('/export?format=zip');
  const tight = await startServer(t, { TICKLIST_QUOTA_MB: '50' });
  const refused = await tight.api.upload(zip);
  assert.deepEqual([refused.status, await tight.query('select hash from files')], [413, []]);
  assert.match(refused.json.message, /can take 50 MB in all/);
  const roomy = (await startServer(t)).api;
  assert.match(
    (await roomy.browser.upload(zip, { dryRun: 'true' })).text,
    /3 files[^]*choose it once more/,
  );
  assert.equal((await roomy.import(zip)).attachments, 3);
  assert.deepEqual(await contentsOf(roomy, todo), await contentsOf(api, todo));
});

test('Vikunja’s files come in, and one that is missing or too large is named in the description', async (t) => {
  const { api } = await startServer(t, { TICKLIST_FILE_MB: '1' });
  const attachments = ['there.txt', 'missing.txt', 'large.bin'].map((name, at) => ({
    file: { id: at + 1, name, mime: 'text/plain' },
  }));
  const tasks = [{ id: 1, title: 'Task', done: false, due_date: '', done_at: '', attachments }];
  const data = JSON.stringify([{ id: 1, title: 'Project', tasks }]);
  await api.import(
    zipOf({
      'data.json': data,
      VERSION: 'v1',
      'files/1': 'There',
      'files/3': Buffer.alloc(MB + 1),
    }),
  );
  const [todo] = await api.todos();
  assert.deepEqual(await contentsOf(api, todo), [['there.txt', Buffer.from('There')]]);
  assert.match(todo.description, /not imported\): missing.txt[^]*not imported\): large.bin/);
});

test('the command line exports and imports files', async (t) => {
  const { database, checkIn } = await withFile(t);
  const [zip, target] = [`${scratchFile()}.zip`, await scratchDatabase()];
  writeFileSync(
    zip,
    await buffer(launch(['export', '--format', 'zip', '--database', database], {}).stdout),
  );
  await run(target, 'import', zip);
  await checkIn(target);
});

test('a backup has the files', sqliteOnly, async (t) => {
  const { database, checkIn } = await withFile(t);
  const [backup, target] = [scratchFile(), scratchFile()];
  await run(database, 'backup', backup);
  await run(target, 'restore', backup);
  await checkIn(target);
});

test(
  'copy-to takes the files, and every process on PostgreSQL has them',
  postgresOnly,
  async (t) => {
    const { database, checkIn } = await withFile(t, { TICKLIST_DATABASE: scratchFile() });
    const url = await scratchDatabase();
    await run(database, 'copy-to', url);
    await checkIn(url);
    await checkIn(url);
  },
);

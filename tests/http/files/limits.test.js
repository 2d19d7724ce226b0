import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { startProcess } from '../../support/command.js';
import {
  attach,
  contentsOf,
  filesOf,
  multipartRound,
  picture,
  sendFiles,
} from '../../support/files.js';
import { scratchDatabase, scratchFolder, sqliteOnly } from '../../support/scratch.js';
import { startServer } from '../../support/server.js';

const MB = 1024 * 1024;
const SMALL = { TICKLIST_FILE_MB: '1', TICKLIST_QUOTA_MB: '2' };

/** An upload that has sent these bytes, and has not ended. */
function begin(url, { id }, bytes) {
  const { type, start } = multipartRound('slow.bin');
  const headers = { 'content-type': type, accept: 'application/json' };
  const sending = request(`${url}/todos/${id}/attachments`, { method: 'POST', headers });
  sending.on('error', () => {}).write(start);
  return Object.assign(sending, { sent: new Promise((resolve) => sending.write(bytes, resolve)) });
}

test('a file of just the limit is taken, and one past it is refused before its end', async (t) => {
  const { api, url, query } = await startServer(t, SMALL);
  const todo = await api.add('Limits');
  const sending = begin(url, todo, Buffer.alloc(MB + 1000));
  const [answer] = await once(sending, 'response');
  assert.deepEqual(
    [answer.statusCode, JSON.parse(await text(answer)).message],
    [413, '“slow.bin” is too large. A file can have up to 1 MB.'],
  );
  sending.destroy();
  const refused = await sendFiles(
    api.browser,
    todo,
    ['fine.txt', 'Fine'],
    ['big.bin', randomBytes(MB + 1)],
  );
  assert.equal(refused.status, 413);
  assert.match(refused.text, /id="new-attachment-form"[^]*up to 1 MB/);
  assert.deepEqual(await query('select hash from files'), []);
  assert.equal((await attach(api, todo, 'just.bin', randomBytes(MB))).size, MB);
});

test('a quota counts each of a user’s files once, and deleting makes room', async (t) => {
  const { signUp, query } = await startServer(t, SMALL);
  const [owner, other] = [await signUp('Owner'), await signUp('Other')];
  const todo = await owner.add('Quota');
  const another = () => sendFiles(owner, todo, ['more.bin', randomBytes(MB)]);
  const first = await attach(owner, todo, 'first.bin', randomBytes(MB));
  await owner.ok('POST', `/todos/${todo.id}/duplicate`);
  const both = await Promise.all([another(), another()]);
  assert.deepEqual(
    both.map(({ status }) => status).sort((a, b) => a - b),
    [201, 413],
  );
  const before = await query('select hash from files');
  assert.match((await another()).json.errors.file, /can take 2 MB in all, and take 2 MB now/);
  assert.deepEqual(await query('select hash from files'), before);
  assert.deepEqual((await owner.ok('GET', '/settings/account')).files, {
    usedBytes: 2 * MB,
    quotaBytes: 2 * MB,
  });
  assert.match(
    (await owner.browser.get('/settings/account')).text,
    /Your files take 2 MB of 2 MB\./,
  );
  await attach(other, await other.add('Own'), 'own.bin', randomBytes(MB));
  const statuses = [];
  for (let round = 0; round < 3; round += 1) {
    const last = (await filesOf(owner, todo)).at(-1);
    if (last.id !== first.id) await owner.ok('DELETE', last.url);
    statuses.push((await another()).status);
  }
  // What is kept for Undo cannot grow without end.
  assert.deepEqual([statuses[0], statuses[2]], [201, 413]);
});

test('no file, an empty one, a cut-off one and the 101st are refused, and nothing is kept', async (t) => {
  const { api, url, query } = await startServer(t);
  const todo = await api.add('Refusals');
  const path = `/todos/${todo.id}/attachments`;
  assert.match((await sendFiles(api, todo, ['', ''])).json.errors.file, /^Choose a file/);
  assert.match((await api.post(path, { file: 'words' })).json.errors.file, /-F file=@/);
  assert.match(
    (await sendFiles(api, todo, ['a.txt', 'a'], ['b.txt', ''])).json.errors.file,
    /“b.txt” is empty/,
  );
  const { type, start } = multipartRound('half.bin');
  const cut = await api
    .with({ 'content-type': type, accept: 'application/json' })
    .post(path, `${start}half`);
  assert.deepEqual(
    [cut.status, cut.json.message],
    [400, 'The body could not be read. It is cut off or malformed.'],
  );
  const dropped = begin(url, todo, randomBytes(MB));
  await dropped.sent;
  dropped.destroy();
  const many = (length) => Array.from({ length }, (_, at) => [`${at}.txt`, 'Same']);
  assert.match((await sendFiles(api, todo, ...many(101))).json.errors.file, /at most 100 files/);
  assert.deepEqual(await query('select hash from files'), []);
  assert.equal((await sendFiles(api, todo, ...many(100))).status, 201);
  assert.equal((await sendFiles(api, todo, ...many(1))).status, 400);
});

test(
  'a full disk is a 503 that adds nothing, and the same file goes in when there is room',
  sqliteOnly,
  async (t) => {
    const { api, query } = await startServer(t);
    const [todo, bytes] = [await api.add('Full'), randomBytes(3 * MB)];
    const [{ page_count: pages }] = await query('pragma page_count');
    await query(`pragma max_page_count = ${pages + 400}`);
    const { status, json } = await sendFiles(api, todo, ['big.bin', bytes]);
    assert.deepEqual([status, await filesOf(api, todo)], [503, []]);
    assert.match(json.message, /disk .* is full/);
    await query('pragma max_page_count = 1000000');
    await attach(api, todo, 'big.bin', bytes);
    assert.deepEqual(await contentsOf(api, todo), [['big.bin', bytes]]);
  },
);

test('after a kill a file is whole or absent, and no temporary file stays', async (t) => {
  const [database, env, bytes] = [
    await scratchDatabase(),
    { TMPDIR: scratchFolder() },
    randomBytes(20 * MB),
  ];
  const first = await startProcess(t, database, { env });
  const todo = await first.api.add('Killed');
  await attach(first.api, todo, 'before.txt', 'Before');
  const [halfway, whole] = [begin(first.url, todo, bytes), begin(first.url, todo, bytes)];
  await halfway.sent;
  await new Promise((resolve) => whole.end(multipartRound().end, resolve));
  await first.stop('SIGKILL');
  assert.deepEqual(readdirSync(env.TMPDIR), []);
  const { api } = await startProcess(t, database, { env });
  await attach(api, todo, 'slow.bin', bytes);
  const [before, ...others] = await contentsOf(api, todo);
  assert.deepEqual(before, ['before.txt', Buffer.from('Before')]);
  assert.ok(others.length > 0 && others.every(([, content]) => content.equals(bytes)));
});

test('without the image library a picture is kept and shown, with no thumbnail', async (t) => {
  const env = { NODE_OPTIONS: `--import=${import.meta.resolve('../../support/without-sharp.js')}` };
  const { api } = await startProcess(t, await scratchDatabase(), { env });
  const [todo, photo] = [await api.add('Bare'), await picture(9, 9).png().toBuffer()];
  const { url } = await attach(api, todo, 'photo.png', photo);
  const { headers, bytes } = await api.get(url);
  assert.deepEqual([headers['content-type'], bytes], ['image/png', photo]);
  assert.equal(await api.status('GET', `${url}?size=small`), 404);
  assert.match((await api.browser.get(`/todos/${todo.id}`)).text, /<bdi>photo.png<\/bdi>/);
});

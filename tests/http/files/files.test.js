import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { test } from 'node:test';
import sharp from 'sharp';
import { cleanUp } from '../../../server/jobs/clean-up.ts';
import { Dav } from '../../support/dav.js';
import { attach, contentsOf, filesOf, formOf, picture, sendFiles } from '../../support/files.js';
import { activityOf, historyOn, household } from '../../support/household.js';
import { DAY, startServer } from '../../support/server.js';

const stored = async (query) => (await query('select count(*) as count from files'))[0].count;

test('several files are added, listed, counted, found and downloaded whole', async (t) => {
  const { editor, viewer, add } = await household(t);
  const [todo, large] = [await add('Boiler'), randomBytes(1_400_000)];
  const made = await sendFiles(
    editor,
    todo,
    ['Warranty.txt', 'Two years', 'text/plain'],
    ['data.bin', large],
  );
  const [first] = made.payload.attachments;
  assert.deepEqual([made.status, made.headers.location], [201, first.url]);
  assert.deepEqual(first, {
    id: first.id,
    name: 'Warranty.txt',
    type: 'text/plain',
    size: 9,
    url: `/todos/${todo.id}/attachments/${first.id}`,
  });
  assert.deepEqual(await contentsOf(viewer, todo), [
    ['Warranty.txt', Buffer.from('Two years')],
    ['data.bin', large],
  ]);
  assert.deepEqual(await viewer.todo(todo.id), { ...todo, attachmentCount: 2 });
  assert.deepEqual(await viewer.titles('/search?q=warran'), ['Boiler']);
  assert.match((await viewer.browser.get('/todos')).text, /<i>Files: <\/i>2</);
  assert.match((await viewer.browser.get(`/todos/${todo.id}`)).text, /BIN · 1.3 MB/);
});

test('a file downloads under its own name in any script, and without its folders', async (t) => {
  const { api } = await startServer(t);
  const todo = await api.add('Names');
  for (const [sent, kept] of [
    ['Käse.txt'.normalize('NFD'), 'Käse.txt'],
    ['領収書 😀.pdf', '領収書 😀.pdf'],
    ['a "b"; 100%.txt', 'a "b"; 100%.txt'],
    ['../../etc/passwd', 'passwd'],
    ['photo\u202egpj.exe', 'photogpj.exe'],
    [`${'long'.repeat(100)}.pdf`, `${'long'.repeat(49)}.pdf`],
  ]) {
    const { name, url } = await attach(api, todo, sent, 'x');
    const header = (await api.get(url)).headers['content-disposition'];
    const [, encoded] = /filename\*=UTF-8''(.*)/.exec(header) ?? [];
    assert.equal(name, kept);
    assert.equal(
      encoded ? decodeURIComponent(encoded) : JSON.parse(header.split('filename=')[1]),
      kept,
    );
    assert.match(header, /^attachment; [ -~]+$/);
  }
});

test('only a raster picture, known by its bytes, is shown in place', async (t) => {
  const { api } = await startServer(t);
  const todo = await api.add('Kinds');
  const svg = '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>';
  const DOWNLOAD = ['attachment', 'application/octet-stream', 404];
  for (const [file, expected] of [
    [
      ['notes.txt', await picture(9, 9).png().toBuffer(), 'text/html'],
      ['inline', 'image/png', 200],
    ],
    [['logo.svg', svg, 'image/svg+xml'], DOWNLOAD],
    [['logo.png', `<?xml version="1.0"?>${svg}`, 'image/png'], DOWNLOAD],
    [['page.jpg', '<!doctype html><script>alert(1)</script>', 'image/jpeg'], DOWNLOAD],
    [['page.html', '<h1>Hello</h1>', 'text/html'], DOWNLOAD],
    [['code.js', 'alert(1)', 'text/javascript'], DOWNLOAD],
    [
      ['bill', '%PDF-1.4\n%%EOF'],
      ['attachment', 'application/pdf', 404],
    ],
  ]) {
    const { url } = await attach(api, todo, ...file);
    const { headers } = await api.browser.get(url);
    const found = [headers['content-disposition'].split(';')[0], headers['content-type']];
    assert.deepEqual([...found, await api.status('GET', `${url}?size=small`)], expected, url);
    assert.equal(headers['x-content-type-options'], 'nosniff');
  }
});

test('a thumbnail is upright and has no location, and a damaged or huge picture is kept without one', async (t) => {
  const { api } = await startServer(t);
  const todo = await api.add('Pictures');
  const photo = await picture(1200, 600)
    .withExif({ IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 0/1' } })
    .withMetadata({ orientation: 6 })
    .jpeg()
    .toBuffer();
  const { url } = await attach(api, todo, 'photo.jpg', photo);
  const { width, height, exif, xmp } = await sharp(
    (await api.get(`${url}?size=small`)).bytes,
  ).metadata();
  assert.deepEqual([width, height, exif, xmp], [160, 320, undefined, undefined]);
  const huge = await picture(10_000, 10_000).png({ compressionLevel: 1 }).toBuffer();
  for (const bytes of [photo.subarray(0, 200), huge]) {
    const { json, payload } = await sendFiles(api, todo, ['bad.jpg', bytes]);
    assert.match(json.message, /No preview could be made of “bad.jpg”\.$/);
    assert.equal(await api.status('GET', `${payload.attachments[0].url}?size=small`), 404);
    assert.deepEqual((await api.get(payload.attachments[0].url)).bytes, bytes);
  }
});

test('ranges and ETags work, and a former member gets a 404 even for what they have kept', async (t) => {
  const { owner, editor, home, add } = await household(t);
  const [todo, other, bytes] = [await add('Film'), await editor.add('Own'), randomBytes(600_000)];
  const { id, url } = await attach(owner, todo, 'film.bin', bytes);
  const { etag } = (await editor.get(url)).headers;
  for (const [range, start, end] of [
    ['0-0', 0, 1],
    ['262143-524288', 262_143, 524_289],
    ['599990-', 599_990, 600_000],
    ['-5', 599_995, 600_000],
    ['5-9999999', 5, 600_000],
  ]) {
    const part = await editor.with({ range: `bytes=${range}`, 'accept-encoding': 'gzip' }).get(url);
    assert.deepEqual(
      [part.status, part.headers['content-range']],
      [206, `bytes ${start}-${end - 1}/600000`],
    );
    assert.deepEqual(part.bytes, bytes.subarray(start, end));
  }
  const statusWith = (headers) => editor.with(headers).status('GET', url);
  assert.equal(await statusWith({ range: 'bytes=600000-' }), 416);
  for (const range of ['bytes=0-1,5-6', 'bytes=9-2', 'lines=1-2'])
    assert.equal(await statusWith({ range }), 200);
  assert.equal(await statusWith({ range: 'bytes=0-1', 'if-range': '"other"' }), 200);
  assert.equal(await statusWith({ 'if-none-match': etag }), 304);
  for (const method of ['GET', 'DELETE'])
    assert.equal(await editor.status(method, `/todos/${other.id}/attachments/${id}`), 404);
  await owner.ok('DELETE', `/lists/${home.id}/members/${editor.id}`);
  assert.equal(await statusWith({ 'if-none-match': etag }), 404);
});

test('adding and deleting are in the history and can be undone, and a repeated upload adds once', async (t) => {
  const { owner, editor, add } = await household(t);
  const todo = await add('Boiler');
  const keyed = editor.with({ 'idempotency-key': 'once' });
  const file = await attach(keyed, todo, 'bill.txt', '48.90');
  assert.deepEqual(await attach(keyed, todo, 'bill.txt', '48.90'), file);
  await owner.ok('DELETE', file.url);
  assert.deepEqual(
    [await editor.status('GET', file.url), await editor.titles('/search?q=bill')],
    [404, []],
  );
  await owner.ok('POST', '/undo');
  assert.deepEqual(await filesOf(editor, todo), [file]);
  await editor.ok('POST', '/undo');
  assert.deepEqual(await filesOf(editor, todo), []);
  assert.deepEqual((await historyOn(owner, `/todos/${todo.id}`)).slice(1), [
    'editor added the file “bill.txt”.',
    'owner deleted the file “bill.txt”.',
    'owner added the file “bill.txt”.',
    'editor deleted the file “bill.txt”.',
  ]);
  assert.equal((await activityOf(owner, `/todos/${todo.id}`))[1].type, 'attachment.created');
});

test('files follow their todo everywhere, share their bytes, and are left alone by CalDAV', async (t) => {
  const { owner, home, add, query } = await household(t);
  const todo = await add('Rent', { dueAt: '2031-03-12', repeat: 'every month' });
  const [path, expected] = [`/todos/${todo.id}`, [['lease.txt', Buffer.from('Lease')]]];
  await attach(owner, todo, 'lease.txt', 'Lease');
  const dav = await Dav.of(owner, 'owner');
  await dav.edit((await dav.sync(dav.pathOf(home)))[0].href, 'SUMMARY:Pay the rent');
  await owner.ok('PUT', path, { listId: (await owner.addList('Money')).id });
  await owner.ok('DELETE', path);
  await owner.ok('PUT', `${path}/restore`);
  const { todo: copy } = await owner.ok('POST', `${path}/duplicate`);
  const { nextTodo } = await owner.ok('PUT', `${path}/complete`);
  // Reopening removes the next occurrence, and Undo brings it back.
  await owner.ok('DELETE', `${path}/complete`);
  await owner.ok('POST', '/undo');
  for (const each of [todo, copy, nextTodo])
    assert.deepEqual(await contentsOf(owner, each), expected);
  await owner.ok('DELETE', (await filesOf(owner, copy))[0].url);
  assert.deepEqual([await contentsOf(owner, todo), await stored(query)], [expected, 1]);
  await attach(owner, nextTodo, 'april.txt', 'April');
  await owner.ok('DELETE', `${path}/complete`);
  assert.equal((await filesOf(owner, nextTodo)).length, 2);
});

test('the sweep takes a file once neither the trash nor Undo can bring it back', async (t) => {
  const { api, clock, services, query } = await startServer(t);
  const [kept, trashed] = [await api.add('Kept'), await api.add('Trashed')];
  await attach(api, kept, 'kept.txt', 'Kept');
  await attach(api, trashed, 'trashed.txt', 'Trashed');
  const deleted = await attach(api, kept, 'deleted.txt', 'Deleted');
  async function leftAfter(days) {
    clock.now += days * DAY;
    await cleanUp(services);
    return stored(query);
  }
  await api.ok('DELETE', `/todos/${trashed.id}`);
  assert.equal(await leftAfter(5), 3);
  await api.ok('DELETE', deleted.url);
  assert.equal(await leftAfter(6.9), 3);
  await api.ok('POST', '/undo');
  assert.equal((await api.get(deleted.url)).text, 'Deleted');
  await api.ok('DELETE', deleted.url);
  assert.deepEqual([await leftAfter(7), await leftAfter(12)], [2, 1]);
  assert.equal((await query('select position from file_chunks')).length, 1);
  assert.deepEqual(await contentsOf(api, kept), [['kept.txt', Buffer.from('Kept')]]);
});

test('a photo that is shared to the app becomes a todo, and words alone lead to the form', async (t) => {
  const { api } = await startServer(t);
  const { share_target: target } = (await api.get('/manifest.webmanifest')).json;
  const photo = await picture(9, 9).jpeg().toBuffer();
  const share = (form) => api.browser.send(target.method, `/${target.action}`, form);
  assert.equal(target.params.files[0].name, 'file');
  const { headers } = await share(formOf(['IMG_1.jpg', photo]));
  const [todo] = await api.todos();
  assert.deepEqual([headers.location, todo.title], [`/todos/${todo.id}`, 'IMG_1.jpg']);
  assert.deepEqual(await contentsOf(api, todo), [['IMG_1.jpg', photo]]);
  const words = formOf();
  words.set(target.params.title, 'Soup & bread');
  assert.equal((await share(words)).headers.location, '/share?title=Soup+%26+bread');
  assert.equal((await api.todos()).length, 1);
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { costlyText, sendCostlyText } from '../../support/costly-text.js';
import { Dav } from '../../support/dav.js';
import { PASSWORD, startServer } from '../../support/server.js';

test('no text in any field has the server normalise a long run of marks in one step', async (t) => {
  const server = await startServer(t);
  const api = await server.signUp('Ann');
  const dav = await Dav.of(api, 'Ann');
  const { mock } = t.mock.method(String.prototype, 'normalize');
  const count = await sendCostlyText({ api, dav, routes: server.routes.table, tries: 3 });
  const runs = mock.calls.flatMap((call) => String(call.this).match(/[\p{M}\uff9e]+/gu) ?? []);
  const longest = runs.reduce((most, { length }) => Math.max(most, length), 0);
  assert.ok(count > 400, `${count} requests`);
  assert.ok(longest > 30 && longest <= 600, `${longest} marks`);
});

test('a login with a huge name or password is a wrong login, and counts as one', async (t) => {
  const server = await startServer(t);
  await server.signUp('Ann');
  const huge = costlyText('\u0308\u0323', 60_000);
  const logIn = (name, password) => server.visitor().status('POST', '/login', { name, password });
  assert.equal(await logIn(huge, PASSWORD), 401);
  for (let at = 0; at < 10; at += 1) assert.equal(await logIn('Ann', huge), 401);
  assert.equal(await logIn('Ann', PASSWORD), 429);
});

test('accented text in any script is stored as typed and found, in a long note too', async (t) => {
  const server = await startServer(t);
  const name = 'Nguyễn Thị'.normalize('NFD');
  const api = await server.signUp(name);
  await server.visitor().logIn(name.normalize('NFC'), PASSWORD);
  const words = ['Việt', 'བསྒྲུབས', 'क्षत्रिय', 'בְּרֵאשִׁית', 'مُحَمَّد', 'ที่นี่', '한국어', 'ｶﾞｷﾞ'];
  for (const word of words) {
    const description = `${'Padding. '.repeat(100)}${word.normalize('NFD')}`;
    const { id } = await api.add('Note', { description });
    assert.equal((await api.todo(id)).description, description);
    const found = await api.todos(`/todos?q=${encodeURIComponent(word.normalize('NFC'))}`);
    assert.deepEqual(
      found.map((todo) => todo.id),
      [id],
      word,
    );
  }
});

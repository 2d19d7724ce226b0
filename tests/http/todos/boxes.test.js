import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startServer } from '../../support/server.js';

async function noteOf(t, description) {
  const server = await startServer(t);
  const { api } = server;
  const { id } = await api.add('Shopping', { description });
  const path = `/todos/${id}/boxes`;
  const text = async () => (await api.todo(id)).description;
  async function buttons() {
    const { text: html } = await api.browser.get(`/todos/${id}`);
    return [...html.matchAll(/name="box" value="([^"]*)"/g)].map(([, value]) => value);
  }
  return { ...server, id, path, text, buttons };
}

test('a box is ticked and unticked by every client, safely twice, and with Undo', async (t) => {
  const { api, id, path, text, buttons } = await noteOf(t, '- [ ] **oat** milk\n- [X] eggs');
  const [milk, eggs] = await buttons();
  const first = (await api.put(path, { box: milk })).json;
  assert.equal(first.message, 'Ticked “oat milk”.');
  const again = (await api.put(path, { box: milk })).json;
  assert.equal(again.message, 'There is a tick on “oat milk” already.');
  assert.equal(again.changeId, undefined);
  assert.equal(await text(), '- [x] **oat** milk\n- [X] eggs');
  await api.ok('POST', '/undo', { changeId: first.changeId });
  assert.equal(await text(), '- [ ] **oat** milk\n- [X] eggs');

  const plain = await api.browser.post(path, { method: 'PUT', box: eggs });
  assert.deepEqual([plain.status, plain.headers.location], [303, `/todos/${id}`]);
  const swapped = await api.htmx.post(path, { method: 'PUT', box: milk });
  assert.match(swapped.text, /aria-checked="true" aria-label="oat milk">\[x\]<\/button>/);
  assert.equal(await text(), '- [x] **oat** milk\n- [ ] eggs');
});

test('a button finds its line after others came and went, and says so if it is gone', async (t) => {
  const { api, id, path, text, buttons } = await noteOf(t, '- [ ] a\n- [ ] b\n- [ ] c\n- [ ] a');
  const [, b, c, lastA] = await buttons();
  await api.put(`/todos/${id}`, { description: 'Hi\n\n1. [ ] a\n2. [ ] x\n3. [ ] a\n4. [ ] b' });
  for (const box of [b, lastA]) await api.ok('PUT', path, { box });
  const gone = await api.put(path, { box: c });
  assert.equal(gone.status, 409);
  assert.match(gone.json.message, /changed or removed/);
  assert.equal(await text(), 'Hi\n\n1. [ ] a\n2. [ ] x\n3. [x] a\n4. [x] b');
});

test('boxes are counted as the page shows them, and only the mark changes', async (t) => {
  const note = (mark) =>
    [
      '```\n- [ ] fenced\n```\n\n    - [ ] indented\n\n[ ] no item\n',
      `* [${mark}] star [ ]\n  + [${mark}] nested\n`,
      `> 1. [${mark}] quoted\n> 2) - [${mark}]\n`,
      `-\n  [${mark}] late`,
    ]
      .join('\n')
      .replaceAll('\n', '\r\n');
  const { api, id, path, text, query, buttons } = await noteOf(t, 'Notes');
  // A form's line ends are made plain, but those of a file or of CalDAV may not be.
  await query(`update todos set description = '${note(' ')}' where id = ${id}`);
  assert.equal((await buttons()).length, 5);
  for (const box of [1, 2, '3', 4, 5]) await api.ok('PUT', path, { box, checked: true });
  assert.equal(await text(), note('x'));
  assert.equal((await api.put(path, { box: 4, checked: false })).json.message, 'Unticked box 4.');
  for (const [body, field] of [
    [{ box: 6, checked: true }, 'box'],
    [{ box: 0, checked: true }, 'box'],
    [{ box: '1.true' }, 'box'],
    [{ box: 1 }, 'checked'],
  ]) {
    const { status, json } = await api.put(path, body);
    assert.deepEqual([status, Object.keys(json.errors)], [400, [field]]);
  }
});

test('a long checklist has all its boxes, and ticks that arrive together all count', async (t) => {
  const lines = Array.from({ length: 3000 }, (_, at) => `- [ ] ${at}`);
  const { api, path, text, buttons } = await noteOf(t, lines.join('\n'));
  const all = await buttons();
  assert.equal(all.length, 3000);
  await Promise.all(all.slice(-8).map((box) => api.ok('PUT', path, { box })));
  const ticked = lines.map((line, at) => (at < 2992 ? line : line.replace('[ ]', '[x]')));
  assert.equal(await text(), ticked.join('\n'));
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Client } from '../../support/client.js';
import { runCommand, startProcess } from '../../support/command.js';
import { Dav } from '../../support/dav.js';
import { startServer } from '../../support/server.js';

/** Without the forms' key and the time, which are new in every answer. */
const steady = (html) => html.replaceAll(/"\d+\.[\da-f]{4}-[\da-f]{12}"|data-drawn-at="\d+"/g, '');

test('what another process or the command line writes shows at once, as on a server that has just started', async (t) => {
  // The other process has the real time.
  const warm = await startServer(t, {}, Date.now());
  const [ann, bo] = [await warm.signUp('Ann'), await warm.signUp('Bo')];
  const [home, work] = [await ann.addList('Home'), await ann.addList('Work')];
  await ann.share(home, bo, 'editor');
  const top = await ann.add('Paint', { listId: home.id, when: 'today', labels: ['diy'] });
  const sub = await ann.add('Sand', { parentId: top.id, when: 'today', assigneeId: bo.id });
  const last = await ann.add('Sweep', { listId: home.id, repeat: 'every day' });
  const other = new Client((await startProcess(t, warm.database)).url, {}, ann.jar);
  const otherBo = new Client(other.url, {}, bo.jar);
  const shed = await bo.addList('Shed');
  await bo.share(shed, ann, 'editor');
  const phone = await Dav.of(other, 'Ann');

  const paths = ['/todos?subTodos=true', '/today', `/lists/${home.id}`, `/lists/${work.id}`];
  async function seenAt(url) {
    const api = new Client(url, {}, ann.jar);
    const seen = [];
    for (const path of [...paths, '/trash', '/done']) {
      seen.push(await api.ok('GET', path), steady((await api.browser.get(path)).text));
    }
    return seen;
  }
  const steps = {
    rename: () => other.ok('PUT', `/todos/${top.id}`, { title: 'Paint the door' }),
    'tick a subtodo': () => other.ok('PUT', `/todos/${sub.id}/complete`),
    undo: () => other.ok('POST', '/undo'),
    'add deeper': () => other.add('Find the paper', { parentId: sub.id }),
    move: () => other.ok('PUT', `/todos/${last.id}/position`, { move: 'top' }),
    'rename a label': () => other.ok('PUT', '/labels', { label: 'diy', name: 'house' }),
    'rename a list': () => other.ok('PUT', `/lists/${home.id}`, { name: 'Flat' }),
    'add a section': () => other.ok('POST', `/lists/${home.id}/sections`, { name: 'Hall' }),
    'change a role': () =>
      otherBo.ok('PUT', `/lists/${shed.id}/members/${ann.id}`, { role: 'viewer' }),
    'another’s todo': () => otherBo.add('Oil the saw', { listId: shed.id }),
    'be removed': () => otherBo.ok('DELETE', `/lists/${shed.id}/members/${ann.id}`),
    'join a list': () => otherBo.share(shed, other, 'editor'),
    'order the lists': () => other.ok('PUT', `/lists/${work.id}/position`, { move: 'top' }),
    'choose a board': () => other.ok('PUT', `/lists/${home.id}/display`, { layout: 'board' }),
    fold: () => other.ok('PUT', `/todos/${top.id}/fold`),
    'save a view': () => other.ok('POST', '/views', { name: 'Urgent', url: '/todos?priority=1' }),
    'remove it': () => other.ok('DELETE', '/views/1'),
    'import a list': () => other.import('Title,List\nWeed,Garden'),
    'undo the import': () => other.ok('POST', '/undo'),
    'remove a member': () => other.ok('DELETE', `/lists/${home.id}/members/${bo.id}`),
    'change the zone': () => other.ok('PUT', '/settings', { timeZone: 'Etc/GMT+12', clock: '12' }),
    upload: async () =>
      phone.edit((await phone.titled(phone.pathOf(home), 'Sand')).href, 'PRIORITY:1'),
    'tick a repeat': () => other.ok('PUT', `/todos/${last.id}/complete`),
    'to another list': () => other.ok('PUT', `/todos/${top.id}`, { listId: work.id }),
    'tick a parent': () => other.ok('PUT', `/todos/${top.id}/complete`),
    trash: () => other.ok('DELETE', `/todos/${top.id}`),
    async import() {
      const args = ['import', '-', '--user', 'Ann', '--database', warm.database];
      assert.equal((await runCommand(args, { input: '- [ ] Post the letter\n' })).code, 0);
    },
  };
  let before = await seenAt(warm.url);
  for (const [name, step] of Object.entries(steps)) {
    await step();
    const cold = await startServer(t, { TICKLIST_DATABASE: warm.database }, warm.clock.now);
    const after = await seenAt(warm.url);
    assert.deepEqual(after, await seenAt(cold.url), name);
    assert.notDeepEqual(after, before, name);
    before = after;
    await cold.stop();
  }
});

test('a list page’s forms and menu follow the user’s lists, and show a refused form only once', async (t) => {
  const server = await startServer(t);
  const [ann, bo] = [await server.signUp('Ann'), await server.signUp('Bo')];
  const [{ id }, list] = [await ann.add('Paint'), await ann.addList('Home')];
  await bo.add('Sweep');
  async function offered(api) {
    const { text } = await api.browser.get('/todos');
    const named = (pattern) => [...text.matchAll(pattern)].map(([, name]) => name);
    const [select] = /<select id="bulk-form-listId"[^]*?<\/select>/.exec(text);
    const options = [...select.matchAll(/>(\w+)<\/option>/g)].map(([, name]) => name);
    assert.deepEqual(named(/data-shows=list.*?bdi&gt;(\w+)/g), options);
    return options;
  }
  assert.deepEqual([await offered(ann), await offered(bo)], [['Inbox', 'Home'], ['Inbox']]);
  await ann.ok('PUT', `/lists/${list.id}`, { name: 'Flat' });
  assert.deepEqual(await offered(ann), ['Inbox', 'Flat']);
  for (const when of ['blurb', 'blarg']) {
    const form = { ids: id, operation: 'due', when, returnTo: '/todos' };
    assert.match((await ann.htmx.post('/todos/bulk', form)).text, new RegExp(`value="${when}"`));
  }
  assert.doesNotMatch((await ann.htmx.get('/todos')).text, /blurb|blarg/);
});

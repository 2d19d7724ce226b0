import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { costlyText, sendCostlyText } from '../support/costly-text.js';
import { calendarOf, Dav, props, task, vtodo, xml } from '../support/dav.js';
import * as heavy from '../support/heavy.js';
import { routes } from '../support/payloads.js';
import { scratchFile } from '../support/scratch.js';
import { seed, start } from './install.js';

const { jsonFile, lines } = heavy;
const FORMATS = ['json', 'csv', 'ics', 'todotxt', 'markdown'];
const dryRun = (api, file) => api.upload(file, { dryRun: 'true' });
const idsOf = async (api, query) =>
  (await api.todos(`/todos?limit=500&${query}`)).map(({ id }) => id);
const bulk = (api, ids, operation, value) => api.post('/todos/bulk', { ids, operation, value });

async function exportAll(api) {
  for (const format of FORMATS)
    await once((await api.open('GET', `/export?format=${format}`)).resume(), 'end');
}

/** What one user does. Each starts from an empty account. */
const loads = {
  async 'costly text'(api) {
    await sendCostlyText({ api, dav: await Dav.of(api, 'main'), routes: routes.table, tries: 11 });
  },
  async 'costly names'(api) {
    const name = (at) => `${costlyText('\u1dc0\u1dca', 94)}${at}`;
    const labels = (at) => Array.from({ length: 50 }, (_, label) => name(50 * at + label));
    await api.import(jsonFile(199, (at) => ({ labels: labels(at) })));
    await api.get('/labels');
    const subTodos = Array.from({ length: 1000 }, () => ({ title: costlyText('\ufdfa', 500) }));
    await api.import(jsonFile(1, () => ({ subTodos, description: costlyText('\ufdfa', 100_000) })));
    await api.quick(lines(1000, () => costlyText('\u1dc0\u1dca', 500)));
    await api.browser.get('/todos?q=a&limit=500&subTodos=true');
  },
  async notes(api) {
    const notes = [...Object.values(heavy.costlyNotes), ...heavy.awkwardNotes];
    const todos = await Promise.all(notes.map((description) => api.add('Note', { description })));
    await Promise.all(todos.map(({ id }) => api.browser.get(`/todos/${id}`)));
  },
  async rules(api) {
    await api.import(
      jsonFile(1000, (at) => ({
        dueAt: `${2031 + at}-01-01`,
        repeat: heavy.denseRule,
        repeatStart: '1031-01-01',
      })),
    );
    await bulk(api, await idsOf(api, ''), 'complete');
    await exportAll(api);
  },
  async 'quick add'(api) {
    await api.quick(lines(1000, (at) => `Line ${at} every day at 7am`));
    await bulk(api, await idsOf(api, ''), 'complete');
    await api.quick(
      lines(1000, (at) => `Line ${lines(50, (label) => `@l${at}x${label}`).replaceAll('\n', ' ')}`),
    );
    await api.post('/todos/quick', { text: lines(1000, () => 'every 2 mon at '.repeat(33)) });
    for (const path of ['/labels', '/todos?limit=500'])
      await Promise.all([api.get(path), api.browser.get(path)]);
  },
  async zones(api) {
    await dryRun(api, heavy.calendarWithZone(heavy.IMPOSSIBLE));
    await dryRun(
      api,
      heavy.calendarWithZone('FREQ=YEARLY;BYDAY=MO,TU,WE', { observances: 500, year: 9999 }),
    );
    const zones = Intl.supportedValuesOf('timeZone');
    await api.import(
      jsonFile(zones.length, (at) => ({ dueAt: '1950-01-01T09:00', timeZone: zones[at] })),
    );
    await api.browser.get('/todos?limit=500');
    await exportAll(api);
  },
  async 'long notes'(api) {
    await api.import(jsonFile(400, (at) => ({ description: heavy.longNote(at), labels: ['a'] })));
    const ids = await idsOf(api, '');
    await api.browser.get('/todos?limit=500&q=é');
    for (const some of [ids, ids.slice(0, 100)]) await bulk(api, some, 'label', 'b');
    await api.put('/labels', { label: 'a', name: 'c' });
    await api.post('/undo');
    await exportAll(api);
  },
  async subtodos(api) {
    await api.import(
      jsonFile(100, () => ({
        dueAt: '2031-01-01',
        repeat: 'every day',
        subTodos: lines(1000, String).split('\n'),
      })),
    );
    const ids = await idsOf(api, '');
    await api.browser.get(`/todos/${ids[0]}`);
    for (const some of [ids, ids.slice(0, 19)]) await bulk(api, some, 'complete');
    await exportAll(api);
  },
  async 'full families'(api) {
    const sub = (at) => ({
      title: `Step ${at}`,
      depth: 1 + (at % 5),
      description: heavy.longNote(at).slice(0, 1500),
      labels: lines(40, (label) => `l${label}`).split('\n'),
      dueAt: '2031-01-01',
    });
    const subTodos = Array.from({ length: 1000 }, (_, at) => sub(at));
    await api.import(jsonFile(3, () => ({ dueAt: '2031-01-01', repeat: 'every day', subTodos })));
    const [{ id }, list] = [(await api.todos())[0], await api.addList('Other')];
    const ids = (await api.todo(id)).subTodos.map((each) => each.id);
    for (const path of [`/todos/${id}`, '/upcoming?limit=500']) await api.browser.get(path);
    await api.ok('PUT', `/todos/${id}`, { listId: list.id });
    await api.ok('PUT', `/todos/${id}/complete`);
    await api.ok('POST', '/todos/bulk', {
      ids: ids.filter((_, at) => at % 5 > 2),
      operation: 'complete',
    });
    await api.ok('DELETE', `/todos/${id}`);
    for (let count = 0; count < 4; count += 1) await api.ok('POST', '/undo');
    await exportAll(api);
  },
  async sections(api) {
    await api.import(
      `Title,Section\n${lines(40_000, (at) => `T${at},S${at % 2 ? 0 : (at / 2) % 200}`)}`,
    );
    const [long, other] = (await api.ok('GET', '/lists/1/sections')).sections.map(({ id }) => id);
    for (const sortBy of ['position', 'title', 'dueAt'])
      await api.browser.get(`/lists/1?sortBy=${sortBy}&shown=${long}-500,${other}-500`);
    await api.get('/todos?sortBy=position&subTodos=true&priority=1');
    await api.ok('DELETE', `/lists/1/sections/${long}`);
    await api.ok('POST', '/undo');
  },
  async search(api) {
    const letters = 'a b c d e f g h i j k l m n o p q r s t u v w x y z ';
    await api.import(jsonFile(20_000, (at) => ({ title: `${at} ${letters.repeat(9)}` })));
    for (const q of [letters.repeat(9), `${letters.slice(0, 38)} 1`])
      await api.browser.get(`/todos?limit=500&q=${encodeURIComponent(q)}`);
  },
  async caldav(api) {
    const dav = await Dav.of(api, 'main');
    const path = dav.pathOf({ id: 1 });
    const many = (count, make) => Array.from({ length: count }, (_, at) => make(at));
    for (let at = 0; at < 30; at += 1)
      await dav.put(
        `${path}${at}`,
        task(`u${at}`, ...many(19_000, (line) => `X-L${line}:${'x'.repeat(38)}`)),
      );
    await bulk(api, await idsOf(api, ''), 'complete');
    const singles = many(500, (at) =>
      vtodo('s', `RECURRENCE-ID;VALUE=DATE:${2031 + at}0101`, 'STATUS:COMPLETED'),
    );
    await dav.put(
      `${path}s`,
      calendarOf(...vtodo('s', 'DUE;VALUE=DATE:20310101', 'RRULE:FREQ=YEARLY'), ...singles.flat()),
    );
    const test = '<c:prop-filter name="X-L18000"><c:text-match>x</c:text-match></c:prop-filter>';
    await dav.askQuery(path, test.repeat(23));
    const hrefs = many(120_000, (at) => `<d:href>${path}${at}</d:href>`).join('');
    await dav.send('REPORT', path, xml('c:calendar-multiget', props('c:calendar-data') + hrefs));
    await exportAll(api);
  },
  async 'large files'(api) {
    const filled = (run) => Buffer.alloc(50_000_000 - (50_000_000 % run.length), run);
    for (const run of ['[{},', '{"a":', 'a\n', 'title,due\n', '- [ ] a\n'])
      await dryRun(api, filled(run));
    const noise = lines(500, () => `- [ ] Noise\n  ${randomBytes(70_000).toString('base64')}`);
    await dryRun(api.with({ accept: 'text/html' }), noise);
  },
};

/** In a thread of its own, so that making and reading the loads does not count as waiting. */
const asker = `
  const { parentPort, workerData: { url, cookie } } = require('node:worker_threads');
  let [slowest, isAsked] = [0, true];
  parentPort.once('message', () => (isAsked = false));
  (async () => {
    for (let count = 0; isAsked; count += 1) {
      const began = performance.now();
      const answer = await fetch(url, { headers: { cookie, accept: 'text/html' } });
      await answer.text();
      if (answer.status !== 200) throw new Error('The page failed');
      if (count === 5) parentPort.postMessage('warm');
      if (count > 5) slowest = Math.max(slowest, performance.now() - began);
      await new Promise((done) => setTimeout(done, 20));
    }
    parentPort.postMessage(slowest);
  })();`;

/** The longest that another user waits for a list page while `work` runs. */
export async function slowestPageDuring(server, work) {
  const cookie = `session_id=${(await server.logIn('second')).jar.session}`;
  const thread = new Worker(asker, {
    eval: true,
    workerData: { url: `${server.url}/todos`, cookie },
  });
  await once(thread, 'message');
  await work().catch(async (error) => {
    await thread.terminate();
    throw error;
  });
  thread.postMessage('stop');
  const [slowestMs] = await once(thread, 'message');
  await thread.terminate();
  return slowestMs;
}

export async function* waits(only = process.env.BENCH_LOADS?.split(',')) {
  for (const name of only ?? Object.keys(loads)) {
    const server = await start(await seed(scratchFile(), 0));
    const began = performance.now();
    const slowestMs = await slowestPageDuring(server, () => loads[name](server.api));
    assert.doesNotMatch(server.output(), /"level":50/, name);
    yield {
      name,
      slowestMs,
      peak: server.memory('VmHWM'),
      seconds: (performance.now() - began) / 1000,
    };
    await server.stop();
  }
}

// Two clients and the web edit and sync at random. SYNC_SEEDS sets how many stories are tried.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { byText, edited, parseTask, startWithPhone, task, valueIn } from '../../support/dav.js';
import { seededRandom } from '../../support/random.js';

/** Keeps a copy of some lists, and takes the server's side in a conflict, as DAVx5 does. */
class Phone {
  held = new Map();
  tokens = new Map();
  /** The marks that the server has accepted from it, by UID. */
  marks = new Map();

  constructor(dav, paths, limit) {
    Object.assign(this, { dav, paths, limit });
  }

  async push() {
    for (const [href, { text, etag, state }] of this.held) {
      if (!state) continue;
      const headers = etag ? { 'if-match': etag } : { 'if-none-match': '*' };
      const { status, text: why } = await this.dav.send(
        state,
        href,
        state === 'PUT' ? text : undefined,
        headers,
      );
      assert.ok([201, 204, 404, 409, 412].includes(status), `${status} ${why}`);
      if (status < 300 && state === 'PUT' && text.includes('X-MARK'))
        this.marks.set(href, valueIn(text, 'uid'));
      const now = await this.dav.send('GET', href);
      if (now.status === 200) this.held.set(href, { text: now.text, etag: now.headers.etag });
      else this.held.delete(href);
    }
  }

  async sync() {
    await this.push();
    for (const path of this.paths) {
      for (let isCut = true; isCut;) {
        const page = await this.dav.sync(path, this.tokens.get(path), this.limit);
        for (const { href, text, etag } of page)
          if (text) this.held.set(href, { text, etag });
          else this.held.delete(href);
        this.tokens.set(path, page.token);
        isCut = page.some(({ status }) => status === 507);
      }
    }
  }
}

function summaryOfTask(text) {
  const [value, read] = [(name) => valueIn(text, name) ?? '', parseTask(text)];
  const labels = read.getAllProperties('categories').flatMap((each) => each.getValues());
  return [
    value('summary'),
    value('description'),
    value('status') === 'COMPLETED',
    { 1: 1, 3: 1, 5: 2, 9: 3 }[value('priority')] ?? null,
    value('due'),
    labels,
    value('rrule') !== '',
  ];
}

function summaryOfTodo({ title, description, status, priority, dueAt, labels, repeat }) {
  return [
    title,
    description,
    status === 'complete',
    priority,
    dueAt ?? '',
    labels,
    status !== 'complete' && repeat !== null,
  ];
}

for (let seed = 1; seed <= Number(process.env.SYNC_SEEDS ?? 3); seed += 1) {
  test(`two clients and the web end alike, with seed ${seed}`, async (t) => {
    const { web, list, phone: dav } = await startWithPhone(t);
    const lists = [list, await web.addList('Work')];
    const paths = lists.map(dav.pathOf);
    const phones = [new Phone(dav, paths), new Phone(dav, paths, 3)];
    const random = seededRandom(seed * 7919);
    const pick = (items) => items[Math.floor(random() * items.length)];
    let count = 0;
    const [word, day] = [() => `w${(count += 1)}`, () => `203104${10 + Math.floor(random() * 18)}`];

    async function onWeb() {
      const all = await web.todos('/todos?subTodos=true');
      const [{ id } = { id: 0 }, other] = [pick(all), pick(all)];
      const { status, text } = await web.send(
        ...pick([
          ['POST', '/todos', { title: word(), description: 'Notes', listId: pick(lists).id }],
          ['POST', `/todos/${id}/subtodos`, { title: word() }],
          [
            'PUT',
            `/todos/${id}`,
            pick([
              { title: word() },
              { description: `${word()}, é;\n\\` },
              { priority: pick([1, 2, null]) },
              { labels: ['x', word()] },
            ]),
          ],
          [
            'PUT',
            `/todos/${id}`,
            pick([
              { dueAt: '2031-05-01', repeat: 'every week' },
              { dueAt: null },
              { dueAt: '2031-04-02' },
              { startsOn: pick(['2031-03-30', '2031-04-02', null]) },
            ]),
          ],
          [
            'PUT',
            `/todos/${id}`,
            pick([{ listId: pick(lists).id }, { parentId: other?.id }, { parentId: null }]),
          ],
          ['PUT', `/todos/${id}`, { status: pick(['complete', 'incomplete']) }],
          [
            'PUT',
            `/todos/${id}/position`,
            pick([{ move: pick(['top', 'up', 'down']) }, { before: other?.id }]),
          ],
          [
            'POST',
            '/todos/bulk',
            { ids: [id, other?.id], operation: pick(['complete', 'delete']) },
          ],
          pick([
            ['DELETE', `/todos/${id}`],
            ['PUT', `/todos/${pick(await web.todos('/trash'))?.id ?? 0}/restore`],
            ['PUT', '/labels', { label: 'x', name: word() }],
          ]),
          ['POST', '/undo'],
        ]),
      );
      assert.ok(status < 500, text);
    }

    function onPhone({ held }) {
      const [href, resource] = pick([...held]) ?? [];
      const choice = resource ? random() : 0;
      if (choice < 0.2)
        return held.set(pick(paths) + word(), {
          state: 'PUT',
          text: task(word(), `SUMMARY:${word()}`, 'X-MARK:kept'),
        });
      if (choice < 0.3) return Object.assign(resource, { state: 'DELETE' });
      if (choice < 0.37) {
        held.set(paths.find((path) => !href.startsWith(path)) + href.split('/').at(-1), {
          state: 'PUT',
          text: resource.text,
        });
        return Object.assign(resource, { state: 'DELETE' });
      }
      const date = day();
      const lines = pick([
        [`SUMMARY:${word()}`],
        [`DESCRIPTION:${word()}`],
        ['PRIORITY:3'],
        [`CATEGORIES:x,${word()}`],
        ['STATUS:COMPLETED'],
        ['STATUS:NEEDS-ACTION', 'COMPLETED', 'PERCENT-COMPLETE'],
        [`DUE;VALUE=DATE:${date}`, `DTSTART;VALUE=DATE:${date}`, 'RRULE:FREQ=DAILY'],
        ['DUE', 'DTSTART', 'RRULE'],
        [`DTSTART;VALUE=DATE:${date}`],
        ['RELATED-TO'],
        [`RELATED-TO:${valueIn(pick([...held.values()]).text, 'uid')}`],
        [`X-APPLE-SORT-ORDER:${Math.floor(random() * 30_000)}`],
      ]);
      return Object.assign(resource, { state: 'PUT', text: edited(resource.text, ...lines) });
    }

    for (let step = 0; step < 220; step += 1) {
      const choice = random();
      if (choice < 0.4) await onWeb();
      else if (choice < 0.8) onPhone(pick(phones));
      else await pick(phones).sync();
    }
    for (const phone of [...phones, ...phones]) await phone.sync();

    const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort(byText);
    const served = (await Promise.all(paths.map((path) => dav.query(path)))).flat();
    assert.ok(served.length > 3);
    for (const { held } of phones)
      assert.deepEqual(
        sorted([...held].map(([href, { text }]) => [href, text])),
        sorted(served.map(({ href, text }) => [href, text])),
      );
    for (const [at, { id }] of lists.entries()) {
      const tasks = served.filter(({ href }) => href.startsWith(paths[at])).map(({ text }) => text);
      const tops = await web.todos(`/lists/${id}?sortBy=position`);
      const todos = [
        ...tops,
        ...(await Promise.all(tops.map((top) => web.todo(top.id)))).flatMap(
          ({ subTodos }) => subTodos,
        ),
      ];
      assert.deepEqual(sorted(tasks.map(summaryOfTask)), sorted(todos.map(summaryOfTodo)));
      for (const text of tasks) assert.ok(!(valueIn(text, 'dtstart') > valueIn(text, 'due')), text);
      assert.equal(new Set(tasks.map((text) => valueIn(text, 'uid'))).size, tasks.length);
      // Where a title is one todo's alone, its parent and its order can be compared too.
      const taskOf = (todo) =>
        todos.filter(({ title }) => title === todo?.title).length === 1
          ? tasks.find((text) => valueIn(text, 'summary') === todo.title)
          : undefined;
      for (const [parentId, siblings] of Map.groupBy(
        todos.filter(taskOf),
        (todo) => todo.parentId,
      )) {
        const orders = siblings
          .flatMap((todo) => valueIn(taskOf(todo), 'x-apple-sort-order') ?? [])
          .map(Number);
        assert.deepEqual(
          orders,
          orders.toSorted((a, b) => a - b),
        );
        const parent = taskOf(todos.find((todo) => todo.id === parentId));
        for (const todo of parent ? siblings.filter(({ depth }) => depth < 5) : [])
          assert.equal(valueIn(taskOf(todo), 'related-to'), valueIn(parent, 'uid'));
      }
    }
    for (const [href, uid] of phones.flatMap(({ marks }) => [...marks])) {
      const found = served.find((each) => each.href === href && valueIn(each.text, 'uid') === uid);
      if (found) assert.match(found.text, /X-MARK:kept/);
    }
  });
}

import { DAY, HOUR } from '../../support/server.js';
import { seededRandom } from '../../support/random.js';
import { expect, rows } from '../fixtures.js';
import { test } from './fixtures.js';

const SEED = Number(process.env.TEST_SEED ?? 7);

/** The content and the sidebar as they stand, and as a fresh load would have them. */
async function bothWays() {
  const fresh = await (await fetch(location.href, { headers: { accept: 'text/html' } })).text();
  return [document, new DOMParser().parseFromString(fresh, 'text/html')].map((page) =>
    [page.querySelector('title'), page.querySelector('main'), page.querySelector('#sidebar')]
      .flatMap((part) => [part, ...part.querySelectorAll(':not(noscript, noscript *)')])
      .map((element) => {
        const own = [...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE);
        const attributes = [...element.attributes]
          .filter(({ name }) => name !== 'data-htmx-powered' && element.name !== 'submissionKey')
          .map(({ name, value }) => `${name}=${value.trim()}`)
          .filter((attribute) => attribute !== 'class=');
        const text = own
          .map((node) => node.data)
          .join(' ')
          .replaceAll(/\s+/g, ' ')
          .trim();
        return [element.localName, ...attributes.sort(), text].join(' ');
      }),
  );
}

test('after any run of changes by two users, a patched page equals a fresh load @script', async ({
  context,
  ada,
  server,
}) => {
  const random = seededRandom(SEED);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const bo = await server.signUp('Bo', 'Asia/Tokyo');
  const list = await bo.addList('Shared');
  await bo.share(list, ada, 'editor');
  const labels = ['home', 'shop', 'work'];
  const when = ['', 'today', 'tomorrow at 7am', 'at 23:30', '2031-03-01', 'friday', 'every day'];
  let count = 0;
  const line = () =>
    `Item ${(count += 1)} ${pick(when)} @${pick(labels)} ${pick(['', 'p1', 'p3'])}`;
  await ada.quick(Array.from({ length: 14 }, line).join('\n'), { listId: list.id });
  const one = async (user, path) => `/todos/${pick(await user.todos(path))?.id ?? 0}`;
  const changes = [
    (user) => user.post('/todos/quick', { text: line(), listId: pick([list.id, undefined]) }),
    async (user) => user.put(`${await one(user)}/complete`),
    async (user) => user.delete(`${await one(user, '/todos?status=complete')}/complete`),
    async (user) => user.delete(await one(user)),
    async (user) => user.put(`${await one(user, '/trash')}/restore`),
    async (user) =>
      user.put(await one(user), { title: `Item <${(count += 1)}>`, assigneeId: user.id }),
    async (user) => user.post(`${await one(user)}/subtodos`, { title: 'Step' }),
    (user) => user.post('/undo'),
    (user) => user.put('/labels', { label: pick(labels), name: pick([...labels, 'HOME']) }),
    () => bo.put(`/lists/${list.id}`, { name: `Shared ${(count += 1)}` }),
    () =>
      bo.put(`/lists/${list.id}/members/${ada.id}`, { role: pick(['editor', 'editor', 'viewer']) }),
    () => ada.put('/settings', { timeZone: pick(['Pacific/Auckland', 'America/Denver']) }),
    () => (server.clock.now += pick([DAY, 5 * HOUR])),
  ];
  const paths = ['/today', '/todos?limit=10', `/lists/${list.id}?q=item&sortBy=title`];
  const pages = [];
  for (const path of paths) await pages[pages.push(await context.newPage()) - 1].goto(path);

  // Every kind of change comes three times, in a random order.
  const run = [...changes, ...changes, ...changes].map((change) => [random(), change]);
  for (const [, change] of run.sort(([a], [b]) => a - b)) {
    await change(pick([ada, bo]));
    const page = pick(pages);
    const own = pick([undefined, undefined, '.tick[name]', '[data-opens]']);
    if (own)
      await page.evaluate((kind) => {
        document.querySelector(`#todos ${kind}`)?.click();
        document.querySelector('.menu-list [name^=DELETE]')?.click();
      }, own);
    await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    await expect(async () => {
      const [patched, fresh] = await page.evaluate(bothWays);
      expect(patched).toEqual(fresh);
    }).toPass({ intervals: [30], timeout: 15_000 });
    // The page of Today shows what is hers, and JSON does that when it is asked to.
    const path = paths[pages.indexOf(page)].replace('/today', '/today?whose=mine');
    const { todos } = await ada.ok('GET', path);
    const words = todos.map(({ title, labels }) => new RegExp([title, ...labels].join('[^]*')));
    await expect(rows(page)).toHaveText(words);
  }
});

test('a tick, a live change and “Load more” get only what the page lacks @script', async ({
  page,
  ada,
}) => {
  await ada.quick(Array.from({ length: 520 }, (_, at) => `Item ${at} @home`).join('\n'));
  await page.goto('/todos?limit=450');
  async function rowsSent(act) {
    const isPatch = async (answer) =>
      /data-held[^]*data-todo-id/.test(await answer.text().catch(() => ''));
    const [answer] = await Promise.all([
      page.waitForResponse((answer) => !answer.url().includes('/events') && isPatch(answer)),
      act(),
    ]);
    const text = await answer.text();
    expect(answer.request().headers()['ticklist-has'].length).toBeLessThan(4000);
    return [text.split(' id=todo-').length - 1, Buffer.byteLength(text)];
  }
  expect((await rowsSent(() => page.locator('#more').dispatchEvent('click')))[0]).toBe(50);
  await expect(rows(page)).toHaveCount(500);
  const [sent, bytes] = await rowsSent(() => page.locator('#todo-8 .tick').dispatchEvent('click'));
  expect(sent).toBe(1);
  expect(bytes).toBeLessThan(8000);
  expect((await rowsSent(() => ada.put('/todos/300', { title: 'Renamed' })))[0]).toBe(1);
  await expect(page.locator('#todo-300')).toContainText('Renamed');
});

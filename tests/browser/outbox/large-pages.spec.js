import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { faults } from '../../support/link.js';
import { expect } from '../fixtures.js';
import { drained, test } from './fixtures.js';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const day = (after) => new Date(Date.UTC(2031, 2, 13 + after)).toISOString().slice(0, 10);

/** The parts and rows in their order, as they stand and as a fresh load would have them. */
async function bothWays() {
  const fresh = await (await fetch(location.href, { headers: { accept: 'text/html' } })).text();
  return [document, new DOMParser().parseFromString(fresh, 'text/html')].map((page) =>
    [...page.querySelectorAll('[data-key], [data-held], .row')]
      .map(({ id, dataset }) => `${id} ${dataset.key}`)
      .join('\n'),
  );
}

/** Does each step, and checks the sizes of what crosses the link for it, and the page afterwards. */
async function staysSmall(page, net, path, steps) {
  const sizes = [];
  net.choose = ({ url, headers, rawHeaders }) => {
    if (!headers['hx-request']) return faults.none;
    return async (forward, response) => {
      const answer = await forward();
      const bytes = await buffer(answer);
      const body = answer.headers['content-encoding'] ? gunzipSync(bytes) : bytes;
      sizes.push({ head: url.length + rawHeaders.join(': ').length, answer: body.length });
      response.writeHead(answer.statusCode, answer.headers).end(bytes);
    };
  };
  // No section comes into sight and loads more.
  await page.addInitScript(() => (IntersectionObserver.prototype.observe = () => {}));
  await Promise.all([page.waitForResponse(/events/), page.goto(path)]);
  for (const step of steps) {
    await step();
    await drained(page);
    await expect(async () => {
      const [patched, fresh] = await page.evaluate(bothWays);
      expect(patched === fresh).toBe(true);
    }).toPass({ timeout: 60_000 });
  }
  expect(sizes.length).toBeGreaterThanOrEqual(steps.length);
  expect(sizes.filter(({ head, answer }) => head >= 8000 || answer >= 20_000)).toEqual([]);
}

const tick = (page, within) => () =>
  page.evaluate((place) => [...document.querySelectorAll(`${place} .tick`)].at(-1).click(), within);

for (const layout of ['list', 'board']) {
  test(`in a ${layout} of 200 sections, a tick and a live change get under 20 kB @script`, async ({
    page,
    ada,
    net,
  }) => {
    for (const name of times(300, (at) => `List ${at}`)) await ada.addList(name);
    await ada.quick('In no section @rare');
    for (const name of times(200, (at) => `${'A long name '.repeat(7)}${at}`)) {
      const { section } = await ada.ok('POST', '/lists/1/sections', { name });
      const lines = times(section.id <= 2 ? 480 : 6, (at) => `Item ${at}`).join('\n');
      const todos = await ada.quick(lines, { listId: 1, sectionId: section.id });
      if (section.id > 50) continue;
      for (const title of times(10, (at) => `Step ${at}`))
        await ada.ok('POST', `/todos/${todos[0].id}/subtodos`, { title });
    }
    await ada.ok('PUT', '/lists/1/display', { layout, showDone: layout === 'list' });
    await staysSmall(page, net, '/lists/1?shown=1-480,2-480', [
      tick(page, '#section-200'),
      tick(page, '#section-2'),
      tick(page, '#section-0'),
      () => ada.ok('PUT', '/todos/300/complete'),
    ]);
    expect(await page.locator('[data-key]').count()).toBeGreaterThan(3500);
  });
}

test('in Upcoming with 500 days, a tick that ends one day and starts another gets under 20 kB @script', async ({
  page,
  ada,
  net,
}) => {
  await ada.quick(times(510, (at) => `Item ${day(2 * at)}`).join('\n'));
  await ada.ok('PUT', '/todos/100', { repeat: 'every day' });
  const typed = page.locator(`#add-on-${day(400)} [data-line]`);
  await staysSmall(page, net, '/upcoming?limit=500', [
    tick(page, `#day-${day(600)}`),
    tick(page, '#todo-100'),
    () => ada.ok('PUT', '/todos/50/complete'),
    () => ada.ok('PUT', '/todos/60', { dueAt: day(21) }),
    () => ada.ok('PUT', '/todos/70', { dueAt: day(20) }),
  ]);
  await typed.fill('Half typed');
  await tick(page, `#day-${day(398)}`)();
  await expect(page.locator(`#day-${day(398)}`)).toHaveCount(0);
  await expect(typed).toHaveValue('Half typed');
  await expect(typed).toBeFocused();
});

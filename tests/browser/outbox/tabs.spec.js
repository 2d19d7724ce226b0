import { faults } from '../../support/link.js';
import { DAY, HOUR } from '../../support/server.js';
import { expect, rows, titles } from '../fixtures.js';
import { drained, outbox, press, saved, test, type } from './fixtures.js';

test('ten visible tabs all load and all hear, also when the first is closed @script', async ({
  context,
  ada,
}) => {
  const tabs = [];
  for (let count = 0; count < 10; count += 1) {
    tabs.push(await context.newPage());
    await tabs.at(-1).goto('/todos');
  }
  const allShow = (...wanted) =>
    Promise.all(tabs.map((tab) => expect(titles(tab)).toHaveText(wanted)));
  await ada.quick('Elsewhere');
  await allShow('Elsewhere');
  await type(tabs[0], 'In the first');
  await allShow('Elsewhere', 'In the first');
  await tabs.shift().close();
  await type(tabs[5], 'In another');
  await allShow('Elsewhere', 'In the first', 'In another');
});

test('another tab shows a waiting change, and sends it when its own tab is gone @script', async ({
  page,
  context,
  ada,
  net,
}) => {
  await ada.quick('Milk');
  const other = await context.newPage();
  for (const tab of [page, other]) await tab.goto('/todos');
  net.spoil(faults.droppedAfter);
  await type(page, 'Jam');
  await press(other, 'Complete Jam');
  await press(page, 'Complete Milk');
  await press(other, 'Reopen Milk');
  await expect(outbox(page)).toContainText('4 changes');
  await page.close();
  net.mend();
  await drained(other);
  expect(await saved(ada)).toEqual(['Milk', 'Jam ✓']);
  await expect(titles(other)).toHaveText(['Milk', 'Jam']);
});

test('the focus stays in a new row when the server puts it in its place @script', async ({
  page,
  ada,
}) => {
  await ada.quick('Milk p1');
  await page.goto('/todos');
  const looked = Promise.withResolvers();
  await page.route('**/todos/quick', (route) => looked.promise.then(() => route.continue()));
  await type(page, 'Jam');
  await expect(titles(page)).toHaveText(['Jam', 'Milk']);
  const tick = page.getByRole('button', { name: 'Complete Jam', exact: true });
  await tick.focus();
  looked.resolve();
  await expect(titles(page)).toHaveText(['Milk', 'Jam']);
  await expect(tick).toBeFocused();
});

test('a page that is open over midnight, or wakes from sleep, shows the new day @script', async ({
  page,
  ada,
  server,
  net,
}) => {
  server.clock.now = Date.parse('2031-03-12T23:59:55+01:00');
  await ada.quick('Thursday’s 2031-03-13\nFriday’s 2031-03-14');
  await page.clock.install();
  await page.goto('/today');
  await expect(rows(page)).toHaveCount(0);
  server.clock.now += 6000;
  await page.clock.runFor(7000);
  await expect(titles(page)).toHaveText(['Thursday’s']);

  // A day asleep, by a clock that says an hour.
  server.clock.now += DAY;
  await page.clock.fastForward(HOUR);
  await expect(titles(page)).toHaveText(['Thursday’s', 'Friday’s']);

  // The next midnight passes unheard.
  net.choose = ({ method }) => (method === 'GET' ? faults.droppedBefore : faults.none);
  server.clock.now += DAY + HOUR;
  await type(page, 'Typed now');
  await drained(page);
  expect((await ada.todo(3)).dueAt).toBe('2031-03-15');
});

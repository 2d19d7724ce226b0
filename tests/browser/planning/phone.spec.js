import {
  applyFilters,
  audit,
  button,
  expect,
  fromPageMenu,
  link,
  open,
  row,
  titles,
} from '../fixtures.js';
import { pointIn, test } from '../order/fixtures.js';
import { drained, saved } from '../outbox/fixtures.js';

test.use({ viewport: { width: 320, height: 640 }, hasTouch: true, isMobile: true });

async function swipe(page, locator, by) {
  const { x, y } = await pointIn(locator, 0.5, by > 0 ? 60 : 220);
  const device = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) =>
    device.send('Input.dispatchTouchEvent', { type, touchPoints });
  // All at once, so that a busy machine does not make a long press of it.
  await Promise.all([
    touch('touchStart', { x, y }),
    ...[0.5, 0.75, 1].map((share) => touch('touchMove', { x: x + by * share, y })),
    touch('touchEnd'),
  ]);
}

test('a row has one tick and one menu, quick add is at the foot, and filters are behind a button', async ({
  page,
  ada,
  javaScriptEnabled,
}) => {
  await ada.quick('Milk p1\nBread');
  await page.goto('/todos');
  await expect(row(page, 'Milk').locator(':is(button, input, [data-opens]):visible')).toHaveCount(
    2,
  );
  const { y, height } = await page.locator('#quick-add-form').boundingBox();
  const tabs = await page.locator('.tab-bar').boundingBox();
  expect([y + height, tabs.y + tabs.height]).toEqual([tabs.y, 640]);
  await expect(page.locator('#sort-filter-todos-form')).toBeHidden();
  await open(page, 'Filter and sort');
  await page.getByRole('searchbox').fill('bread');
  await applyFilters(page, javaScriptEnabled);
  await expect(titles(page)).toHaveText(['Bread']);
  if (javaScriptEnabled) await link(page, 'Close').tap();
  await expect(link(page, 'Remove: Has “bread”')).toBeVisible();
  await page.getByLabel('Actions for Bread').tap();
  await button(page, 'Delete').tap();
  await expect.poll(() => saved(ada)).toEqual(['Milk']);
});

test('selecting is a mode, and a tap beside the menu only closes it @script', async ({
  page,
  ada,
}) => {
  await ada.quick('Milk\nBread\nEggs');
  await page.goto('/todos');
  await page.getByLabel('Actions for Milk').tap();
  await page.touchscreen.tap(80, 25);
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await fromPageMenu(page, 'Select todos');
  for (const title of ['Milk', 'Eggs']) await row(page, title).tap();
  await button(page, 'Complete').tap();
  await drained(page);
  expect(await saved(ada)).toEqual(['Milk ✓', 'Bread', 'Eggs ✓']);
  await expect(page).toHaveURL(/\/todos$/);
  await expect(page.getByLabel('Select Bread')).toBeHidden();
  await page.getByLabel('Actions for Bread').tap();
  await audit(page);
});

test('a swipe ticks, or moves to tomorrow, and a short one does nothing @script', async ({
  page,
  ada,
}) => {
  await ada.quick('Milk\nBread\nEggs');
  await page.goto('/todos');
  await swipe(page, row(page, 'Eggs'), 50);
  await swipe(page, row(page, 'Milk'), 140);
  await swipe(page, row(page, 'Bread'), -140);
  await expect.poll(async () => (await ada.todo(2)).dueAt).toBe('2031-03-13');
  expect(await saved(ada)).toEqual(['Milk ✓', 'Bread', 'Eggs']);
});

test('a shared link becomes a todo', async ({ page, ada }) => {
  const { share_target: target } = (await ada.get('/manifest.webmanifest')).json;
  await page.goto(
    `/${target.action}?${target.params.title}=Soup&${target.params.text}=https://example.org/soup`,
  );
  await button(page, 'Create').tap();
  await expect(page.locator('#title')).toHaveText('Soup');
  await expect(page.locator('#description a')).toHaveAttribute('href', 'https://example.org/soup');
});

test('a double tap ticks once, and quick taps on two rows tick both @script', async ({
  page,
  ada,
  server,
}) => {
  await ada.quick('Milk\nBread\nEggs');
  await page.goto('/todos?sortBy=id');
  const device = await page.context().newCDPSession(page);
  // Each tap says when it was made, so a busy machine does not make them slow.
  let timestamp = Date.now() / 1000;
  async function tap(title, seconds) {
    const { x, y, width, height } = await row(page, title).locator('.tick').boundingBox();
    const touch = (type, ...touchPoints) =>
      device.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp });
    timestamp += seconds;
    await Promise.all([
      touch('touchStart', { x: x + width / 2, y: y + height / 2 }),
      touch('touchEnd'),
    ]);
  }
  for (const title of ['Milk', 'Milk', 'Bread', 'Eggs']) await tap(title, 0.15);
  await expect(row(page, 'Eggs')).toHaveAttribute('data-status', 'complete');
  await drained(page);
  expect(await saved(ada)).toEqual(['Milk ✓', 'Bread ✓', 'Eggs ✓']);
  expect(await server.query('select id from changes')).toHaveLength(4);
  await tap('Eggs', 1);
  await expect.poll(() => saved(ada)).toEqual(['Milk ✓', 'Bread ✓', 'Eggs']);
});

import { auditPages, button, expect, link, titles } from '../fixtures.js';
import { choose, drag, pointIn, test, title } from '../order/fixtures.js';
import { drained } from '../outbox/fixtures.js';

const under = (page, day) => titles(page.locator(`#day-2031-03-${day}`));

test('each day of Upcoming has an add line', async ({ page, ada }) => {
  await page.goto('/upcoming');
  await page.locator('#day-2031-03-15').getByTitle('Add a todo').click();
  await expect(page.getByLabel('Add on Saturday 15 March')).toBeFocused();
  await page.keyboard.type('Market');
  await page.keyboard.press('Enter');
  await expect(under(page, 15)).toHaveText(['Market']);
  await expect.poll(async () => (await ada.todos())[0]?.dueAt).toBe('2031-03-15');
});

test('a todo is dragged onto a day, and keeps its time @script', async ({ page, ada, net }) => {
  await ada.quick('Lunch tomorrow 12:30\nBins tomorrow');
  await page.goto('/upcoming');
  const release = net.stall();
  await drag(
    page,
    await pointIn(title(page, 'Lunch')),
    await pointIn(page.getByRole('heading', { name: 'Friday' })),
  );
  await choose(page, 'Actions for Bins', 'This weekend');
  await expect(under(page, 14)).toHaveText(['Lunch']);
  await expect(under(page, 15)).toHaveText(['Bins']);
  await button(page, 'Take back the last').click();
  await expect(under(page, 13)).toHaveText(['Bins']);
  release();
  await drained(page);
  expect((await ada.todos()).map(({ dueAt }) => dueAt)).toEqual([
    '2031-03-13',
    '2031-03-14T12:30:00+01:00',
  ]);
  await expect(titles(page)).toHaveText(['Bins', 'Lunch']);
  await expect(under(page, 14)).toHaveText(['Lunch']);
});

test('everything is searched from any page, and one click narrows it', async ({
  page,
  ada,
  javaScriptEnabled,
}) => {
  const home = await ada.addList('Home');
  await ada.quick('Paint door #Home\nPaint portrait\nSweep #Home');
  await page.goto(`/lists/${home.id}`);
  if (javaScriptEnabled) await page.keyboard.press('/');
  else await link(page, 'Search everything').click();
  await page.getByLabel('Find a todo').pressSequentially('pai');
  if (!javaScriptEnabled) await page.keyboard.press('Enter');
  await expect(titles(page)).toHaveText(['Paint door', 'Paint portrait']);
  if (javaScriptEnabled) {
    await page.keyboard.type('nt po');
    await expect(titles(page)).toHaveText(['Paint portrait']);
    await page.goBack();
    await expect(titles(page)).toHaveText(['Paint door', 'Sweep']);
    await page.keyboard.type('/paint');
    await expect(titles(page)).toHaveText(['Paint door', 'Paint portrait']);
  }
  await link(page, 'Only in Home').click();
  await expect(titles(page)).toHaveText(['Paint door']);
});

test('axe finds nothing on the pages for planning @script', async ({ page, ada }) => {
  const description = '- [ ] one\n- [x] two';
  await ada.add('See www.example.org', { description, dueAt: '2031-03-14', repeat: 'every week' });
  await ada.add('Over', { status: 'complete' });
  await auditPages(page, [
    '/upcoming',
    '/done',
    '/search?q=see&from=1',
    '/todos/1',
    '/todos/1/actions',
    '/share?text=Hi',
    '/offline',
    '/settings',
  ]);
});

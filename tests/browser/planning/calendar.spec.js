import {
  audit,
  button,
  expect,
  fromMenu,
  link,
  notice,
  open,
  openMenu,
  row,
  titles,
} from '../fixtures.js';
import { test } from '../outbox/fixtures.js';

const day = (page, date) => page.locator(`section[data-day="2031-03-${date}"]`);
const shown = (within) => titles(within).filter({ visible: true });

test('a todo is added on a day, moved by its menu and ticked in the month', async ({
  page,
  ada,
  javaScriptEnabled,
}) => {
  await ada.quick('Bins every wednesday\nA\nB\nC\nD\nE', { date: '2031-03-27' });
  await page.goto('/calendar');
  await expect(day(page, 27).locator('.more')).toHaveText('2 more');
  await day(page, 27).locator('.more').click();
  await expect(shown(day(page, 27))).toHaveCount(5);
  await page.getByRole('link', { name: 'Friday 21 March, 0 todos' }).click();
  await page.getByPlaceholder('Add on Friday 21 March').fill('Dentist 9am');
  await page.getByLabel('New todo').press('Enter');
  await expect(notice(page)).toContainText('Added “Dentist”');
  await expect(row(day(page, 21), 'Dentist')).toContainText('09:00');
  if (javaScriptEnabled) await audit(page);
  await row(page, 'Dentist').hover();
  await fromMenu(page, 'Dentist', 'Tomorrow');
  await expect(row(day(page, 13), 'Dentist')).toContainText('09:00');
  await button(page, 'Complete Dentist').press('Enter');
  await expect(row(page, 'Dentist')).toHaveCount(0);
  await link(page, 'Later month').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('April 2031');
  await expect(page.locator('[data-day="2031-04-09"] .coming')).toHaveText('Bins');
});

test('a drag keeps the time and moves one occurrence, others’ changes arrive, and keys go from day to day @script', async ({
  page,
  ada,
}) => {
  const [bins] = await ada.quick('Bins every friday 7am');
  await page.goto('/calendar');
  await link(day(page, 14), 'Bins').dragTo(day(page, 18), { steps: 5 });
  await expect(notice(page)).toContainText('is now due Tue 18 Mar at 07:00');
  expect((await ada.ok('GET', `/todos/${bins.id}`)).nextDates[0]).toBe('2031-03-21T07:00:00+01:00');
  await page.mouse.move(0, 0);
  await ada.quick('Milk 25 march');
  await expect(titles(day(page, 25))).toHaveText(['Milk']);
  await page.locator('#to-2031-03-12').focus();
  for (const key of ['ArrowDown', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByPlaceholder('Add on Thursday 20 March')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(page.locator('#to-2031-03-20')).toBeFocused();
  await page.keyboard.press('j');
  await expect(link(day(page, 25), 'Milk')).toBeFocused();
  await page.locator('#to-2031-03-30').press('PageUp');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('February 2031');
  await expect(page.locator('#to-2031-02-28')).toBeFocused();
});

test('a full month prints on one sheet @script', async ({ page, ada }) => {
  await ada.quick(Array.from({ length: 6 }, (_, at) => `Chore ${at} every day`).join('\n'));
  await page.goto('/calendar?month=2031-08&day=2031-08-05');
  const pdf = await page.pdf({ preferCSSPageSize: true });
  expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true });

  test('a day is chosen before the server has answered @script', async ({ page, ada }) => {
    await ada.quick('Milk today\nCake friday');
    await page.goto('/calendar');
    const typed = Promise.withResolvers();
    await page.route('**/calendar?*', (route) => typed.promise.then(() => route.continue()));
    await page.getByRole('link', { name: 'Friday 14 March, 1 todo' }).click();
    await expect(shown(page)).toHaveText(['Cake']);
    await page.evaluate(() => document.querySelector('.adder [name=text]').focus());
    await page.getByPlaceholder('Add on Friday 14 March').fill('Candles');
    await page.keyboard.press('Enter');
    typed.resolve();
    await expect
      .poll(async () => (await ada.todos('/todos?q=candles'))[0]?.dueAt)
      .toBe('2031-03-14');
  });

  test('a small month stands above the chosen day’s list', async ({ page, ada }) => {
    await ada.quick('Milk today\nCake friday');
    await page.goto('/upcoming');
    await link(page.locator('main'), 'Calendar').click();
    await expect(shown(page)).toHaveText(['Milk']);
    await page.getByRole('link', { name: 'Friday 14 March, 1 todo' }).click();
    await expect(shown(page)).toHaveText(['Cake']);
    const [last, cake] = [
      await page.locator('#to-2031-04-06').boundingBox(),
      await row(page, 'Cake').boundingBox(),
    ];
    expect(cake.y).toBeGreaterThan(last.y);
  });
});

test('a start is set in the row’s menu and on the todo’s page, and the list says what waits', async ({
  page,
  ada,
}) => {
  await ada.quick('Tax 31 may\nMilk');
  await page.goto('/lists/1');
  await openMenu(page, 'Tax', 'Start later');
  await page.getByLabel('A start, in words').fill('1 may');
  await page.getByLabel('A start, in words').press('Enter');
  await expect(titles(page)).toHaveText(['Milk']);
  await link(page, '1 todo waiting to start').click();
  await expect(row(page, 'Tax')).toContainText('Starts Thu 1 May');
  await link(page, 'Tax').click();
  await open(page, 'Starts');
  await button(page.locator('#property-starts'), 'No start').click();
  await expect(notice(page)).toContainText('Took the start off “Tax”.');
});

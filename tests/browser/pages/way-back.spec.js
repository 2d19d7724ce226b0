import { button, expect, link, notice, open, titles } from '../fixtures.js';
import { test } from '../outbox/fixtures.js';

test('the way back from a todo outlasts changes to it', async ({ page, ada }) => {
  await ada.quick('Milk today\nMilk powder today\nMilk jug today');
  await page.goto('/lists/1?limit=2');
  const second = await page.locator('[rel=next]').getAttribute('href');
  for (const path of [second, '/search?q=jug', '/today']) {
    await page.goto(path);
    const address = page.url();
    await titles(page).filter({ hasText: 'Milk jug' }).click();
    for (const level of [1, 2]) {
      await open(page, 'Priority');
      await button(page, `Priority ${level}`).click();
      await expect(notice(page)).toContainText(`priority ${level}`);
    }
    await page.getByLabel('New subtodo').fill('Rinse');
    await page.keyboard.press('Enter');
    await expect(notice(page)).toContainText('Added “Rinse”');
    await link(page, 'Back').click();
    await expect(page).toHaveURL((url) => url.href.split('#')[0] === address);
  }
});

test('a todo that is opened by its address leads back to its list', async ({ page, ada }) => {
  const [{ id }] = await ada.quick('Milk today');
  await page.goto('/today');
  await titles(page).click();
  await expect(link(page, 'Back')).toHaveAttribute('href', `/today#todo-${id}`);
  await page.goto('/settings');
  await page.goto(`/todos/${id}`);
  await open(page, 'Priority');
  await button(page, 'Priority 1').click();
  await expect(notice(page)).toContainText('priority 1');
  await expect(link(page, 'Back')).toHaveAttribute('href', `/lists/1#todo-${id}`);
});

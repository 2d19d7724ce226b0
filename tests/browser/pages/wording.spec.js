import { button, expect, notice, open, openMenu } from '../fixtures.js';
import { test } from '../outbox/fixtures.js';

test('a label’s notice names the todo, and a program is given a count', async ({ page, ada }) => {
  const [{ id }] = await ada.quick('Milk');
  await page.goto('/lists/1');
  await openMenu(page, 'Milk', 'Labels');
  await page.getByLabel('Find or add a label').fill('shop');
  await page.keyboard.press('Enter');
  await expect(notice(page)).toContainText('Labelled “Milk” with “shop”.');
  await page.goto(`/todos/${id}`);
  await open(page, 'Labels');
  await button(page, 'shop').click();
  await expect(notice(page)).toContainText('Took “shop” off “Milk”.');
  const { json } = await ada.send('POST', '/todos/bulk', {
    ids: [id],
    operation: 'label',
    value: 'x',
  });
  expect(json.message).toBe('Labelled 1 todo with “x”.');
});

test('a missing todo may also have been moved, and its page does not say which', async ({
  page,
  ada,
  server,
}) => {
  const hidden = await (await server.signUp('Bo')).add('Gift');
  for (const id of [hidden.id, 999]) {
    await page.goto(`/todos/${id}`);
    await expect(page.locator('main')).toContainText(
      'That todo was not found. It may have been deleted or moved, or its list may no longer be shared with you.',
    );
  }
  const { json } = await ada.send('GET', '/todos/999');
  expect(json.message).toBe('That todo was not found. It may have been deleted.');
});

import { audit, button, expect, notice, row, test, titles } from './fixtures.js';

test.skip(({ javaScriptEnabled }) => !javaScriptEnabled, 'Previews need JavaScript.');

const line = (page) => page.getByLabel('New todo');
const chip = (page, words) => page.locator('.chip', { hasText: words });

test('a press on a chip keeps its words in the title, for that line only', async ({
  page,
  api,
}) => {
  await page.goto('/todos');
  await line(page).fill('Clean every friday p1');
  await expect(page.locator('#quick-add-preview')).toContainText(
    'Then Fri 21 Mar, Fri 28 Mar, Fri 4 Apr',
  );
  await chip(page, 'every').click();
  await expect(page.locator('.chips-title')).toHaveText('Clean every friday');
  await expect(line(page)).toBeFocused();
  await audit(page);
  await line(page).press('Enter');
  await expect(notice(page)).toContainText(
    'Added “Clean every friday” to your Inbox. It has priority 1.',
  );
  await line(page).fill('Shop friday');
  await line(page).press('Enter');
  await expect(notice(page)).toContainText('Added “Shop”');
  expect(await api.todo(1)).toMatchObject({ dueAt: null, repeat: null, priority: 1 });
});

test('a chip is refused and taken back from the keyboard', async ({ page }) => {
  await page.goto('/todos');
  await line(page).fill('Shop friday');
  await page.getByRole('checkbox', { name: 'due Fri 14 Mar' }).focus();
  for (const title of ['Shop friday', 'Shop']) {
    await page.keyboard.press('Space');
    await expect(page.locator('.chips-title')).toHaveText(title);
  }
});

test('# and @ offer lists and labels, to the keys and to the pointer', async ({ page, api }) => {
  const list = await api.addList('Side Project');
  await api.addList('<b>Home</b>');
  await api.add('Old', { labels: ['errands', 'ideas'] });
  await page.goto('/todos');
  await line(page).pressSequentially('Paint #');
  const offers = page.locator('#quick-add-offers').getByRole('option');
  await expect(offers).toHaveText(['#Inbox', '#<b>Home</b>', '#Side Project']);
  await audit(page);
  await line(page).pressSequentially('si');
  await expect(offers).toHaveText(['#Side Project']);
  await line(page).press('ArrowDown');
  await line(page).press('Enter');
  await line(page).pressSequentially('@');
  await offers.filter({ hasText: 'ideas' }).click();
  await expect(line(page)).toHaveValue('Paint #Side Project @ideas ');
  await line(page).press('Enter');
  await expect(notice(page)).toContainText('Added “Paint”');
  expect(await api.todo(2)).toMatchObject({ listId: list.id, labels: ['ideas'] });
});

test('pasted lines become todos, under one Undo', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto('/todos');
  await page.evaluate(() => navigator.clipboard.writeText('- [ ] Milk\n- [ ] Eggs tomorrow\n'));
  await line(page).press('ControlOrMeta+v');
  await expect(notice(page)).toContainText('Added 2 todos');
  await expect(row(page, 'Eggs')).toContainText('tomorrow');
  await expect(line(page)).toHaveValue('');
  await button(page, 'Undo').click();
  await expect(titles(page)).toHaveText([]);
});

import { audit, button, expect, fromMenu, notice, test, titles } from './fixtures.js';

test('a stale edit comes back with both people’s lines, titles and labels, and saves them', async ({
  page,
  api,
  javaScriptEnabled,
}) => {
  const description = 'Milk\nEggs\nBread';
  const { id } = await api.add('Shop', { description, labels: ['old', 'town', 'car'] });
  await page.goto(`/todos/${id}/edit`);
  const form = page.locator('#edit-todo-form');
  await form.getByLabel('Title').fill('Shop at Aldi');
  await form.getByLabel('Description', { exact: true }).fill('Milk\nSix eggs\nRye bread');
  await form.getByLabel('Labels').fill('town, car, mine');
  await api.ok('PUT', `/todos/${id}`, {
    title: 'Shop on Friday',
    description: 'Oat milk\nEggs\nWhite bread\nJam',
    labels: ['old', 'town', 'theirs'],
    priority: 1,
  });
  await button(form, 'Save').click();
  await expect(form.locator('[data-clash]')).toHaveText([
    /both changed the title/,
    /White bread[^]*Rye bread/,
  ]);
  if (javaScriptEnabled) await audit(page);

  // A third change, before the second saving, is merged in the same way.
  await api.ok('PUT', `/todos/${id}`, { description: 'Tea\nOat milk\nEggs\nWhite bread\nJam' });
  await button(form, 'Save').click();
  await expect(form.getByLabel('Description', { exact: true })).toHaveValue(/^Tea/);
  await button(form, 'Save').click();
  await expect(notice(page)).toContainText('Saved');
  expect(await api.todo(id)).toMatchObject({
    title: 'Shop on Friday / Shop at Aldi',
    description: 'Tea\nOat milk\nSix eggs\nWhite bread\nJam\nRye bread',
    labels: ['town', 'theirs', 'mine'],
    priority: 1,
  });
});

test('on a phone, a stale edit shows at once that it is not saved', async ({ page, api }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  const { id } = await api.add('Shop', { description: 'Milk\nEggs\nBread\nTea\nJam' });
  await page.goto('/todos');
  await fromMenu(page, 'Shop', 'Edit');
  const form = page.locator('#edit-todo-form');
  await form.getByLabel('Description', { exact: true }).fill('Soy milk\nEggs\nBread\nTea\nJam');
  await api.ok('PUT', `/todos/${id}`, { description: 'Oat milk\nEggs\nBread\nTea\nJam' });
  await button(form, 'Save').click();
  await expect(form.getByRole('alert')).toBeFocused();
  await expect(form.getByRole('alert')).toBeInViewport({ ratio: 1 });
});

test('a title that is typed over while another member renames it keeps both @script', async ({
  page,
  api,
}) => {
  const { id } = await api.add('Pie');
  await page.goto('/todos');
  await fromMenu(page, 'Pie', 'Rename', 'More');
  await page.getByLabel('New title').fill('Pie for six');
  await api.ok('PUT', `/todos/${id}`, { title: 'Pie, no nuts' });
  // The draft must remember the title that it began from.
  await page.reload();
  await page.getByLabel('New title').press('Enter');
  await expect(notice(page)).toContainText('it has both');
  await expect(titles(page)).toHaveText(['Pie, no nuts / Pie for six']);
});

for (const others of [[], ['Bread']]) {
  test(`an edit of a todo that was deleted meanwhile stays on screen, beside ${others.length} other rows @script`, async ({
    page,
    api,
  }) => {
    for (const title of others) await api.add(title);
    const { id } = await api.add('Pie');
    await page.goto('/todos');
    await fromMenu(page, 'Pie', 'Edit');
    const description = page.getByLabel('Description', { exact: true });
    await description.fill('A long recipe');
    // The page hears of the deletion while the pointer holds the list still.
    await button(page, 'Save').hover();
    const refreshed = page.waitForResponse('/todos');
    await api.ok('DELETE', `/todos/${id}`);
    await (await refreshed).finished();
    await button(page, 'Save').click();
    await expect(notice(page)).toContainText('todo');
    await api.add('Later');
    await expect(titles(page).filter({ hasText: 'Later' })).toBeVisible();
    await expect(description).toHaveValue('A long recipe');

    await api.ok('PUT', `/todos/${id}/restore`);
    await button(page, 'Save').click();
    await expect(page.getByText('The saved version')).toBeVisible();
    await button(page, 'Save').click();
    await expect.poll(async () => (await api.todo(id)).description).toBe('A long recipe');
  });
}

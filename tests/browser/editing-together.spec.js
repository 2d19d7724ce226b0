import { audit, button, expect, notice, test } from './fixtures.js';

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

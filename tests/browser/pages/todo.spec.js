import { audit, button, expect, link, notice, open, row } from '../fixtures.js';
import { test } from '../outbox/fixtures.js';

const value = (page, fact) => page.locator(`[data-fact=${fact}]`);
const saved = (ada, id) => expect.poll(() => ada.todo(id));

test('each field of a todo is changed where it stands', async ({
  page,
  ada,
  server,
  stayOn,
  javaScriptEnabled,
}) => {
  const [home, bo] = [await ada.addList('Home'), await server.signUp('Bo')];
  await ada.share(home, bo, 'editor');
  await ada.add('Other', { labels: ['money'] });
  const { id } = await ada.add('Rent');
  const stayed = await stayOn(`/todos/${id}`);
  for (const [name, fact, choice, words] of [
    ['Due', 'due', 'Friday 21 March 2031', /Fri 21 Mar\s+Due 9 days from now/],
    ['Repeats', 'repeat', 'every month', /every month\s+Then Mon 21 Apr/],
    ['Reminders', 'reminders', '1 day before', '1 day before'],
    ['Priority', 'priority', 'Priority 2', 'P2'],
    ['List', 'list', 'Home', 'Home'],
    ['Assignee', 'assignee', 'Bo', 'Bo'],
    ['Labels', 'label', 'money', 'money'],
  ]) {
    await open(page.locator('.properties'), new RegExp(`^\\s*${name}`));
    if (javaScriptEnabled) await audit(page);
    await button(page, choice).click();
    await expect(value(page, fact)).toHaveText(words);
    await expect(page.locator('.properties [open]')).toHaveCount(0);
  }
  await saved(ada, id).toMatchObject({
    dueAt: '2031-03-21',
    repeat: 'FREQ=MONTHLY',
    priority: 2,
    listId: home.id,
    assigneeId: bo.id,
    labels: ['money'],
  });
  stayed();
});

test('a choice shows on the todo’s page before the server has it @script', async ({
  page,
  ada,
  net,
}) => {
  await ada.add('Rent', { priority: 1 });
  await page.goto('/todos/1');
  const release = net.stall();
  await open(page, 'Priority');
  await button(page, 'Priority 3').click();
  await expect(value(page, 'priority').locator(':scope > :visible')).toHaveText('P3');
  release();
  await saved(ada, 1).toMatchObject({ priority: 3 });
});

test('a repeat is built by clicking', async ({ page, ada }) => {
  await ada.add('Bins', { dueAt: '2031-03-21' });
  await page.goto('/todos/1');
  await open(page, 'Repeats');
  await open(page, 'Build your own');
  await page.getByLabel('Every', { exact: true }).fill('0');
  for (const day of ['Tuesday', 'Friday']) await page.getByRole('checkbox', { name: day }).check();
  await button(page, 'Set the repeat').click();
  await expect(page.getByText('A repeat is every 1 to 1,000')).toBeVisible();
  await page.getByLabel('Every', { exact: true }).fill('2');
  await button(page, 'Set the repeat').click();
  await expect(value(page, 'repeat')).toContainText('every 2 weeks on Tuesday and Friday');

  await open(page, 'Repeats');
  await open(page, 'Build your own');
  await page.getByLabel('Unit').selectOption('months');
  await page.getByLabel('Day of the month').selectOption('the 3rd Friday');
  await page.getByLabel('Last day').fill('2031-12-31');
  await button(page, 'Set the repeat').click();
  await saved(ada, 1).toMatchObject({ repeat: 'FREQ=MONTHLY;INTERVAL=2;BYDAY=3FR;UNTIL=20311231' });
});

test('the description is edited in its place, whatever else changes meanwhile', async ({
  page,
  ada,
  javaScriptEnabled,
}) => {
  await ada.add('Shop', { description: 'Milk\nEggs' });
  await page.goto('/todos/1');
  if (javaScriptEnabled) await page.locator('#description').click();
  else await link(page, 'Edit the description').click();
  const field = page.getByLabel('Description', { exact: true });
  await field.fill('Oat milk\nEggs');
  await expect(page.locator('#title')).toBeVisible();
  await ada.ok('PUT', '/todos/1', { priority: 1 });
  await button(page, 'Save').click();
  await expect(page.locator('#description')).toContainText('Oat milk');

  await link(page, 'Edit the description').click();
  await field.fill('Soy milk\nEggs');
  await ada.ok('PUT', '/todos/1', { description: 'Oat milk\nEggs\nJam' });
  await button(page, 'Save').click();
  await expect(field).toHaveValue('Soy milk\nEggs\nJam');
  await button(page, 'Save').click();
  await saved(ada, 1).toMatchObject({
    description: 'Soy milk\nEggs\nJam',
    priority: 1,
    title: 'Shop',
  });
});

test('the title is changed in its place', async ({ page, ada, javaScriptEnabled }) => {
  await ada.add('Shop');
  await page.goto('/todos/1');
  await (javaScriptEnabled ? page.locator('#title') : link(page, 'Rename')).click();
  await page.getByRole('textbox', { name: /title/i }).fill('Market');
  await page.keyboard.press('Enter');
  await saved(ada, 1).toMatchObject({ title: 'Market', description: 'Notes' });
});

test('a box in the description is ticked, but not by a viewer', async ({ page, ada, server }) => {
  await ada.add('Pack', { description: '- [ ] Tent\n- [ ] Stove' });
  await page.goto('/todos/1');
  const stove = page.getByRole('checkbox', { name: 'Stove' });
  await stove.click();
  await expect(notice(page)).toContainText('Ticked “Stove”.');
  await expect(stove).toBeChecked();
  await saved(ada, 1).toMatchObject({ description: '- [ ] Tent\n- [x] Stove' });

  const bo = await server.signUp('Bo');
  const list = await bo.addList('His');
  await bo.share(list, ada, 'viewer');
  const { id } = await bo.add('Pack', { description: '- [ ] Stove', listId: list.id });
  await page.goto(`/todos/${id}`);
  await expect(stove).toBeDisabled();
  await expect(page.locator('.properties summary:visible')).toHaveText([/Reminders/]);
});

test('“Add a subtodo” reads a line as quick add does', async ({ page, ada }) => {
  await ada.add('Trip');
  await page.goto('/todos/1');
  await page.getByLabel('New subtodo').fill('Book a room friday p1');
  await page.keyboard.press('Enter');
  await expect(notice(page)).toContainText('Added “Book a room” under “Trip”.');
  await saved(ada, 2).toMatchObject({ title: 'Book a room', dueAt: '2031-03-14', priority: 1 });
});

test('going back shows the same place in the list', async ({ page, ada, javaScriptEnabled }) => {
  await ada.quick(Array.from({ length: 120 }, (_, at) => `Item ${at + 100} p1 @a`).join('\n'));
  const path = '/todos?priority=1&limit=150';
  await page.goto(path);
  await row(page, 'Item 190').scrollIntoViewIfNeeded();
  const top = async () => Math.round((await row(page, 'Item 190').boundingBox()).y);
  for (const goBack of [() => page.goBack(), () => link(page, 'Back').click()]) {
    await link(page, 'Item 190').hover();
    const before = await top();
    await link(page, 'Item 190').click();
    await expect(page.locator('#title')).toHaveText('Item 190');
    if (javaScriptEnabled) {
      await page.keyboard.press('t');
      await expect(page.locator('#due-at')).toHaveText('Due today');
      await page.keyboard.press('z');
      await expect(page.locator('#due-at')).toHaveCount(0);
    }
    await goBack();
    await expect(row(page, 'Item 190')).toBeInViewport();
    expect(page.url()).toContain(path);
    if (javaScriptEnabled) await expect.poll(top).toBe(before);
  }
});

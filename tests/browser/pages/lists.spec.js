import {
  applyFilters,
  audit,
  button,
  expect,
  link,
  notice,
  open,
  openMenu,
  quickAdd,
  row,
  rows,
  titles,
} from '../fixtures.js';
import { test } from '../outbox/fixtures.js';

const lines = (count, rest = '') =>
  Array.from({ length: count }, (_, at) => `Item ${at + 1}${rest}`).join('\n');
const items = (page) => page.locator('.menu-list :is(button, a, summary):visible');

test('a laptop shows 13 todos of Today, each on one line', async ({ page, ada }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await ada.addList('Home');
  await ada.quick(`Late 2031-03-01\n${lines(14, ' today 3pm p2 @errands #Home')}`);
  await page.goto('/today');
  await expect(rows(page).nth(12)).toBeInViewport({ ratio: 1 });
  expect((await row(page, 'Item 2').boundingBox()).height).toBeLessThan(44);
});

test('the same filters and sort narrow every page, and each chip takes one away', async ({
  page,
  ada,
  javaScriptEnabled,
}) => {
  await ada.quick('Zoo today p1\nArt today p1\nMilk today\nSoon tomorrow p1\nCar tomorrow');
  for (const [path, narrowed] of [
    ['/today', ['Art', 'Zoo']],
    ['/upcoming', ['Soon']],
    ['/todos', ['Art', 'Soon', 'Zoo']],
  ]) {
    await page.goto(path);
    const form = page.locator('#sort-filter-todos-form');
    await expect(form).toBeVisible({ visible: path === '/todos' });
    if (path !== '/todos') await open(page, 'Filter and sort');
    await form.getByLabel('Priority').selectOption('1');
    if (javaScriptEnabled) await expect(page).toHaveURL(path + '?priority=1');
    await form.getByLabel('Sort by').selectOption('title');
    await applyFilters(page, javaScriptEnabled);
    await expect(titles(page)).toHaveText(narrowed);
  }
  if (javaScriptEnabled) await audit(page);
  await link(page, 'Remove: Priority 1').click();
  await expect(titles(page)).toHaveText(['Art', 'Car', 'Milk', 'Soon', 'Zoo']);
  await expect(page.locator('#sort-filter-todos-form').getByLabel('Priority')).toHaveValue('');
  await link(page, 'Remove: By title').click();
  await expect(page).toHaveURL('/todos');
});

test('a list remembers the sort that is chosen beside its filters', async ({
  page,
  ada,
  javaScriptEnabled,
}) => {
  await ada.quick('Zoo\nArt');
  await page.goto('/lists/1');
  await open(page, 'Filter and sort');
  await expect(page.getByLabel('Sort by').locator(':checked')).toHaveText('Manual order');
  await page.getByLabel('Sort by').selectOption('title');
  if (!javaScriptEnabled) await button(page, 'Sort').click();
  await expect(titles(page)).toHaveText(['Art', 'Zoo']);
  await page.goto('/lists/1');
  await expect(titles(page)).toHaveText(['Art', 'Zoo']);
});

test('a row’s menu holds only what is possible for that row on that page', async ({
  page,
  ada,
  server,
}) => {
  const home = await ada.addList('Home');
  await ada.share(home, await server.signUp('Bo'), 'editor');
  await ada.quick('Own today\nBins every day #Home\nMop #Home');
  const dates = [
    'Today',
    'Tomorrow',
    'This weekend',
    'Next week',
    'No date',
    'Pick a date…',
    'Start later…',
  ];
  const start = [...dates, 'Priority 1', 'Priority 2', 'Priority 3', 'None', 'Move to…', 'Labels…'];
  const end = ['Edit', 'More', 'Delete'];
  for (const [path, title, middle, has, lacks] of [
    ['/today', 'Own', [], 'Duplicate', /Skip|dent|Move to the/],
    ['/today', 'Bins', ['Assign…'], 'Skip', /dent|Move to the/],
    [`/lists/${home.id}`, 'Mop', ['Assign…', 'Move up', 'Move down'], 'Indent', /Skip|Outdent/],
  ]) {
    await page.goto(path);
    await openMenu(page, title);
    await expect(items(page)).toHaveText([start, middle, end].flat());
    await open(page, /^More$/);
    await expect(button(page, has)).toBeVisible();
    await expect(items(page).filter({ hasText: lacks })).toHaveCount(0);
  }
});

test('a row’s menu marks the date and the priority that it has', async ({ page, ada }) => {
  await ada.quick('Own today p2\nSoon tomorrow\nMop p1\nTimed tomorrow 9am');
  for (const [path, title, marked] of [
    ['/today', 'Own', ['Today', 'Priority 2']],
    ['/upcoming', 'Soon', ['Tomorrow', 'None']],
    ['/todos', 'Timed', ['Tomorrow', 'None']],
    ['/todos', 'Mop', ['No date', 'Priority 1']],
  ]) {
    await page.goto(path);
    await openMenu(page, title);
    await expect(page.locator('.menu-row > [aria-pressed=true]')).toHaveText(marked);
  }
});

test('a date is clicked in a month, and keeps its time', async ({ page, ada }) => {
  const [{ id }] = await ada.quick('Dentist friday 9am');
  await page.goto('/todos');
  await openMenu(page, 'Dentist', 'Pick a date');
  await expect(button(page, 'Friday 14 March 2031')).toHaveAttribute('aria-pressed', 'true');
  await link(page, 'Later month').click();
  await button(page, 'Tuesday 22 April 2031').click();
  await expect(notice(page)).toContainText('Tue 22 Apr at 09:00');
  await expect(page).toHaveURL(/\/todos(#.*)?$/);
  expect((await ada.todo(id)).dueAt).toBe('2031-04-22T09:00:00+02:00');
});

test('a long choice is typed into, and a new label goes to the row of the menu @script', async ({
  page,
  ada,
}) => {
  for (let at = 10; at < 22; at += 1) await ada.addList(`List ${at}`);
  const cafe = await ada.addList('Zum Café');
  const [, { id }] = await ada.quick('Other\nMilk');
  await page.goto('/todos');
  await openMenu(page, 'Milk', 'Move to…');
  await page.keyboard.type('cafe');
  await expect(page.locator('.menu-list .choices button:visible')).toHaveText(['Zum Café']);
  await audit(page);
  await page.keyboard.press('Enter');
  await expect.poll(async () => (await ada.todo(id)).listId).toBe(cafe.id);
  await openMenu(page, 'Milk', 'Labels');
  await page.keyboard.type('dairy\n');
  await expect.poll(async () => (await ada.todo(id)).labels).toEqual(['dairy']);
});

test('a done row says who ticked it, and a chore stands once', async ({ page, ada, server }) => {
  const [home, bo] = [await ada.addList('Home'), await server.signUp('Bo')];
  await ada.share(home, bo, 'editor');
  const todos = await ada.quick('Bins every day +Ada\nMop +Ada', { listId: home.id });
  for (const { id } of todos) await bo.ok('PUT', `/todos/${id}/complete`);
  await page.goto(`/lists/${home.id}`);
  await expect(titles(page)).toHaveText(['Bins', 'Mop']);
  await expect(row(page, 'Bins')).toContainText('Assigned to Ada');
  await expect(row(page, 'Mop').locator('.facts')).toHaveText('Done by Bo');
});

test('a list gets another colour', async ({ page, ada }) => {
  const { id } = await ada.addList('Home');
  await page.goto(`/lists/${id}/members`);
  await button(page, 'Purple').click();
  await expect(button(page, 'Purple')).toHaveAttribute('aria-pressed', 'true');
  await expect(link(page.locator('#sidebar'), 'Home')).toHaveClass(/c-purple/);
});

test('four columns of a board fit on a laptop', async ({ page, ada }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await ada.import('Title,Section\nA,One\nB,Two\nC,Three\nD,Four\nE,Five');
  await ada.ok('PUT', '/lists/1/display', { layout: 'board' });
  await page.goto('/lists/1');
  for (const title of ['A', 'B', 'C', 'D'])
    await expect(rows(page).filter({ has: link(page, title) })).toBeInViewport({ ratio: 1 });
});

test('an empty install shows what a line can hold, and that line works', async ({ page, ada }) => {
  await page.goto('/');
  for (const name of ['Import your todos', 'Invite someone', 'Put it on your phone']) {
    const href = await page.getByRole('link', { name }).getAttribute('href');
    expect(await ada.browser.status('GET', href), name).toBe(200);
  }
  await quickAdd(page, (await page.locator('.example dt').allTextContents()).join(' '));
  await expect(page.locator('.example')).toHaveCount(0);
  expect(await ada.todo(1)).toMatchObject({
    title: 'Pay the rent',
    dueAt: '2031-03-14T09:00:00+01:00',
    repeat: 'FREQ=MONTHLY',
    priority: 1,
    labels: ['money'],
  });
});

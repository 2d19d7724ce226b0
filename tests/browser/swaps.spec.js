import {
  audit,
  auditPages,
  button,
  expect,
  fromMenu,
  link,
  notice,
  test,
  titles,
} from './fixtures.js';

test('a failed request shows a notice and keeps what was typed @script', async ({ page, api }) => {
  await page.goto('/todos/new');
  await page.getByLabel('Title').fill('Precious');
  await page.getByLabel('Description').fill('Notes');
  for (const [fail, words] of [
    [(route) => route.abort(), 'cannot be reached'],
    [(route) => route.fulfill({ status: 502, body: '<h1>Bad gateway</h1>' }), 'answered 502'],
  ]) {
    await page.route('**/todos', fail, { times: 1 });
    await button(page, 'Create').click();
    await expect(notice(page)).toContainText(words);
    await expect(page.getByLabel('Title')).toHaveValue('Precious');
  }
  await button(page, 'Create').click();
  await expect(page.locator('#title')).toHaveText('Precious');
  await page.goto('/todos');
  const line = page.getByLabel('New todo');
  await api.ok('DELETE', '/todos/1');
  await line.fill('Half typed');
  await api.add('Other');
  await page.evaluate(() => window.htmx.ajax('DELETE', '/todos/1', '#view'));
  await expect(notice(page)).toContainText('not found');
  await expect(line).toHaveValue('Half typed');
});

test('a swap keeps an open edit and typed text, and focus moves on sensibly @script', async ({
  page,
  api,
}) => {
  await api.ok('POST', '/todos/quick', { text: 'One\nTwo\nThree\nFour' });
  await page.goto('/todos');
  await fromMenu(page, 'Four', 'Edit');
  await expect(page.getByLabel('Title')).toBeFocused();
  await page.getByLabel('Title').fill('Four, half edited');
  await page.getByLabel('New todo').fill('Half typed');
  await button(page, 'Complete One').press('Enter');
  await expect(button(page, 'Complete Two')).toBeFocused();
  await fromMenu(page, 'Two', 'Edit');
  await expect(notice(page)).toContainText('open edit');
  await expect(page.getByLabel('Title')).toHaveValue('Four, half edited');
  await expect(page.getByLabel('New todo')).toHaveValue('Half typed');
  await page.getByLabel('Title').press('Enter');
  await expect(link(page, 'Actions for Four, half edited')).toBeFocused();
});

test('every page passes axe, light and dark, wide and narrow @script', async ({ page, api }) => {
  await auditPages(page, ['/todos']);
  await api.add('W'.repeat(500), {
    dueAt: '2031-03-01',
    priority: 1,
    labels: ['home'],
    description: '# Plan\n- a\n\n[link](https://example.com)',
  });
  await api.add('שלום עולם', { dueAt: '2031-04-01T09:00', repeat: 'every week', priority: 2 });
  await api.add('Done', { status: 'complete', priority: 3 });
  await api.ok('POST', '/todos/1/subtodos', { title: 'Step' });
  await api.ok('DELETE', `/todos/${(await api.add('Binned')).id}`);
  const paths = [
    '/',
    '/upcoming',
    '/trash',
    '/time',
    '/nowhere',
    '/todos/1',
    '/todos/1/edit',
    '/todos/1/subtodos/1',
  ];
  await auditPages(page, [...paths, '/todos/quick?text=A+tomorrow', '/todos/new']);
  await button(page, 'Create').click();
  await expect(page.getByRole('alert')).toBeVisible();
  await audit(page);
  await page.goto('/todos');
  await fromMenu(page, 'Done', 'Edit');
  await fromMenu(page, 'שלום עולם', 'Delete');
  await expect(button(page, 'Undo')).toBeVisible();
  await audit(page);
});

test('ticking a row that moves to the end does not scroll the page @script', async ({
  page,
  api,
}) => {
  await api.ok('POST', '/todos/quick', {
    text: Array.from({ length: 40 }, (_, n) => `Item ${n}`).join('\n'),
  });
  await page.goto('/todos');
  await button(page, 'Complete Item 0').click();
  await expect(titles(page).last()).toHaveText('Item 0');
  await page.screenshot();
  expect(await page.evaluate(() => window.scrollY)).toBe(0);
});

test('a double click on a row’s button acts on that row alone @script', async ({ page, api }) => {
  await api.quick('One\nTwo\nThree');
  await page.goto('/todos');
  await button(page, 'Complete One').click();
  await expect(titles(page)).toHaveText(['Two', 'Three', 'One']);
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await fromMenu(page, 'Three', 'Delete');
  await expect(titles(page)).toHaveCount(2);
  expect(await api.titles('/todos?status=complete')).toEqual(['One']);
});

test('an editor with a changed choice, or an error, is not closed unasked @script', async ({
  page,
  api,
}) => {
  await api.quick('One\nTwo');
  await page.goto('/todos');
  await fromMenu(page, 'One', 'Edit');
  const editor = page.locator('#edit-todo-form');
  await editor.getByLabel('Priority').selectOption('2');
  await fromMenu(page, 'Two', 'Edit');
  await expect(notice(page)).toContainText('Save or cancel');
  await editor.getByLabel('Repeat').fill('now and then');
  await button(editor, 'Save').click();
  await expect(editor.getByLabel('Repeat')).toHaveAttribute('aria-invalid', 'true');
  await expect(editor.getByLabel('Repeat')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(link(editor, 'Cancel')).toBeFocused();
});

import {
  applyFilters,
  button,
  expect,
  fromMenu,
  link,
  notice,
  open,
  quickAdd,
  row,
  rows,
  test,
  titles,
} from './fixtures.js';

test('add, complete, reopen, delete and undo in the list', async ({ page, stayOn }) => {
  const stayed = await stayOn('/todos');
  await expect(page.getByText('No todos found')).toBeVisible();
  await quickAdd(page, 'Milk');
  await quickAdd(page, 'Bread');
  await expect(page.getByLabel('New todo')).toHaveValue('');
  await button(page, 'Complete Milk').click();
  await expect(row(page, 'Milk')).toHaveAttribute('data-status', 'complete');
  await expect(link(page, 'All 1')).toBeVisible();
  await button(page, 'Reopen Milk').click();
  await expect(row(page, 'Milk')).toHaveAttribute('data-status', 'incomplete');
  await fromMenu(page, 'Milk', 'Delete');
  await expect(titles(page)).toHaveText(['Bread']);
  await button(page, 'Undo').click();
  await expect(titles(page)).toHaveText(['Milk', 'Bread']);
  stayed();
  await page.reload();
  await expect(titles(page)).toHaveText(['Milk', 'Bread']);
  await expect(notice(page)).toBeEmpty();
});

test('the create form comes back as typed, and a double click makes one todo', async ({
  page,
  stayOn,
  api,
}) => {
  const stayed = await stayOn('/todos/new');
  await page.getByLabel('Title').fill('Pay rent');
  await page.getByLabel('Due date', { exact: true }).fill('2031-04-01');
  await button(page, 'Create').click();
  await expect(page.getByLabel('Description')).toHaveAccessibleDescription(
    'Description is required.',
  );
  await expect(page.getByLabel('Title')).toHaveValue('Pay rent');
  await page.getByLabel('Description').fill('By **transfer**');
  await button(page, 'Create').dblclick();
  await expect(page).toHaveURL('/todos/1');
  await expect(page).toHaveTitle('Pay rent · Ticklist');
  await expect(page.locator('#description strong')).toHaveText('transfer');
  await expect(page.locator('#due-at')).toHaveText('Due 20 days from now');
  stayed();
  expect(await api.titles()).toEqual(['Pay rent']);
});

test('edit from a row comes back to the same filtered list', async ({ page, stayOn, api }) => {
  await api.add('Old');
  const stayed = await stayOn('/todos?status=incomplete');
  await fromMenu(page, 'Old', 'Edit');
  await page.getByLabel('Title').fill('Dropped');
  await link(page, 'Cancel').click();
  await fromMenu(page, 'Old', 'Edit');
  await page.getByLabel('Title').fill('');
  await button(page, 'Save').click();
  await expect(page.getByText('Title is required.')).toBeVisible();
  await page.getByLabel('Title').fill('New');
  await button(page, 'Save').click();
  await expect(titles(page)).toHaveText(['New']);
  await expect(page.locator('#edit-todo-form')).toHaveCount(0);
  await expect(page).toHaveURL('/todos?status=incomplete');
  stayed();
});

test('a todo’s page edits, ticks, takes subtodos and deletes', async ({ page, stayOn, api }) => {
  await api.add('Trip');
  const stayed = await stayOn('/todos/1');
  for (const title of ['Pack', 'Book']) {
    await page.getByLabel('New subtodo').fill(title);
    await button(page.locator('#new-subtodo-form'), 'Add').click();
    await expect(button(page, `Complete ${title}`)).toBeVisible();
  }
  await button(page, 'Complete Pack').click();
  await expect(page.getByRole('heading', { name: 'Subtodos 1/2' })).toBeVisible();
  await fromMenu(page, 'Book', 'Edit');
  await page.getByLabel('Title').fill('Book a room');
  await button(page, 'Save').click();
  await button(page, 'Reopen Pack').click();
  await expect(button(page, 'Complete Pack')).toBeVisible();
  await fromMenu(page, 'Pack', 'Delete');
  await expect(page.locator('[data-subtodo-id] .row-title')).toHaveText(['Book a room']);
  await link(page, 'Edit').click();
  await page.getByLabel('Title').fill('Holiday');
  await button(page, 'Save').click();
  await expect(page.locator('#title')).toHaveText('Holiday');
  await page.locator('#complete-todo-form button').click();
  await expect(page.locator('#completed-at')).toHaveText('Completed today');
  await page.locator('#delete-todo-form button').click();
  await expect(page).toHaveURL('/todos');
  stayed();
  await link(page, 'Trash 2').click();
  await button(page, 'Restore Holiday').click();
  await expect(titles(page)).toHaveCount(1);
  await page.getByRole('button', { name: /^Restore / }).click();
  await expect(page.getByText('The trash is empty')).toBeVisible();
});

test('saving over another tab’s change shows both versions', async ({ page, api }) => {
  await api.add('First');
  await page.goto('/todos/1');
  await link(page, 'Edit').click();
  await page.getByLabel('Title').fill('Mine');
  await api.ok('PUT', '/todos/1', { title: 'Theirs' });
  await button(page, 'Save').click();
  await expect(page.getByRole('region', { name: 'The saved version' })).toContainText('Theirs');
  await expect(page.getByLabel('Title')).toHaveValue('Theirs / Mine');
  await button(page, 'Save').click();
  await expect(page.locator('#title')).toHaveText('Theirs / Mine');
});

test('after a conflict, the fields that each side changed are both kept', async ({ page, api }) => {
  await api.add('First', { description: 'One\nTwo' });
  await page.goto('/todos/1/edit');
  await page.getByLabel('Title').fill('Mine');
  await api.ok('PUT', '/todos/1', { description: 'Theirs', priority: 2 });
  await button(page, 'Save').click();
  await expect(page.getByLabel('Description')).toHaveValue('Theirs');
  await button(page, 'Save').click();
  await expect(page.locator('#title')).toHaveText('Mine');
  expect(await api.todo(1)).toMatchObject({ description: 'Theirs', priority: 2 });
});

test('filters are in the address, and Back and Forward give whole, current pages', async ({
  page,
  api,
  javaScriptEnabled,
}) => {
  await api.ok('POST', '/todos/quick', { text: 'b\na\nc' });
  await page.goto('/todos');
  await page.getByLabel('Sort by').selectOption('title');
  await applyFilters(page, javaScriptEnabled);
  await expect(titles(page)).toHaveText(['a', 'b', 'c']);
  await expect(page).toHaveURL(/sortBy=title/);
  await api.ok('DELETE', '/todos/3');
  await page.goBack();
  await expect(titles(page)).toHaveText(['b', 'a']);
  await expect(page.getByLabel('Sort by')).toHaveValue('');
  await page.goForward();
  await expect(titles(page)).toHaveText(['a', 'b']);
  await expect(page.getByRole('navigation')).toHaveCount(1);
});

test('a long list loads more, and keeps those rows after a change', async ({
  page,
  api,
  javaScriptEnabled,
}) => {
  await api.ok('POST', '/todos/quick', {
    text: Array.from({ length: 120 }, (_, n) => `Item ${n + 1}`).join('\n'),
  });
  await page.goto('/todos');
  await expect(rows(page)).toHaveCount(50);
  await link(page, 'Load more').click();
  await fromMenu(page, 'Item 60', 'Delete');
  await expect(titles(page).last()).toHaveText('Item 101');
  await expect(rows(page)).toHaveCount(javaScriptEnabled ? 100 : 50);
  await quickAdd(page, 'Newest');
  await expect(titles(page).first()).toHaveText('Newest');
  await link(page, 'Load more').click();
  await expect(row(page, 'Item 120')).toBeVisible();
  await expect(row(page, 'Newest')).toHaveCount(1);
});

test('an edit that takes its todo off the page closes with its row', async ({ page, api }) => {
  await api.quick('Now today\nLater today');
  await page.goto('/today');
  await fromMenu(page, 'Later', 'Edit');
  await page.getByLabel('Due date', { exact: true }).fill('2031-05-05');
  await button(page, 'Save').click();
  await expect(titles(page)).toHaveText(['Now']);
  await expect(page.locator('#edit-todo-form')).toHaveCount(0);
});

test('a repeat is moved in words, alone or with the later ones, and skipped', async ({
  page,
  api,
}) => {
  await api.add('Bins', { when: 'every friday' });
  await page.goto('/todos/1');
  for (const [scope, when, next] of [
    ['Only this one', 'saturday', 'Then Fri 21 Mar'],
    ['This and the later ones', 'sunday', 'Then Sun 23 Mar'],
  ]) {
    await link(page, 'Edit').click();
    await page.getByLabel('When').fill(when);
    await page.getByLabel('A new date is for').selectOption(scope);
    await button(page, 'Save').click();
    await expect(page.locator('#edit-todo-form')).toBeHidden();
    await expect(page.locator('#next-dates')).toContainText(next);
  }
  await open(page, 'Repeats');
  await button(page, 'Skip this one').click();
  await expect(page.locator('#next-dates')).toContainText('Then Sun 30 Mar');
  expect(await api.todo(1)).toMatchObject({ dueAt: '2031-03-23', status: 'incomplete' });
});

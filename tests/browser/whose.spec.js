import {
  applyFilters,
  audit,
  button,
  expect,
  fromMenu,
  fromPageMenu,
  link,
  logIn,
  notice,
  open,
  quickAdd,
  row,
  test,
  titles,
} from './fixtures.js';

async function household(server, page) {
  const [owner, editor] = [await server.signUp('Owner'), await server.signUp('Editor')];
  const list = await owner.addList('Home');
  await owner.share(list, editor, 'editor');
  await page.goto('/login');
  await logIn(page, 'Owner');
  const add = (title, who, dueAt) =>
    owner.add(title, { listId: list.id, assigneeId: who?.id, dueAt });
  return { owner, editor, list, add };
}

test('one click shows everyone’s, and “Move to today” moves what the page shows', async ({
  page,
  server,
  stayOn,
  javaScriptEnabled,
}) => {
  const { owner, editor, add } = await household(server, page);
  await add('Bins', owner, '2031-03-11');
  await add('Dishes', editor, '2031-03-11');
  await add('Milk', undefined, '2031-03-12');
  const stayed = await stayOn('/today');
  await expect(titles(page)).toHaveText(['Bins', 'Milk']);
  await button(page, 'Move to today').click();
  await expect(notice(page)).toContainText('Moved 1 overdue todo to today.');
  await button(page, 'Everyone’s').click();
  await expect(titles(page)).toHaveText(['Dishes', 'Bins', 'Milk']);
  await expect(page.locator('#to-today .count')).toHaveText('3');
  stayed();
  if (javaScriptEnabled) {
    await expect(button(page, 'Everyone’s')).toBeFocused();
    await audit(page);
  }
  await page.goto('/upcoming');
  await expect(button(page, 'Everyone’s')).toHaveAttribute('aria-pressed', 'true');
  await button(page, 'Mine').click();
  await expect(page.locator('#to-today .count')).toHaveText('2');
  await expect(page).toHaveURL('/upcoming');
});

test('an empty Today leads to what others have, and says where a todo went', async ({
  page,
  server,
}) => {
  await household(server, page);
  await page.goto('/today');
  await quickAdd(page, 'Dishes #Home +Editor');
  await expect(notice(page)).toContainText(/to the shared list “Home”.*Assigned to Editor\./);
  await expect(titles(page)).toHaveText(['Dishes']);
  await page.reload();
  await expect(page.getByText('Nothing of yours is due today')).toBeVisible();
  await link(page, 'See everyone’s').click();
  await expect(titles(page)).toHaveText(['Dishes']);
  await button(page, 'Mine').click();
  await expect(titles(page)).toHaveCount(0);
  await expect(page).toHaveURL('/today');
});

test('what is added on “Assigned to me” stays there, until it is handed over', async ({
  page,
  server,
  javaScriptEnabled,
}) => {
  const { editor, add } = await household(server, page);
  await add('Dishes', editor);
  await link(page, 'Assigned to me').click();
  await expect(page.getByText('Nothing is assigned to you')).toBeVisible();
  await quickAdd(page, 'Bins #Home');
  await fromPageMenu(page, 'Add a todo with details');
  await page.getByLabel('Title').fill('Tax');
  await page.getByLabel('Description').fill('The return');
  await button(page, 'Create').click();
  await expect(notice(page)).toContainText('Assigned to you.');
  await page.goto('/assigned');
  await expect(titles(page)).toHaveText(['Bins', 'Tax']);
  if (javaScriptEnabled) await audit(page);
  await fromMenu(page, 'Bins', 'Editor', 'Assign');
  await expect(titles(page)).toHaveText(['Tax']);
  await expect(page).toHaveURL(/\/assigned(#todo-\d+)?$/);
});

test('a list is narrowed to one member or to nobody', async ({
  page,
  server,
  javaScriptEnabled,
}) => {
  const { editor, list, add } = await household(server, page);
  await add('Dishes', editor);
  await add('Milk');
  await page.goto(`/lists/${list.id}`);
  await expect(link(page, '2 members')).toBeVisible();
  await expect(row(page, 'Dishes').locator('.assignee')).toHaveAttribute('data-initial', 'E');
  await open(page, 'Filter and sort');
  await page.getByLabel('Assigned to', { exact: true }).selectOption('Editor');
  await applyFilters(page, javaScriptEnabled);
  await expect(titles(page)).toHaveText(['Dishes']);
  await quickAdd(page, 'Windows');
  await page.goto(`/lists/${list.id}?assigneeId=${editor.id}`);
  await expect(titles(page)).toHaveText(['Dishes', 'Windows']);
  await open(page, 'Filter and sort');
  await page.getByLabel('Assigned to', { exact: true }).selectOption('Nobody');
  await applyFilters(page, javaScriptEnabled);
  await expect(titles(page)).toHaveText(['Milk']);
  await expect(link(page, 'Remove: Assigned to nobody')).toBeVisible();
});

test('“+” offers the members', async ({ page, server, javaScriptEnabled }) => {
  test.skip(!javaScriptEnabled, 'Offers come while typing.');
  const { owner, editor } = await household(server, page);
  await page.goto('/today');
  const line = page.getByLabel('New todo');
  await line.pressSequentially('Dishes +ed');
  await expect(page.locator('#quick-add-offers li')).toHaveText(['+Editor #Home']);
  await line.press('Tab');
  await expect(line).toHaveValue('Dishes +Editor #Home ');
  await line.press('Enter');
  await expect(notice(page)).toContainText('Assigned to Editor.');
  expect(await owner.titles(`/todos?assigneeId=${editor.id}`)).toEqual(['Dishes']);
});

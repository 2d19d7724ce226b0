import { PASSWORD } from '../../support/server.js';
import {
  button,
  expect,
  fromMenu,
  link,
  logIn,
  logOut,
  notice,
  open,
  row,
  titles,
} from '../fixtures.js';
import { drained, saved, test } from './fixtures.js';

const stored = (page) => page.evaluate(() => JSON.stringify([localStorage, sessionStorage]));
const drafts = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((name) => name.startsWith('draft ')));
const line = (page) => page.getByLabel('New todo');
const editor = (page) => page.locator('#edit-todo-form');

/** Checks after a link and Back, and again after a reload. */
async function outlasts(page, check) {
  await link(page, 'Trash').click();
  await expect(page).toHaveURL('/trash');
  await page.goBack();
  await check();
  await page.reload();
  await check();
}

test('each add line keeps its own text until that is sent @script', async ({ page, ada }) => {
  await ada.quick('Trip');
  await ada.ok('POST', '/lists/1/sections', { name: 'Shop' });
  const lines = [
    ['/lists/1', '#quick-add-form', 'Quick'],
    ['/lists/1', '#add-to-1', 'In a section'],
    ['/upcoming', '#add-on-2031-03-14', 'On a day'],
    ['/todos/1', '#new-subtodo-form', 'Under it'],
  ].map(([path, form, text]) => [path, page.locator(`${form} [data-line]`), text]);
  for (const [path, field, text] of lines) {
    await page.goto(path);
    await expect(field).toHaveValue('');
    await field.fill(text);
    await outlasts(page, () => expect(field).toHaveValue(text));
  }
  for (const [path, field] of lines) {
    await page.goto(path);
    await field.press('Enter');
    await drained(page);
    await page.reload();
    await expect(field).toHaveValue('');
  }
  expect(await saved(ada)).toEqual(['Trip', 'Quick', 'In a section', 'On a day']);
  expect(await drafts(page)).toEqual([]);
});

test('a line that comes back has its chips again @script', async ({ page }) => {
  await page.goto('/todos');
  await line(page).fill('Rent tomorrow');
  await page.reload();
  await expect(page.locator('#quick-add-preview .chip')).toContainText([/tomorrow/i]);
});

test('the new-todo form keeps its draft when refused, and not when saved or cancelled @script', async ({
  page,
  ada,
}) => {
  await page.goto('/todos/new');
  await page.getByLabel('Title').fill('Soup');
  await page.getByLabel('Priority').selectOption('2');
  await button(page, 'Create').click();
  await expect(page.getByLabel('Description')).toHaveAttribute('aria-invalid', 'true');
  await page.reload();
  await page.getByLabel('Description').fill('Leeks\nSalt');
  await outlasts(page, () => expect(page.getByLabel('Title')).toHaveValue('Soup'));
  await button(page, 'Create').click();
  await expect(page.locator('#title')).toHaveText('Soup');
  expect(await ada.todo(1)).toMatchObject({ description: 'Leeks\nSalt', priority: 2 });
  expect(await drafts(page)).toEqual([]);
  await page.goto('/todos/new');
  await page.getByLabel('Title').fill('Never mind');
  await link(page, 'Cancel').click();
  await expect(page).toHaveURL('/todos');
  expect(await drafts(page)).toEqual([]);
});

test('an editor opens again in its row, and on its own page, until it is cancelled @script', async ({
  page,
  ada,
}) => {
  await ada.quick('Milk\nBread');
  await page.goto('/todos');
  await fromMenu(page, 'Bread', 'Edit');
  await page.getByLabel('Description').fill('Rye');
  const note = page.locator('#todo-2').getByLabel('Description');
  await outlasts(page, () => expect(note).toHaveValue('Rye'));
  await page.goto('/todos/1/edit');
  await expect(page.getByLabel('Description')).toHaveValue('');
  await page.goto('/todos/2/edit');
  await expect(page.getByLabel('Description')).toHaveValue('Rye');
  await link(page, 'Cancel').click();
  await expect(editor(page)).toHaveCount(0);
  expect(await drafts(page)).toEqual([]);
});

test('an old draft is sent with the version that it began from @script', async ({ page, ada }) => {
  await ada.add('Soup', { description: 'Leeks' });
  const hidden = () =>
    editor(page).evaluate((form) =>
      [...form.querySelectorAll('[type=hidden]:not([name=submissionKey])')]
        .map(({ name, value }) => `${name}=${value}`)
        .sort(),
    );
  await page.goto('/todos/1/edit');
  await page.getByLabel('Description').fill('Mine');
  const began = await hidden();
  await ada.ok('PUT', '/todos/1', { description: 'Theirs', title: 'Their soup' });
  await outlasts(page, () => expect(page.getByLabel('Description')).toHaveValue('Mine'));
  expect(await hidden()).toEqual(began);
  await button(page, 'Save').click();
  await expect(page.getByLabel('Title')).toHaveValue('Their soup');
  expect((await ada.todo(1)).description).toBe('Theirs');
  const [merged, text] = [await hidden(), await page.getByLabel('Description').inputValue()];
  expect(merged).not.toEqual(began);
  await page.reload();
  await expect(page.getByLabel('Description')).toHaveValue(text);
  expect(await hidden()).toEqual(merged);
  await button(page, 'Save').click();
  await expect(notice(page)).toContainText('Saved');
  expect(await drafts(page)).toEqual([]);
});

test('a title that is being typed over comes back, and is saved only on purpose @script', async ({
  page,
  ada,
}) => {
  await ada.quick('Milk');
  await page.goto('/todos');
  await row(page, 'Milk').hover();
  await page.getByLabel('Actions for Milk').click();
  await open(page, /^More$/);
  await button(page, 'Rename').click();
  const field = page.getByLabel('New title');
  await field.fill('Oat mi');
  await page.reload();
  await outlasts(page, () => expect(field).toHaveValue('Oat mi'));
  expect(await saved(ada)).toEqual(['Milk']);
  await field.pressSequentially('lk');
  await field.press('Enter');
  await drained(page);
  await expect(titles(page)).toHaveText(['Oat milk']);
  expect(await drafts(page)).toEqual([]);
});

test('two tabs keep their own drafts, and a closed tab’s is found again @script', async ({
  page,
  context,
  ada,
}) => {
  await page.goto('/todos');
  await line(page).fill('First');
  const other = await context.newPage();
  await other.goto('/todos');
  await expect(line(other)).toHaveValue('First');
  await line(other).fill('Second');
  await expect.poll(() => stored(page)).toMatch(/First.*Second|Second.*First/);
  await expect.poll(() => drafts(other)).toHaveLength(2);
  for (const tab of [page, other]) await tab.reload();
  await expect(line(page)).toHaveValue('First');
  await expect(line(other)).toHaveValue('Second');
  await line(other).press('Enter');
  await drained(other);
  await page.close();
  await other.reload();
  await line(other).press('End');
  await line(other).pressSequentially(' of all');
  await line(other).press('Enter');
  await drained(other);
  expect(await saved(ada)).toEqual(['Second', 'First of all']);
  expect(await drafts(other)).toEqual([]);
});

test('drafts outlast an ended login, are shown to nobody else, and go at logout @script', async ({
  page,
  server,
}) => {
  await server.signUp('Bo');
  const logInAgain = async (name) => {
    await server.query('delete from sessions');
    await page.goto('/todos');
    await logIn(page, name);
  };
  await page.goto('/todos');
  await line(page).fill('A present for Bo');
  await page.goto('/todos/new');
  await page.getByLabel('Title').fill('Sent too late');
  await server.query('delete from sessions');
  await button(page, 'Create').click();
  await expect(page.locator('#login-form')).toBeVisible();
  await logInAgain('Bo');
  await expect(line(page)).toHaveValue('');
  await logInAgain('Ada');
  await expect(line(page)).toHaveValue('A present for Bo');
  expect(await drafts(page)).toHaveLength(2);
  for (const path of ['/settings', '/channels', '/tokens']) {
    await page.goto(path);
    for (const field of await page.locator('main :is([type=text], [type=password]):visible').all())
      await field.fill(PASSWORD);
  }
  expect(await stored(page)).not.toContain(PASSWORD);
  await logOut(page);
  await expect(page.locator('#login-form')).toBeVisible();
  expect(await drafts(page)).toEqual([]);
});

test('a new todo’s draft never takes it to another list @script', async ({ page, ada }) => {
  const shared = await ada.addList('Shared');
  const list = page.getByLabel('List', { exact: true });
  await page.goto(`/todos/new?listId=${shared.id}`);
  await page.getByLabel('Title').fill('For everyone');
  await page.goto('/todos/new?listId=1');
  await expect(list).toHaveValue('1');
  await expect(page.getByLabel('Title')).toHaveValue('');
  await page.goto(`/todos/new?listId=${shared.id}`);
  await expect(page.getByLabel('Title')).toHaveValue('For everyone');
});

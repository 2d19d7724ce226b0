import { PASSWORD } from '../support/server.js';
import {
  audit,
  button,
  expect,
  fromMenu,
  link,
  logIn,
  open,
  quickAdd,
  row,
  rows,
  test,
  titles,
} from './fixtures.js';

async function openAs(browser, server, name, path) {
  const page = await (await browser.newContext()).newPage();
  await page.goto(`${server.url}${path}`);
  await logIn(page, name);
  return page;
}

async function sharedList(server) {
  const [ada, bo] = [await server.signUp('Ada'), await server.signUp('Bo')];
  const list = await ada.addList('Shopping');
  await ada.share(list, bo, 'editor');
  return { ada, bo, list, path: `/lists/${list.id}` };
}

test('an owner invites a newcomer, makes them a viewer, and they leave', async ({
  page,
  server,
  browser,
  javaScriptEnabled,
}) => {
  const ada = await server.signUp('Ada');
  const list = await ada.addList('Shopping');
  await ada.quick('Milk #shopping');
  await page.goto(`/lists/${list.id}/members`);
  await logIn(page, 'Ada');
  await button(page, 'Make an invite link').click();
  const guest = await (await browser.newContext()).newPage();
  await guest.goto(await page.getByLabel('Copy this now').inputValue());
  if (javaScriptEnabled) await audit(guest);
  await guest.getByLabel('Name').fill('Bo');
  await guest.getByLabel('Password').fill(PASSWORD);
  await button(guest, 'Sign up and join').click();
  await expect(button(guest, 'Complete Milk')).toBeVisible();

  if (javaScriptEnabled) await expect(page.getByLabel('Copy this now')).toBeVisible();
  else await page.reload();
  await page.getByLabel('Role of Bo').click();
  await button(page, 'Can view').click();
  await expect(page.getByText('Bo can now view the list, but not change it.')).toBeVisible();
  await expect(page.getByLabel('Role of Bo')).toHaveText('Can view');
  await expect(button(page, 'Can view')).toBeHidden();
  if (javaScriptEnabled) await audit(page);
  else await guest.reload();
  await expect(guest.getByText('You can see this list, but not change it.')).toBeVisible();
  await expect(button(guest, 'Complete Milk')).toHaveCount(0);
  await link(guest, '2 members').click();
  await button(guest, 'Leave the list').click();
  await expect(guest.getByText('You have left the list.')).toBeVisible();
  await guest.context().close();
});

test('an owner revokes a link, removes one member and hands the list to another', async ({
  page,
  server,
}) => {
  const { ada, list, path } = await sharedList(server);
  await ada.share(list, await server.signUp('Cy'), 'viewer');
  await ada.ok('POST', `${path}/invites`, { role: 'viewer' });
  await page.goto(`${path}/members`);
  await logIn(page, 'Ada');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Share Shopping');
  await expect(page.locator('.invite > p')).toHaveText(
    'Unused link · can view · expires Wed 19 Mar',
  );
  await page.getByRole('button', { name: 'Revoke' }).click();
  await expect(page.locator('.invite')).toHaveCount(0);
  await page.getByLabel('Role of Cy').click();
  await button(page, 'Remove Cy').click();
  await expect(page.locator('.member')).toHaveCount(2);
  await page.getByLabel('Role of Bo').click();
  await open(page, 'Make the owner');
  await button(page, 'Hand the list over').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Members of Shopping');
});

test('one adds milk, and the other sees it without being disturbed @script', async ({
  page,
  server,
  browser,
}) => {
  const { ada, bo, list, path } = await sharedList(server);
  await ada.quick(Array.from({ length: 40 }, (_, at) => `Item ${at + 10}`).join('\n'), {
    listId: list.id,
  });
  await bo.ok('PUT', `${path}/display`, { sortBy: 'dueAt' });
  await page.goto(path);
  await logIn(page, 'Bo');
  await page.getByLabel('New todo').fill('Half typ');
  await page.getByLabel('Select Item 31').check();
  await fromMenu(page, 'Item 30', 'Edit');
  await page.getByLabel('Title').fill('Half edited');
  await page.keyboard.press('ArrowLeft');
  const place = () =>
    page
      .getByLabel('Title')
      .evaluate((field) => [
        field.selectionStart,
        Math.round(field.getBoundingClientRect().top / 4),
      ]);
  const before = await place();

  const kitchen = await openAs(browser, server, 'Ada', path);
  await quickAdd(kitchen, 'Milk today');
  await expect(titles(page).first()).toHaveText('Milk');
  await ada.ok('DELETE', '/todos/1');
  await expect(row(page, 'Item 10')).toHaveCount(0);
  await expect(row(kitchen, 'Item 10')).toHaveCount(0);
  await expect(page.getByLabel('Title')).toBeFocused();
  await expect(page.getByLabel('Title')).toHaveValue('Half edited');
  await expect(page.getByLabel('New todo')).toHaveValue('Half typ');
  await expect(page.getByLabel('Select Item 31')).toBeChecked();
  expect(await place()).toEqual(before);

  await link(kitchen, 'Milk').click();
  await bo.ok('POST', '/todos/41/subtodos', { title: 'Oat' });
  await expect(button(kitchen, 'Complete Oat')).toBeVisible();
  await kitchen.context().close();
});

test('a page catches up after a dropped connection or a time hidden, and goes with the right to it @script', async ({
  page,
  server,
}) => {
  const { ada, bo, list, path } = await sharedList(server);
  const streams = new Set();
  page.on('request', (request) => request.url().includes('/events') && streams.add(request));
  for (const end of ['requestfailed', 'requestfinished'])
    page.on(end, (request) => streams.delete(request));
  await page.goto(path);
  await logIn(page, 'Bo');
  await ada.add('First', { listId: list.id });
  await expect(rows(page)).toHaveCount(1);

  const setHidden = (value) =>
    page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  await setHidden(true);
  await expect.poll(() => streams.size).toBe(0);
  await ada.add('While hidden', { listId: list.id });
  await setHidden(false);
  await expect(rows(page)).toHaveCount(2);

  await server.stop();
  const again = await server.startAgain();
  await ada.add('After a restart', { listId: list.id });
  await expect(rows(page)).toHaveCount(3);
  await ada.ok('DELETE', `${path}/members/${bo.id}`);
  await expect(page.getByRole('heading', { name: 'Not found' })).toBeVisible();
  await again.stop();
});

test('a refresh is tried again, keeps a ticked last row, and puts the focus on no button @script', async ({
  page,
  api,
}) => {
  await api.quick(Array.from({ length: 55 }, (_, at) => `Item ${at + 10}`).join('\n'));
  await page.goto('/todos');
  await page.getByLabel('Select Item 59').check();
  await button(page, 'Complete Item 20').focus();
  await page.route('**/todos', (route) => route.abort(), { times: 1 });
  await api.quick('Urgent p1\nPressing p1');
  await expect(titles(page).first()).toHaveText('Urgent');
  await api.ok('PUT', '/todos/11/complete');
  await expect(link(page, 'Item 21')).toBeFocused();
  await expect(page.getByLabel('Select Item 59')).toBeChecked();
});

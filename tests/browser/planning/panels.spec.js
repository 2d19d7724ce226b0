import { faults } from '../../support/link.js';
import { audit, button, expect, open, openMenu, titles } from '../fixtures.js';
import { drained, reconnect, test } from '../outbox/fixtures.js';

const menu = (page) => page.getByRole('dialog');
const labelField = (page) => page.getByLabel('Find or add a label');

/** No pause falls between two letters, however busy the machine is. */
const stopClock = (page, time = 0) => page.clock.setFixedTime(1_900_000_000_000 + time);

test('letters go to the panel that the mouse rests on @script', async ({ page, ada }) => {
  await ada.quick('Milk\nBread\nEggs');
  const before = await ada.todos();
  await page.goto('/lists/1');
  await openMenu(page, 'Milk');
  await menu(page).getByText('Labels…').hover();
  await page.keyboard.type('docs');
  await expect(labelField(page)).toHaveValue('docs');
  await menu(page).getByText('Labels…').focus();
  await page.keyboard.type('d');
  await expect(labelField(page)).toHaveValue('docsd');
  await drained(page);
  expect(await ada.todos()).toEqual(before);
});

test('the menu’s keys work again once the mouse has left a panel @script', async ({
  page,
  ada,
}) => {
  const [{ id }] = await ada.quick('Milk');
  await page.goto('/lists/1');
  await openMenu(page, 'Milk');
  await menu(page).getByText('Labels…').hover();
  await expect(labelField(page)).toBeFocused();
  await button(page, 'Edit').hover();
  await expect(labelField(page)).toBeHidden();
  await page.keyboard.press('2');
  await expect.poll(async () => (await ada.todo(id)).priority).toBe(2);
});

test('in a panel with no field, letters lead to a choice @script', async ({
  page,
  ada,
  server,
}) => {
  const [home, bo] = [await ada.addList('Home'), await server.signUp('Bo')];
  await ada.share(home, bo, 'editor');
  const [mop, bins] = await ada.quick('Mop\nBins', { listId: home.id });
  await stopClock(page);
  for (const [{ id }, path, show] of [
    [mop, `/lists/${home.id}`, () => page.keyboard.type('jp')],
    [bins, `/todos/${bins.id}`, () => open(page, 'Assignee')],
  ]) {
    await page.goto(path);
    await show();
    await page.keyboard.type('Bo');
    await expect(button(page, 'Bo')).toBeFocused();
    await page.keyboard.press('Enter');
    await drained(page);
    expect(await ada.todo(id)).toMatchObject({ assigneeId: bo.id, dueAt: null });
  }
});

test('a word that is typed at a menu does not run on through the rows @script', async ({
  page,
  ada,
}) => {
  const [, bread] = await ada.quick('Milk\nBread\nEggs');
  const others = (await ada.todos()).filter(({ title }) => title !== 'Milk');
  await stopClock(page);
  await page.goto('/lists/1');
  await openMenu(page, 'Eggs');
  await page.keyboard.type('home');
  await page.keyboard.press('Escape');
  // A todo in the Inbox cannot be assigned, so no panel opens for the name.
  await page.keyboard.type('pBo');
  await openMenu(page, 'Milk');
  await page.keyboard.type('docs');
  await drained(page);
  expect(await ada.todos()).toEqual(others);
  await stopClock(page, 2000);
  await titles(page).getByText('Bread').press('1');
  await expect.poll(async () => (await ada.todo(bread.id)).priority).toBe(1);
});

/** Holds back the panels that are fetched, until the function that it gives is called. */
function stallPanels(net) {
  const { promise, resolve } = Promise.withResolvers();
  const late = (...both) => promise.then(() => faults.none(...both));
  net.choose = ({ url }) => (url.includes('part=') ? late : faults.none);
  return resolve;
}

test('Enter takes the first label that matches, and a new one is a choice after it @script', async ({
  page,
  ada,
}) => {
  const [{ id }] = await ada.quick('Milk\nRent @money');
  const labels = () => expect.poll(async () => (await ada.todo(id)).labels.toSorted());
  await page.goto('/lists/1');
  await openMenu(page, 'Milk', 'Labels');
  await page.keyboard.type('mon');
  await expect(menu(page).locator('.panel button:visible')).toHaveText(['money', 'Add “mon”']);
  await expect(page.locator('[data-default]')).toHaveText('money');
  await audit(page);
  await page.keyboard.press('Enter');
  await labels().toEqual(['money']);
  await page.goto(`/todos/${id}`);
  await open(page, 'Labels');
  await labelField(page).fill('mon');
  await button(page, 'Add “mon”').click();
  await labels().toEqual(['mon', 'money']);
});

test('Enter waits for labels that are still on their way @script', async ({ page, ada, net }) => {
  const [{ id }] = await ada.quick('Milk\nRent @money');
  await page.goto('/lists/1');
  const release = stallPanels(net);
  await page.keyboard.type('jlmon\n');
  release();
  await expect.poll(async () => (await ada.todo(id)).labels).toEqual(['money']);
});

test('a panel says that it is loading or needs a connection, and tries again @script', async ({
  page,
  ada,
  net,
}) => {
  await ada.quick('Milk\nRent @money');
  await page.goto('/lists/1');
  net.choose = ({ url }) => (url.includes('part=') ? faults.droppedBefore : faults.none);
  await openMenu(page, 'Milk', 'Pick a date');
  await expect(menu(page).getByText('The month needs a connection.')).toBeVisible();
  await open(menu(page), 'Labels');
  await expect(menu(page).getByText('More choices need a connection.')).toBeVisible();
  const release = stallPanels(net);
  await open(menu(page), 'Pick a date');
  await expect(menu(page).getByText('The month is loading.')).toBeVisible();
  release();
  await expect(button(page, 'Monday 31 March 2031')).toBeVisible();
  net.choose = ({ url }) => (url.includes('part=') ? faults.badGateway : faults.none);
  await open(menu(page), 'Labels');
  await expect(menu(page).getByText('More choices need a connection.')).toBeVisible();
  net.mend();
  await reconnect(page);
  await expect(button(page, 'money')).toBeVisible();
  await expect(menu(page).getByText(/loading|connection/)).toHaveCount(0);
});

test('dates and priorities show their keys in a wide window @script', async ({ page, ada }) => {
  await ada.quick('Milk');
  await page.goto('/lists/1');
  await openMenu(page, 'Milk');
  const keyOf = (name) =>
    button(page, name).evaluate((each) => getComputedStyle(each, '::after').content);
  expect(await keyOf('Tomorrow')).toMatch(/^"o"/);
  expect(await keyOf('Priority none')).toMatch(/^"4"/);
  await page.setViewportSize({ width: 320, height: 568 });
  expect(await keyOf('Tomorrow')).toBe('none');
});

test('a panel says when nothing matches @script', async ({ page, ada }) => {
  await ada.addList('Home');
  await ada.quick('Milk');
  await page.goto('/lists/1');
  await page.keyboard.type('jvzzz\n');
  await expect(menu(page).getByText('Nothing matches “zzz”.')).toBeVisible();
  await page.getByLabel('Find a list or a section').fill('ho');
  await expect(button(page, 'Home')).toBeVisible();
  await expect(menu(page).getByText('Nothing matches')).toHaveCount(0);
});

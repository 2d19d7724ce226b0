import { faults } from '../support/link.js';
import {
  audit,
  button,
  expect,
  fromMenu,
  fromPageMenu,
  link,
  notice,
  open,
  row,
  titles,
} from './fixtures.js';
import { drained, reconnect, saved, test, type } from './outbox/fixtures.js';

async function shopping(ada) {
  const { list } = await ada.ok('POST', '/lists', { name: 'Groceries', starter: 'shopping' });
  const lines =
    'Apples #Groceries/Produce\nBananas #Groceries/Produce\nCarrots #Groceries/Produce\nMilk #Groceries/Dairy';
  const [apples] = await ada.quick(lines);
  await ada.ok('PUT', `/todos/${apples.id}/complete`);
  return `/lists/${list.id}`;
}

const shown = (page) => titles(page).filter({ visible: true });

test('a shopping list is started, and its done items fold away, come back and are unticked', async ({
  page,
  javaScriptEnabled,
}) => {
  await page.goto('/lists');
  await page.getByRole('radio', { name: /A shopping list/ }).check();
  if (javaScriptEnabled) await audit(page);
  await page.getByLabel('New list').fill('Groceries');
  await page.getByLabel('New list').press('Enter');
  await expect(page.getByRole('heading', { name: 'Dairy' })).toBeVisible();
  await type(page, 'Milk #Groceries/Dairy');
  await expect(notice(page)).toContainText('Added “Milk”');
  await button(page, 'Complete Milk').press('Enter');
  await expect(page.locator('#done-count')).toHaveText('1');
  await page.reload();
  await expect(shown(page)).toHaveText([]);
  await open(page, 'Done');
  await expect(shown(page)).toHaveText(['Milk']);
  if (javaScriptEnabled) await audit(page);
  await type(page, 'MILK');
  await expect(notice(page)).toContainText('Put “Milk” back on the list.');
  await expect(titles(page.locator('section', { hasText: 'Dairy' }))).toHaveText(['Milk']);
  await expect(titles(page)).toHaveText(['Milk']);
  await button(page, 'Complete Milk').press('Enter');
  await page.locator('#untick-all-form button').click();
  await expect(notice(page)).toContainText('Unticked 1 todo');
  await expect(row(page, 'Milk')).toHaveAttribute('data-status', 'incomplete');
});

test.describe('in the shop', () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true });

  test('with no signal, an earlier item is offered and added with one tap, and none is there twice @script', async ({
    page,
    ada,
    net,
  }) => {
    await page.goto(await shopping(ada));
    net.choose = () => faults.droppedBefore;
    await page.getByLabel('New todo').pressSequentially('äp');
    await expect(page.locator('#quick-add-offers li')).toHaveText([/Apples\s*Produce/]);
    await page.locator('#quick-add-offers li').tap();
    await type(page, 'milk');
    const produce = titles(page.locator('section', { hasText: 'Produce' }));
    await expect(produce).toHaveText(['Bananas', 'Carrots', 'Apples']);
    await expect(titles(page)).toHaveCount(4);
    await button(page, 'Complete Bananas').tap();
    await expect(produce).toHaveText(['Carrots', 'Apples']);
    await expect(page.locator('#done-count')).toHaveText('1');
    await page.locator('#untick-all-form button').tap();
    await expect(produce).toHaveText(['Carrots', 'Apples', 'Bananas']);
    await button(page, 'Complete Apples').tap();
    await ada.quick('Apples #Groceries');
    net.choose = () => faults.none;
    await reconnect(page);
    await drained(page);
    expect(await saved(ada)).toEqual(['Apples ✓', 'Bananas', 'Carrots', 'Milk']);
    await expect(shown(page)).toHaveText(['Bananas', 'Carrots', 'Milk']);
  });

  test('a tick moves nothing until the hand has rested @script', async ({ page, ada }) => {
    await page.clock.install();
    await page.goto(await shopping(ada));
    await page.clock.pauseAt(Date.now() + 600_000);
    const before = await row(page, 'Milk').boundingBox();
    await button(page, 'Complete Bananas').tap();
    await page.clock.runFor(100);
    await expect(notice(page)).toContainText('Completed “Bananas”');
    expect(await row(page, 'Milk').boundingBox()).toEqual(before);
    await page.clock.resume();
    await expect(shown(page)).toHaveText(['Carrots', 'Milk']);
    await expect(page.locator('#done-count')).toHaveText('2');
  });
});

test('turns are put in order on the todo’s page', async ({
  page,
  server,
  ada,
  javaScriptEnabled,
}) => {
  const home = await ada.addList('Home');
  await ada.share(home, await server.signUp('Editor'), 'editor');
  const [bins] = await ada.quick('Bins every tuesday +Editor', { listId: home.id });
  await page.goto(`/todos/${bins.id}`);
  for (const [name, order] of [
    ['Add Editor to the turns', /^Editor$/],
    ['Add Ada to the turns', /^Editor, Ada$/],
    ['Move up Ada', /^Ada, Editor$/],
  ]) {
    if (!(await page.locator('#turns-form').isVisible())) await open(page, 'Turns');
    await button(page, name).click();
    await expect(page.locator('[data-fact=turns] > span')).toHaveText(order);
  }
  await expect(page.locator('#coming-turns')).toContainText('Tue 25 Mar: Editor');
  if (javaScriptEnabled) await audit(page);
  await page.goto(`/lists/${home.id}`);
  await expect(row(page, 'Bins')).toContainText('Your turn');
});

test('a list is archived, copied with a new first day, and brought back', async ({
  page,
  ada,
  javaScriptEnabled,
}) => {
  const trip = await ada.addList('Trip');
  await ada.quick('Flight 2031-03-20', { listId: trip.id });
  await page.goto(`/lists/${trip.id}`);
  await fromPageMenu(page, 'Archive');
  await expect(page.locator('.archived')).toContainText('This list is archived.');
  await expect(page.locator(`#to-list-${trip.id}`)).toHaveCount(0);
  await page.reload();
  await fromPageMenu(page, 'Copy the list');
  await page.getByLabel('Name').fill('Next trip');
  await page.getByLabel('First day').fill('2031-08-01');
  if (javaScriptEnabled) await audit(page);
  await button(page, 'Copy').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Next trip');
  await expect(row(page, 'Flight')).toContainText('1 Aug');
  await page.goto('/lists');
  await link(page, 'Archived lists 1').click();
  await button(page, 'Bring back Trip').click();
  await expect(page.locator(`#to-list-${trip.id}`)).toBeAttached();
});

test('a section is made the Done column, and a move there ticks a card', async ({
  page,
  ada,
  javaScriptEnabled,
}) => {
  const list = await ada.addList('Work');
  await ada.ok('POST', `/lists/${list.id}/sections`, { name: 'Shipped' });
  await ada.quick('Report', { listId: list.id });
  await ada.ok('PUT', `/lists/${list.id}/display`, { layout: 'board', showDone: false });
  await page.goto(`/lists/${list.id}`);
  await page.getByLabel('Options of Shipped').click();
  await expect(page.getByText('Stop keeping done todos here')).toHaveCount(0);
  await button(page, 'Keep done todos here').click();
  await expect(notice(page)).toContainText('“Shipped” now holds what is done.');
  await fromMenu(page, 'Report', 'Shipped', 'Move to');
  await expect(row(page.locator('[data-completes]'), 'Report')).toHaveAttribute(
    'data-status',
    'complete',
  );
  if (!javaScriptEnabled) return;
  await audit(page);
  await ada.ok('POST', `/lists/${list.id}/sections`, { name: 'Doing' });
  await page.reload();
  const doing = page.locator('section', { has: page.getByRole('heading', { name: 'Doing' }) });
  await link(page, 'Report').dragTo(doing.getByRole('heading'), { steps: 5 });
  await expect(row(doing, 'Report')).toHaveAttribute('data-status', 'incomplete');
});

import { faults } from '../../support/link.js';
import { audit, button, expect, link, notice, row, titles } from '../fixtures.js';
import { deleteRow, drained, outbox, press, reconnect, saved, test, type } from './fixtures.js';

test('a tick, a delete and a new line show in the click itself @script', async ({
  page,
  ada,
  net,
}) => {
  await ada.quick('Milk\nBread\nEggs');
  await ada.ok('PUT', '/todos/3/complete');
  await page.goto('/todos');
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  const release = net.stall();
  const shown = await page.evaluate(() => {
    for (const name of ['Complete Milk', 'Reopen Eggs', 'Actions for Bread'])
      document.querySelector(`[aria-label="${name}"]`).click();
    document.querySelector('.menu-list [name^=DELETE]').click();
    const line = document.querySelector('[name=text]');
    line.value = '<b>Jam</b> p1';
    line.form.requestSubmit();
    const visible = [...document.querySelectorAll('[data-todo-id][data-pending]')].filter((row) =>
      row.checkVisibility(),
    );
    return [
      line.value,
      ...visible.map(
        (row) => `${row.querySelector('.row-title').textContent}: ${row.dataset.status}`,
      ),
    ];
  });
  expect(shown).toEqual(['', '<b>Jam</b> p1: incomplete', 'Milk: complete', 'Eggs: incomplete']);
  await expect(outbox(page)).toContainText('4 changes are waiting');
  await audit(page);
  release();
  await drained(page);
  await expect(titles(page)).toHaveText(['<b>Jam</b>', 'Eggs', 'Milk']);
  await expect(outbox(page)).toBeHidden();
  expect(await saved(ada)).toEqual(['Milk ✓', 'Eggs', '<b>Jam</b>']);
});

test('rows stay under the pointer until it leaves or rests, also for live changes @script', async ({
  page,
  ada,
}) => {
  await ada.quick('One\nTwo\nThree\nFour\nFive', { date: 'today' });
  await page.clock.install();
  await page.goto('/today');
  await page.clock.pauseAt(Date.now() + 5000);
  const top = async (title) => (await row(page, title).boundingBox()).y;
  const before = await top('Five');
  await button(page, 'Complete One').click();
  await deleteRow(page, 'Two');
  await page.clock.runFor(500);
  await drained(page);
  await ada.ok('PUT', '/todos/3/complete');
  await ada.quick('Urgent today p1');
  await expect(link(page, 'Today 3')).toBeVisible();
  await expect(link(page, 'All 3')).toBeVisible();
  for (const title of ['One', 'Three'])
    await expect(link(page, title)).toHaveCSS('text-decoration-line', 'line-through');
  await expect(row(page, 'Two')).toBeHidden();
  expect(await top('Five')).toBe(before);
  await page.mouse.move(5, 5);
  await expect(titles(page)).toHaveText(['Urgent', 'Four', 'Five']);

  await button(page, 'Complete Four').click();
  await page.clock.runFor(2000);
  await drained(page);
  await expect(row(page, 'Four')).toHaveAttribute('data-status', 'complete');
  await page.clock.runFor(1500);
  await expect(titles(page)).toHaveText(['Urgent', 'Five']);
});

test('a refusal puts the row and the text back, says why, and blocks nothing @script', async ({
  page,
  ada,
  server,
  net,
}) => {
  const bo = await server.signUp('Bo');
  const list = await bo.addList('Theirs');
  await bo.share(list, ada, 'editor');
  await bo.quick('Shared', { listId: list.id });
  await ada.quick('Gone\nMine');
  await page.goto('/todos');
  const release = net.stall();
  const long = 'x'.repeat(501);
  for (const name of ['Complete Shared', 'Complete Gone']) await press(page, name);
  await type(page, long);
  await press(page, `Complete ${long}`);
  await press(page, 'Complete Mine');
  await bo.ok('PUT', `/lists/${list.id}/members/${ada.id}`, { role: 'viewer' });
  await ada.ok('DELETE', '/todos/2');
  release();
  await drained(page);
  await expect(page.locator('.toast-refusal')).toHaveText([
    /Complete Shared.*but not change it/,
    /Complete Gone.*not found/,
    /Add x+….*longer than 500/,
    /Complete x+.*follows a change that was not saved/,
  ]);
  await expect(titles(page)).toHaveText(['Shared', 'Mine']);
  await expect(row(page, 'Shared')).toHaveAttribute('data-status', 'incomplete');
  await expect(page.getByLabel('New todo')).toHaveValue(long);
  await audit(page);

  await page.reload();
  await expect(page.getByLabel('New todo')).toHaveValue(long);
  await type(page, 'Short');
  await button(page, 'Dismiss').first().click();
  await expect(page.locator('.toast-refusal')).toHaveText([/Complete Gone/, /Complete x/]);
  await drained(page);
  expect(await saved(ada)).toEqual(['Shared', 'Mine ✓', 'Short']);
});

test('refused text does not overwrite the next line, and can be had back @script', async ({
  page,
  net,
}) => {
  await page.goto('/todos');
  const release = net.stall();
  const [line, long] = [page.getByLabel('New todo'), 'y'.repeat(501)];
  await type(page, long);
  await line.fill('Half typ');
  release();
  await expect(notice(page)).toContainText(long);
  await expect(line).toHaveValue('Half typ');
  await line.press('Enter');
  await button(page, 'Put it back').click();
  await expect(line).toHaveValue(long);
});

test('subtodos, the todo’s own tick, a selection and Undo wait in the outbox too @script', async ({
  page,
  ada,
  net,
}) => {
  await ada.quick('Trip\nOne\nTwo');
  await page.goto('/todos/1');
  net.spoil(faults.droppedBefore);
  for (const title of ['Pack', 'Book', 'Oops']) {
    await page.getByLabel('New subtodo').fill(title);
    await page.getByLabel('New subtodo').press('Enter');
  }
  await press(page, 'Complete Book');
  await deleteRow(page, 'Oops');
  await press(page, 'Complete Trip');
  await expect(page.locator('article')).toHaveAttribute('data-status', 'complete');
  await page.goto('/todos');
  await expect(row(page, 'Trip')).toHaveAttribute('data-status', 'complete');
  for (const title of ['One', 'Two']) await page.getByLabel(`Select ${title}`).check();
  await button(page, 'Complete').click();
  await deleteRow(page, 'Two');
  await button(page, 'Take back the last').click();
  await expect(page.locator('[data-status=complete]:visible')).toHaveCount(3);
  await page.goto('/todos/new');
  await page.getByLabel('Title').fill('Half typed');
  net.mend();
  await reconnect(page);
  await drained(page);
  await expect(page).toHaveURL('/todos/new');
  await expect(page.getByLabel('Title')).toHaveValue('Half typed');
  expect(await saved(ada)).toEqual(['Trip ✓', 'One ✓', 'Two ✓']);
  expect((await ada.todo(1)).subTodos).toMatchObject([
    { title: 'Pack', status: 'incomplete' },
    { title: 'Book', status: 'complete' },
  ]);
});

test('a tick returns to its row, or to where that stood', async ({ page, ada }) => {
  await ada.quick(Array.from({ length: 70 }, (_, at) => `Item ${at + 10}`).join('\n'), {
    date: 'today',
  });
  await page.goto('/todos');
  await button(page, 'Complete Item 40').click();
  await expect(row(page, 'Item 40')).toHaveAttribute('data-status', 'complete');
  await expect(row(page, 'Item 41')).toBeInViewport();
  await page.goto('/today');
  await button(page, 'Complete Item 42').click();
  await expect(notice(page)).toContainText('Completed “Item 42”');
  await expect(row(page, 'Item 43')).toBeInViewport();
  await expect(row(page, 'Item 10')).not.toBeInViewport();
});

test('a row that grows does not push the others from under the pointer @script', async ({
  page,
  ada,
}) => {
  await ada.quick('One\nTwo');
  await page.clock.install();
  await page.goto('/todos?sortBy=id');
  await page.clock.pauseAt(Date.now() + 5000);
  await button(page, 'Complete Two').hover();
  const top = async () => (await row(page, 'Two').boundingBox()).y;
  const before = await top();
  await ada.ok('PUT', '/todos/1', { labels: ['taller'.repeat(16), 'still'.repeat(16)] });
  await expect(row(page, 'One')).toContainText('taller');
  expect(await top()).toBe(before);
  await page.mouse.move(5, 5);
  expect(await top()).toBeGreaterThan(before);
});

test('lines that belong on another page stay in sight while more are typed @script', async ({
  page,
}) => {
  await Promise.all([page.waitForResponse(/events/), page.goto('/today')]);
  for (const line of ['One tomorrow', 'Two friday', 'Three']) await type(page, line);
  await drained(page);
  await expect(titles(page)).toHaveText(['Three', 'Two', 'One']);
});

test('a row that a refresh brings shows its waiting tick @script', async ({ page, ada, net }) => {
  const [milk] = await ada.quick('Milk');
  await ada.quick('Bread today');
  await page.goto('/todos');
  net.spoil(faults.droppedBefore);
  await press(page, 'Complete Milk');
  await page.goto('/today');
  await ada.ok('PUT', `/todos/${milk.id}`, { when: 'today' });
  await expect(row(page, 'Milk')).toHaveAttribute('data-status', 'complete');
});

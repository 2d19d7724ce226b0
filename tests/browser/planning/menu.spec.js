import { audit, button, expect, fromMenu, notice, openMenu, row, titles } from '../fixtures.js';
import { choose, test } from '../order/fixtures.js';
import { drained, reconnect } from '../outbox/fixtures.js';
import { faults } from '../../support/link.js';

const act = (page, title, name) => choose(page, `Actions for ${title}`, name);
const field = (ada, id, name) => expect.poll(async () => (await ada.todo(id))[name]);

test('a date, a priority and a list each take two clicks', async ({
  page,
  ada,
  stayOn,
  javaScriptEnabled,
}) => {
  const [home, [{ id }]] = [await ada.addList('Home'), await ada.quick('Milk')];
  const stayed = await stayOn('/todos');
  for (const [name, dueAt, words] of [
    ['Today', '2031-03-12', 'today'],
    ['Tomorrow', '2031-03-13', 'tomorrow'],
    ['This weekend', '2031-03-15', 'Sat 15 Mar'],
    ['Next week', '2031-03-17', 'Mon 17 Mar'],
  ]) {
    await act(page, 'Milk', name);
    await expect(row(page, 'Milk').locator('time')).toHaveText(words);
    expect((await ada.todo(id)).dueAt).toBe(dueAt);
  }
  await act(page, 'Milk', 'No date');
  await field(ada, id, 'dueAt').toBe(null);
  await act(page, 'Milk', 'Priority 2');
  await field(ada, id, 'priority').toBe(2);
  await act(page, 'Milk', 'Priority none');
  await field(ada, id, 'priority').toBe(null);
  await openMenu(page, 'Milk');
  // The panel opens under a mouse that rests on its item.
  await page.getByText('Move to…')[javaScriptEnabled ? 'hover' : 'click']();
  await button(page, 'Home').click();
  await expect(notice(page)).toContainText('Now in “Home”');
  await button(notice(page), 'Undo').click();
  await field(ada, id, 'listId').not.toBe(home.id);
  await expect(page).toHaveURL(/\/todos(#.*)?$/);
  stayed();
});

test('words, labels, an assignee, a section, Skip and Duplicate', async ({ page, ada, server }) => {
  const [home, bo] = [await ada.addList('Home'), await server.signUp('Bo')];
  await ada.share(home, bo, 'editor');
  const { section } = await ada.ok('POST', `/lists/${home.id}/sections`, { name: 'Yard' });
  const [{ id }] = await ada.quick('Bins every friday #Home');
  await ada.add('Other', { labels: ['a&b'] });
  await page.goto('/todos');
  await openMenu(page, 'Bins', 'Pick a date');
  await page.getByLabel('A date, in words').fill('sat 3pm');
  await page.keyboard.press('Enter');
  await expect(row(page, 'Bins').locator('time')).toHaveText('Sat 15 Mar at 15:00');
  await fromMenu(page, 'Bins', 'Skip', 'More');
  await expect(row(page, 'Bins').locator('time')).toHaveText('Fri 21 Mar');
  for (const [part, name, key, value] of [
    ['Labels', 'a&b', 'labels', ['a&b']],
    ['Labels', 'a&b', 'labels', []],
    ['Assign', 'Bo', 'assigneeId', bo.id],
    ['Move to…', 'Yard', 'sectionId', section.id],
  ]) {
    await openMenu(page, 'Bins', part);
    await button(page, name).click();
    await field(ada, id, key).toEqual(value);
  }
  await fromMenu(page, 'Bins', 'Duplicate', 'More');
  await expect(titles(page)).toHaveText(['Bins', 'Bins', 'Other']);
});

test('choices show at once with no network, also on a new row and after a reload @script', async ({
  page,
  ada,
  net,
}) => {
  await ada.quick('Milk today\nBread today');
  await page.goto('/today');
  net.spoil(faults.droppedBefore);
  await page.getByLabel('New todo').fill('Eggs');
  await page.keyboard.press('Enter');
  await act(page, 'Milk', 'Tomorrow');
  await act(page, 'Bread', 'Priority 1');
  await act(page, 'Eggs', 'Priority 3');
  for (const again of [false, true]) {
    if (again) await page.reload();
    await expect(row(page, 'Milk')).toBeHidden();
    await expect(row(page, 'Bread')).toHaveAttribute('data-tint', '1');
    await expect(row(page, 'Eggs')).toHaveAttribute('data-tint', '3');
  }
  await act(page, 'Bread', 'Priority 2');
  await button(page, 'Take back the last').click();
  await expect(row(page, 'Bread')).toHaveAttribute('data-tint', '1');
  net.mend();
  await reconnect(page);
  await drained(page);
  const todos = await ada.todos('/todos?sortBy=id');
  expect(todos.map(({ dueAt, priority }) => [dueAt, priority])).toEqual([
    ['2031-03-13', null],
    ['2031-03-12', 1],
    ['2031-03-12', 3],
  ]);
});

test('the menu stays open while its row is redrawn, and refused words are shown @script', async ({
  page,
  ada,
}) => {
  const [{ id }] = await ada.quick('Milk');
  await page.goto('/todos');
  await openMenu(page, 'Milk', 'Pick a date');
  await page.getByLabel('A date, in words').fill('whenever');
  await ada.put(`/todos/${id}`, { title: 'Oat milk' });
  await expect(titles(page)).toHaveText(['Oat milk']);
  await page.keyboard.press('Enter');
  await expect(notice(page)).toContainText('“whenever” is not a date');
  await expect(row(page, 'Oat milk')).not.toContainText('whenever');
});

test('keys work on a Latin, a Cyrillic and a French layout @script', async ({ page, ada }) => {
  const [{ id }] = await ada.quick('Milk @shop');
  await page.goto('/todos');
  const strike = (key, code) =>
    page.locator(':focus, body').last().dispatchEvent('keydown', { key, code });
  await strike('о', 'KeyJ');
  await expect(titles(page)).toBeFocused();
  await strike('щ', 'KeyO');
  await field(ada, id, 'dueAt').toBe('2031-03-13');
  await strike('é', 'Digit2');
  await field(ada, id, 'priority').toBe(2);
  // On Dvorak, this is where a US keyboard has its t.
  await strike('n', 'KeyT');
  await field(ada, id, 'dueAt').toBe('2031-03-17');
  await expect(titles(page)).toBeFocused();
  await page.keyboard.press('s');
  await page.keyboard.type('27 march\n');
  await field(ada, id, 'dueAt').toBe('2031-03-27');
  await page.keyboard.press('l');
  await expect(button(page, 'shop')).toHaveAttribute('aria-pressed', 'true');
  await audit(page);
  await page.keyboard.press('Escape');
  await expect(titles(page)).toBeFocused();
  await strike('.', 'Slash');
  await expect(page.getByLabel('Find a todo')).toBeFocused();
});

test('a title is typed over in its row and on its page @script', async ({ page, ada, net }) => {
  const { id } = await ada.add('Read [it](https://example.org/a)');
  await page.goto('/todos');
  await expect(titles(page)).toHaveText('Read it');
  const release = net.stall();
  await fromMenu(page, 'Read [it](https://example.org/a)', 'Rename', 'More');
  await page.keyboard.type(' <b>now\n');
  await expect(titles(page)).toHaveText('Read [it](https://example.org/a) <b>now');
  release();
  await expect(titles(page)).toHaveText('Read it <b>now');
  expect((await ada.todo(id)).status).toBe('incomplete');
  await page.keyboard.press('Enter');
  await page.locator('#title').click({ position: { x: 5, y: 20 } });
  await page.getByLabel('New title').fill('Never');
  await page.keyboard.press('Escape');
  await page.keyboard.press('r');
  await page.getByLabel('New title').fill('Skim it');
  await page.getByLabel('New subtodo').click();
  await expect(page.locator('#title')).toHaveText('Skim it');
  await field(ada, id, 'title').toBe('Skim it');
  expect((await ada.todo(id)).version).toBe(3);
});

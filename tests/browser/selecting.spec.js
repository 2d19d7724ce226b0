import { button, expect, fromPageMenu, notice, test } from './fixtures.js';

const lines = (count, word) => Array.from({ length: count }, (_, at) => `${word} ${at}`).join('\n');

test('Select all takes the open rows, and says how many @script', async ({ page, api }) => {
  await api.quick(`${lines(2, 'Open')}\n${lines(3, '- [x] Done')}`);
  await page.goto('/todos');
  await page.getByLabel('Select Open 0').check();
  await expect(page.locator('#selected-count')).toHaveText('1 selected');
  await button(page, 'Select all').click();
  await expect(page.locator('#selected-count')).toHaveText('2 selected');
  await button(page, 'Complete').click();
  await expect(notice(page)).toContainText('Completed 2 todos.');
});

test('the todos that a page does not show can be selected with the rest', async ({
  page,
  api,
  javaScriptEnabled,
}) => {
  await api.quick(lines(120, 'Todo'), { label: 'many' });
  await api.quick('Other\n- [x] Done @many');
  await page.goto('/todos?label=many');
  if (javaScriptEnabled) {
    await page.getByLabel('Select Todo 0').check();
    await button(page, 'Select all').click();
    await expect(page.locator('#selected-count')).toHaveText('50 selected');
    await button(page, 'Select all 120').click();
    await expect(page.locator('#selected-count')).toHaveText('120 selected');
  } else {
    await fromPageMenu(page, 'Select from a plain list');
    await page.getByLabel('Select all 120 todos of this view').check();
  }
  await button(page, 'Complete').click();
  await expect(notice(page)).toContainText('Completed 120 todos.');
  expect(await api.titles('/todos?status=incomplete')).toEqual(['Other']);
});

test('the bar offers Complete for open rows, and Reopen for done ones @script', async ({
  page,
  api,
}) => {
  await api.quick('Milk\n- [x] Bread');
  await page.goto('/todos');
  const offered = page.locator('.bulk-actions > button:visible');
  await page.getByLabel('Select Milk').check();
  await expect(offered).toHaveText(['Complete', 'Delete']);
  await page.getByLabel('Select Bread').check();
  await expect(offered).toHaveText(['Complete', 'Reopen', 'Delete']);
  await page.getByLabel('Select Milk').uncheck();
  await expect(offered).toHaveText(['Reopen', 'Delete']);
});

import { audit, button, expect, link, titles } from '../fixtures.js';
import { test } from '../outbox/fixtures.js';

test.beforeEach(async ({ ada }) => {
  await ada.addList('Work');
  await ada.quick('Report today #Work\nInvoice tomorrow #Work @waiting\nMilk today\nIdea');
});

test('a filter is built by clicking, saved with a count, edited and moved', async ({
  page,
  ada,
  javaScriptEnabled,
}) => {
  await ada.ok('POST', '/views', { name: 'Other', url: '/today' });
  await page.goto('/todos');
  await link(page, 'Build by clicking').click();
  const text = page.getByLabel('Filter', { exact: true });
  const box = (group, name) =>
    page.getByRole('group', { name: group, exact: true }).getByLabel(name, { exact: true });
  async function written(filter) {
    if (!javaScriptEnabled) await button(page, 'Write the filter').click();
    await expect(text).toHaveValue(filter);
  }
  await box('Due', 'Today').check();
  await written('today');
  await box('Due', 'Tomorrow').check();
  await written('today | tomorrow');
  await box('Without the label', 'waiting').check();
  await written('(today | tomorrow) & !@waiting');
  await expect(page.locator('#matches')).toHaveText('Show 2 todos');
  if (javaScriptEnabled) await audit(page);
  await page.getByLabel('Name of the view').fill('Soon');
  await button(page, 'Save').click();
  await expect(titles(page)).toHaveText(['Report', 'Milk']);
  await expect(page.locator('#sidebar [aria-current]').first()).toHaveText('Soon 2');

  await link(page, 'Views').click();
  await button(page, 'Move up Soon').press('Enter');
  await expect(page.locator('main .row-title')).toHaveText(['Soon', 'Other']);
  if (javaScriptEnabled) await audit(page);
  await link(page, 'Edit Soon').press('Enter');
  await expect(box('Due', 'Tomorrow')).toBeChecked();
  await text.fill('#Work');
  await text.press('Enter');
  await expect(box('In the list', 'Work')).toBeChecked();
  await button(page, 'Save').click();
  await expect(titles(page)).toHaveText(['Report', 'Invoice']);
});

test('a filter is typed, and a mistake is shown where it is', async ({
  page,
  javaScriptEnabled,
}) => {
  await page.goto('/todos');
  const field = page.getByLabel('Filter', { exact: true });
  await field.fill('today & #Wrok');
  await field.press('Enter');
  await expect(page.locator('#filter-report mark')).toHaveText('#Wrok');
  await expect(page.locator('#filter-report')).toContainText('such as #Work');
  await expect(titles(page)).toHaveCount(0);
  await field.fill(javaScriptEnabled ? 'today & #W' : 'today & #Work');
  if (javaScriptEnabled) {
    await page.getByRole('option', { name: '#Work' }).click();
    await expect(field).toHaveValue('today & #Work');
  }
  await field.press('Enter');
  await expect(titles(page)).toHaveText(['Report']);
  await expect(page).toHaveURL(/filter=today/);
});

test('a click adds to what was typed, and Save takes boxes that the text does not show yet', async ({
  page,
  ada,
  javaScriptEnabled,
}) => {
  await page.goto('/filter?filter=today');
  const text = page.getByLabel('Filter', { exact: true });
  await text.fill('today & search: report');
  await page.getByLabel('Work', { exact: true }).check();
  if (!javaScriptEnabled) await button(page, 'Write the filter').click();
  await expect(text).toHaveValue('today & #Work & search: report');

  const held = [];
  await page.route('**/filter?*', (route) => void held.push(route));
  await page.getByLabel('Tomorrow').check();
  await page.getByLabel('Work', { exact: true }).uncheck();
  await page.getByLabel('Name of the view').fill('Soon');
  await button(page, 'Save').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Soon');
  expect((await ada.ok('GET', '/views/1')).filter).toBe('(today | tomorrow) & search: report');
});

test('a late answer does not replace what is being typed @script', async ({ page }) => {
  await page.goto('/filter');
  const [text, typed] = [page.getByLabel('Filter', { exact: true }), Promise.withResolvers()];
  await page.route('**/filter?*', (route) => typed.promise.then(() => route.continue()));
  await page.getByLabel('Today').check();
  await text.fill('@waiting');
  typed.resolve();
  await expect(page.locator('#building')).not.toHaveClass(/htmx-request/);
  await expect(text).toHaveValue('@waiting');
  await text.press('Enter');
  await expect(text).toHaveValue('today & @waiting');
});

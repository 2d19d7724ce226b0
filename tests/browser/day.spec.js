import {
  audit,
  auditPages,
  button,
  expect,
  fromPageMenu,
  link,
  notice,
  open,
  quickAdd,
  row,
  rows,
  test,
  titles,
} from './fixtures.js';

const sidebar = (page, name) =>
  page.getByRole('navigation').getByRole('link', { name: new RegExp(`^${name}`) });

test('a day’s use: lists, Today, a repeat, search, a saved view and labels', async ({
  page,
  api,
}) => {
  await api.add('Return the drill', { dueAt: '2031-03-10' });
  await page.goto('/');
  await sidebar(page, 'Lists').click();
  await page.getByLabel('New list').fill('Home');
  await button(page, 'Add').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Home');
  await quickAdd(page, 'Water the plants every day @garden');
  await expect(notice(page)).toContainText(
    'to “Home”. Due today. It repeats every day. Labelled with “garden”.',
  );
  await expect(sidebar(page, 'Home')).toHaveText(/1/);

  await sidebar(page, 'Today').click();
  await quickAdd(page, 'Call the vet p1');
  await button(page, 'Move to today').click();
  await expect(page.getByRole('heading', { name: 'Overdue' })).toHaveCount(0);
  await button(page, 'Complete Water the plants').click();
  await expect(notice(page)).toContainText('Next due tomorrow');
  await expect(titles(page)).toHaveText(['Call the vet', 'Return the drill']);
  await button(page, 'Undo').click();
  await expect(rows(page)).toHaveCount(3);

  await sidebar(page, 'All \\d').click();
  await page.getByRole('searchbox').fill('plan');
  await page.getByRole('searchbox').press('Enter');
  await expect(page.locator('mark')).toHaveText(['plan']);
  await open(page, 'Save this view');
  await page.getByLabel('Name of the view').fill('Greenery');
  await button(page, 'Save').click();
  await expect(sidebar(page, 'Greenery')).toHaveAttribute('aria-current', 'page');

  await open(page, 'Labels');
  await sidebar(page, 'All labels').click();
  await link(page, 'Edit garden').click();
  await page.getByLabel('Label', { exact: true }).fill('outside');
  await button(page, 'Save').click();
  await sidebar(page, 'outside').click();
  await expect(titles(page)).toHaveText(['Water the plants']);

  await sidebar(page, 'Home').click();
  await fromPageMenu(page, 'Share');
  await button(page, 'Delete the list').click();
  await expect(sidebar(page, 'Home')).toHaveCount(0);
  await button(page, 'Undo').click();
  await expect(sidebar(page, 'Home')).toBeVisible();
});

test('ticked rows are changed together, and restored from the trash', async ({
  page,
  api,
  stayOn,
}) => {
  await api.quick('One\nTwo\nThree');
  const stayed = await stayOn('/todos');
  async function select(...names) {
    for (const name of names) await page.getByLabel(`Select ${name}`, { exact: true }).check();
  }
  await expect(button(page, 'Complete')).toBeHidden();
  await select('One', 'Three');
  await open(page.locator('#bulk-form'), 'More');
  await button(page, 'Label').click();
  await expect(page.getByText('A label is required.')).toBeVisible();
  await page.getByLabel('With the label').fill('both');
  await button(page, 'Label').click();
  await expect(rows(page).locator('.label', { hasText: 'both' })).toHaveCount(2);
  await expect(button(page, 'Complete')).toBeHidden();
  await select('One', 'Two');
  await button(page, 'Delete').click();
  await expect(titles(page)).toHaveText(['Three']);
  stayed();
  await sidebar(page, 'Trash').click();
  await select('One', 'Two');
  await button(page, 'Restore').click();
  await expect(rows(page)).toHaveCount(0);

  await page.goto('/todos?select=1');
  await page.getByLabel('Two').check();
  await button(page, 'Complete').click();
  await expect(notice(page)).toContainText('Completed 1 todo.');
});

test('a file is previewed, asked about and imported, and the list is exported', async ({
  page,
  stayOn,
}) => {
  const stayed = await stayOn('/import');
  await button(page, 'Preview').click();
  await expect(page.getByText('Choose a file to import')).toBeVisible();
  await page.getByLabel('File').setInputFiles({
    name: 'a.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from('Task;Due\nFile taxes;04/03/2031'),
  });
  await button(page, 'Preview').click();
  await button(page, 'Month first: 12/31').click();
  await expect(page.getByText('would add 1 todo')).toBeVisible();
  await button(page, 'Import').click();
  await expect(row(page, 'File taxes').locator('time')).toHaveAttribute('datetime', '2031-04-03');
  stayed();
  await fromPageMenu(page, 'Export');
  const [download] = await Promise.all([page.waitForEvent('download'), link(page, 'CSV').click()]);
  expect(download.suggestedFilename()).toBe('ticklist.csv');
  await button(page, 'Undo').click();
  await expect(rows(page)).toHaveCount(0);
});

test('chips and search follow the typing @script', async ({ page, api }) => {
  await api.quick('Book the Café\nOther');
  await page.goto('/todos');
  await page.getByLabel('New todo').pressSequentially('Run friday p2');
  await expect(page.locator('#quick-add-preview .chip')).toHaveText([
    'due Fri 14 Mar',
    'priority 2',
  ]);
  await page.getByRole('searchbox').pressSequentially('cafe');
  await expect(titles(page)).toHaveText(['Book the Café']);
  await expect(page).toHaveURL(/q=cafe/);
  await expect(page.getByRole('searchbox')).toBeFocused();
  await expect(page.getByLabel('New todo')).toHaveValue('Run friday p2');
});

test('the keys work the list, and never while typing @script', async ({ page, api }) => {
  await api.quick('One\nTwo');
  await page.goto('/todos');
  await page.keyboard.type('ajudo deck?\n');
  await expect(titles(page)).toHaveText(['One', 'Two', 'judo deck?']);
  await page.keyboard.press('Escape');
  await page.keyboard.type('jjjkx');
  await expect(page.getByLabel('Select Two')).toBeChecked();
  await page.keyboard.type('xe');
  await expect(page.getByLabel('Title')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(link(page, 'Actions for Two')).toBeFocused();
  await page.keyboard.type('c');
  await expect(row(page, 'Two')).toHaveAttribute('data-status', 'complete');
  await expect(link(page, 'judo deck?')).toBeFocused();
  await page.keyboard.type('d');
  await expect(titles(page)).toHaveText(['One', 'Two']);
  await page.keyboard.type('u');
  await expect(rows(page)).toHaveCount(3);
  await page.keyboard.type('u');
  await expect(titles(page)).toHaveText(['One', 'Two', 'judo deck?']);
  await page.keyboard.type('?');
  await expect(page.getByRole('dialog')).toContainText('Complete or reopen');
  await audit(page);
  await page.keyboard.press('Escape');
  await page.keyboard.type('/');
  await expect(page.getByLabel('Find a todo')).toBeFocused();
});

test('the planning pages pass axe @script', async ({ page, api }) => {
  await auditPages(page, ['/labels', '/views']);
  await api.addList('W'.repeat(100));
  await api.quick(`Late 2031-01-01 @${'w'.repeat(100)}\nSoon tomorrow @x`, { listId: 2 });
  await api.ok('POST', '/views', { name: 'Mine', url: '/todos?label=x' });
  await auditPages(page, [
    '/today',
    '/lists',
    '/lists/2/members',
    '/labels?rename=x',
    '/views',
    '/todos?select=1',
    '/import',
  ]);
  await page.getByLabel('File').setInputFiles({
    name: 'a',
    mimeType: 'text/plain',
    buffer: Buffer.from('(E) A +List @x due:2031-01-01'),
  });
  await button(page, 'Preview').click();
  await expect(button(page, 'Import')).toBeVisible();
  await audit(page);
  await page.goto('/lists/2?q=soon');
  await page.getByLabel('Select Soon').check();
  await open(page.locator('#bulk-form'), 'More');
  await audit(page);
});

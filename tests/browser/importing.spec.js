import iconv from 'iconv-lite';
import { audit, button, expect, notice, test } from './fixtures.js';

test('the user chooses the columns and the encoding of a file that is sent once', async ({
  page,
  api,
  javaScriptEnabled,
}) => {
  const buffer = iconv.encode('Chore;By;Room\nPirkti sūrio;01/02/2031;Hall', 'windows-1257');
  await page.goto('/import');
  await page.getByLabel('File').setInputFiles({ name: 'chores.csv', mimeType: 'text/csv', buffer });
  await button(page, 'Preview').click();
  await expect(page.getByRole('heading', { name: 'Which column has the titles?' })).toBeVisible();
  await page.getByLabel('Chore').selectOption('Title');
  await page.getByLabel('By', { exact: true }).selectOption('Due date');
  await button(page, 'Preview').click();
  await button(page, 'Day first: 31/12').click();
  await expect(page.locator('.previewed')).toContainText('Room: Hall');
  await page.getByLabel('Encoding').selectOption('windows-1257');
  await page.getByLabel('Room').selectOption('Labels');
  await button(page, 'Preview again').click();
  await expect(page.locator('.previewed .row-title')).toHaveText('Pirkti sūrio');
  await expect(page.locator('.previewed .label')).toHaveText('Hall');
  if (javaScriptEnabled) await audit(page);
  await button(page, 'Import').click();
  await expect(notice(page)).toContainText('Imported 1 todo');
  expect(await api.todos()).toMatchObject([
    { title: 'Pirkti sūrio', dueAt: '2031-02-01', labels: ['Hall'] },
  ]);
});

test('the user says which row has the headings, and which column has the time', async ({
  page,
  api,
  javaScriptEnabled,
}) => {
  const buffer = Buffer.from('Spring,Flat 2,Draft\nChore,By,At\nMop,2031-04-01,14:30');
  await page.goto('/import');
  await page.getByLabel('File').setInputFiles({ name: 'chores.csv', mimeType: 'text/csv', buffer });
  await button(page, 'Preview').click();
  await page.getByLabel('Row of headings').selectOption('none');
  await button(page, 'Preview').click();
  await expect(page.locator('.previewed .row-title')).toHaveText(['Spring', 'Chore', 'Mop']);
  await page.getByLabel('Row of headings').selectOption('Row 2: Chore, By, At');
  await button(page, 'Preview again').click();
  await page.getByLabel('Chore', { exact: true }).selectOption('Title');
  await page.getByLabel('By', { exact: true }).selectOption('Due date');
  await page.getByLabel('At', { exact: true }).selectOption('Time of the due date');
  if (javaScriptEnabled) await audit(page);
  await button(page, 'Preview').click();
  await expect(page.locator('.previewed .row-title')).toHaveText('Mop');
  await button(page, 'Import').click();
  await expect(notice(page)).toContainText('Imported 1 todo');
  expect(await api.todos()).toMatchObject([
    { title: 'Mop', dueAt: expect.stringContaining('2031-04-01T14:30') },
  ]);
});

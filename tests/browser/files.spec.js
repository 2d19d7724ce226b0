import { readFile } from 'node:fs/promises';
import { attach, filesOf, picture } from '../support/files.js';
import { audit, button, expect, notice, test } from './fixtures.js';

const tiles = (page) => page.locator('.file:visible');
const chooser = (page) => page.locator('#new-attachment-form [name=file]');
const text = (name) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(name) });
const namesOf = async (api, todo) => (await filesOf(api, todo)).map(({ name }) => name);

async function openTodo(page, api) {
  const todo = await api.add('Boiler');
  await page.goto(`/todos/${todo.id}`);
  return todo;
}

test('files are chosen, shown and downloaded, and a deleted one comes back with Undo', async ({
  page,
  api,
  javaScriptEnabled,
}) => {
  await openTodo(page, api);
  const photo = {
    name: 'photo.png',
    mimeType: 'image/png',
    buffer: await picture(900, 600).png().toBuffer(),
  };
  await chooser(page).setInputFiles([photo, text('Счёт.txt')]);
  if (!javaScriptEnabled) await button(page, 'Upload').click();
  await expect(tiles(page)).toHaveCount(2);
  await expect(notice(page)).toContainText('Added 2 files');
  await expect(page.getByAltText('photo.png')).toHaveJSProperty('naturalWidth', 320);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    tiles(page).last().locator('a').click(),
  ]);
  expect(await readFile(await download.path(), 'utf8')).toBe('Счёт.txt');
  await button(page, 'Delete the file photo.png').click();
  await expect(notice(page)).toContainText('Deleted the file “photo.png”');
  await expect(tiles(page)).toHaveCount(1);
  await button(notice(page), 'Undo').click();
  await expect(tiles(page)).toHaveCount(2);
  if (!javaScriptEnabled) return;
  await audit(page);
  await page.getByAltText('photo.png').click();
  await expect(page.getByRole('dialog').getByAltText('photo.png')).toHaveJSProperty(
    'naturalWidth',
    900,
  );
  await audit(page);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('a file is dropped, pasted or arrives from elsewhere, and typing stays @script', async ({
  page,
  api,
}) => {
  const todo = await openTodo(page, api);
  await page.getByLabel('New comment').fill('Half written');
  await page.evaluate(() => {
    function holding(name, words) {
      const data = new DataTransfer();
      data.items.add(new File([name], name));
      if (words) data.setData('text/plain', words);
      return data;
    }
    const [field, bubbles] = [document.activeElement, true];
    field.dispatchEvent(
      new ClipboardEvent('paste', { bubbles, clipboardData: holding('cells.png', '1 2') }),
    );
    field.dispatchEvent(
      new ClipboardEvent('paste', { bubbles, clipboardData: holding('pasted.png') }),
    );
    document.body.dispatchEvent(
      new DragEvent('drop', { bubbles, dataTransfer: holding('dropped.txt') }),
    );
  });
  await expect(tiles(page)).toHaveText([/pasted/, /dropped/]);
  await attach(api, todo, 'elsewhere.txt', 'x');
  await expect(tiles(page)).toHaveCount(3);
  await expect(page.getByLabel('New comment')).toHaveValue('Half written');
});

test('an upload shows a bar, leaves the page usable, and can be cancelled @script', async ({
  page,
  api,
}) => {
  const todo = await openTodo(page, api);
  await page.route('**/attachments', () => {}, { times: 1 });
  for (const name of ['stuck.txt', 'next.txt']) await chooser(page).setInputFiles(text(name));
  await expect(page.getByRole('progressbar', { name: 'Sending stuck.txt' })).toBeVisible();
  await button(page, 'Complete Boiler').click();
  await expect(notice(page)).toContainText('Completed');
  await audit(page);
  await button(page, 'Cancel').first().click();
  await expect(tiles(page)).toHaveText([/next/]);
  await expect(page.locator('#uploads > li')).toHaveCount(0);
  expect(await namesOf(api, todo)).toEqual(['next.txt']);
});

test.describe('with small limits', () => {
  test.use({ settings: { TICKLIST_FILE_MB: '1' } });

  test('on a phone, the reason for a refusal is in view', async ({
    page,
    api,
    javaScriptEnabled,
  }) => {
    await page.setViewportSize({ width: 360, height: 500 });
    await openTodo(page, api);
    await chooser(page).setInputFiles({
      ...text('large.txt'),
      buffer: Buffer.alloc(1024 * 1024 + 1),
    });
    if (!javaScriptEnabled) await button(page, 'Upload').click();
    await expect(page.getByText('A file can have up to 1 MB.')).toBeInViewport();
  });

  test('a failure says why and pretends nothing, and trying again adds the file @script', async ({
    page,
    context,
    api,
  }) => {
    const todo = await openTodo(page, api);
    const failure = page.locator('#uploads [role=alert]');
    for (const [size, reason] of [
      [1024 * 1024 + 1, 'up to 1 MB'],
      [0, 'is empty'],
    ]) {
      await chooser(page).setInputFiles({ ...text('wrong.txt'), buffer: Buffer.alloc(size) });
      await expect(failure).toContainText(reason);
      await button(page, 'Dismiss').click();
    }
    await context.setOffline(true);
    await chooser(page).setInputFiles(text('bill.txt'));
    await expect(failure).toContainText('cannot be reached');
    await expect(tiles(page)).toHaveCount(0);
    await context.setOffline(false);
    await button(page, 'Try again').click();
    await expect(tiles(page)).toHaveText([/bill/]);
    expect(await namesOf(api, todo)).toEqual(['bill.txt']);
  });
});

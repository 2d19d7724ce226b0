import { button, expect, fromMenu } from '../fixtures.js';
import { test } from '../outbox/fixtures.js';

test('an editor that opens at the foot of the window shows its Save @script', async ({
  page,
  ada,
}) => {
  await ada.quick(Array.from({ length: 30 }, (_, at) => `Item ${at}`).join('\n'));
  await page.setViewportSize({ width: 1280, height: 800 });
  await page.goto('/lists/1');
  await fromMenu(page, 'Item 13', 'Edit');
  await expect(page.locator('#edit-todo-form-submit-button')).toBeInViewport({ ratio: 1 });
  await expect(page.getByLabel('Title')).toBeInViewport({ ratio: 1 });
});

test('the sidebar’s scrollbar has the page’s colours @script', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto('/today');
  await expect(page.locator('.drawer')).toHaveCSS(
    'scrollbar-color',
    'rgb(125, 129, 141) rgba(0, 0, 0, 0)',
  );
});

test.describe('at 320 px', () => {
  test.use({ viewport: { width: 320, height: 568 } });

  test('the names of the dates on the Actions page stand apart @script', async ({ page, ada }) => {
    const [{ id }] = await ada.quick('Milk');
    await page.goto(`/todos/${id}/actions`);
    const names = await page.locator('.days-row > button').evaluateAll((buttons) =>
      buttons.map((each) => {
        const range = new Range();
        range.selectNodeContents(each);
        return range.getBoundingClientRect().toJSON();
      }),
    );
    for (const [at, { left }] of names.slice(1).entries())
      expect(left - names[at].right).toBeGreaterThanOrEqual(7);
    expect(names.at(-1).right).toBeLessThanOrEqual(304);
  });

  test('the link to an import’s warnings is a whole target', async ({ page }) => {
    const buffer = Buffer.from('Title,Due\nMilk,whenever it suits');
    await page.goto('/import');
    await page
      .getByLabel('File')
      .setInputFiles({ name: 'todos.csv', mimeType: 'text/csv', buffer });
    await button(page, 'Preview').click();
    const { height } = await page.getByRole('link', { name: /to know/ }).boundingBox();
    expect(height).toBeGreaterThanOrEqual(44);
  });
});

import { expect, fromMenu } from '../fixtures.js';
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

import { audit, button, expect, titles } from '../fixtures.js';
import { test } from './fixtures.js';

test('a remembered sort has a chip, which leads back to the manual order', async ({
  page,
  ada,
  javaScriptEnabled,
}) => {
  await ada.quick('B\nC\nA');
  await ada.ok('PUT', '/lists/1/display', { sortBy: 'title', orderBy: 'desc' });
  await page.goto('/lists/1');
  await expect(titles(page)).toHaveText(['C', 'B', 'A']);
  if (javaScriptEnabled) await audit(page);
  await button(page, 'Remove: By title, descending').click();
  await expect(titles(page)).toHaveText(['B', 'C', 'A']);
  await expect(page.locator('.applied')).toHaveCount(0);
  await expect(page.getByLabel('Sort by')).toHaveValue('position');
});

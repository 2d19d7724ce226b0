import { plant } from '../../support/outline.js';
import { button, expect, openMenu } from '../fixtures.js';
import { test } from './fixtures.js';

async function expectMoves(page, up, down) {
  await expect(button(page, 'Move up')).toBeEnabled({ enabled: up });
  await expect(button(page, 'Move down')).toBeEnabled({ enabled: down });
}

test('a row cannot be moved past either end of its siblings', async ({ page, ada }) => {
  await plant(ada, ['A', 'B', '-C', '-D', 'E']);
  for (const [path, title, up, down] of [
    ['/lists/1', 'A', false, true],
    ['/lists/1', 'C', false, true],
    ['/lists/1', 'D', true, false],
    ['/lists/1', 'E', true, false],
    ['/lists/1?limit=1', 'A', false, true],
  ]) {
    await page.goto(path);
    await openMenu(page, title);
    await expectMoves(page, up, down);
  }
  await page.goto('/lists/1?limit=1');
  await page.goto(await page.locator('[rel=next]').getAttribute('href'));
  await openMenu(page, 'B');
  await expectMoves(page, true, true);
});

test('nor can a section, and the arrows pass over what is disabled @script', async ({
  page,
  ada,
}) => {
  await plant(ada, ['Soon: A', 'Later: B']);
  await page.goto('/lists/1');
  await page.getByLabel('Options of Soon').click();
  await expectMoves(page, false, true);
  await page.keyboard.press('ArrowDown');
  await expect(button(page, 'Move down')).toBeFocused();
});

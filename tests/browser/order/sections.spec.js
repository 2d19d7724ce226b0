import { outlineOf, plant } from '../../support/outline.js';
import { auditPages, button, expect, fromMenu, fromPageMenu, notice } from '../fixtures.js';
import { choose, drag, pointIn, shows, test, title } from './fixtures.js';

async function enter(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.getByLabel(label, { exact: true }).press('Enter');
}

test('sections are added, filled, renamed, moved, folded and deleted', async ({
  page,
  ada,
  stayOn,
  javaScriptEnabled,
}) => {
  const stayed = await stayOn('/lists/1');
  await enter(page, 'New section', 'Dairy');
  await shows(page, 'Dairy:');
  await enter(page, 'New section', 'Fruit');
  await shows(page, 'Dairy:,Fruit:');
  await enter(page, 'Add to Dairy', 'Milk');
  await expect(page.getByRole('heading', { name: 'Dairy 1 open' })).toBeVisible();
  await enter(page, 'New todo', 'Figs #inbox/fruit');
  await shows(page, 'Dairy:,Milk,Fruit:,Figs');

  await page.getByLabel('Options of Dairy').click();
  if (javaScriptEnabled) await button(page, 'Rename').click();
  await enter(page, 'Name of the section', 'Cold');
  await shows(page, 'Cold:,Milk,Fruit:,Figs');
  await choose(page, 'Options of Fruit', 'Move up');
  await shows(page, 'Fruit:,Figs,Cold:,Milk');
  await button(page, 'Section Fruit').click();
  await shows(page, 'Fruit:,Cold:,Milk');
  await choose(page, 'Options of Cold', 'Delete the section');
  await shows(page, 'Milk,Fruit:');
  await button(page, 'Section Fruit').click();
  await page.mouse.move(0, 0);
  await shows(page, 'Milk,Fruit:,Figs');
  expect(await outlineOf(ada)).toEqual(['Milk', 'Fruit: Figs']);
  stayed();
});

test('a section’s add line opens from its plus, stays for the next todo, and shuts after a press', async ({
  page,
  ada,
  javaScriptEnabled,
}) => {
  await plant(ada, ['Soon: A', 'Later: C']);
  await page.goto('/lists/1');
  const line = page.getByLabel('Add to Soon');
  await expect(line).not.toBeInViewport();
  await page.locator('#section-1').getByTitle('Add a todo').click();
  await page.keyboard.type('B\n');
  await expect(notice(page)).toContainText('Added “B”');
  await expect(line).toBeInViewport({ ratio: 1 });
  await line.click();
  await button(page, 'Complete C').click({ delay: javaScriptEnabled ? 600 : 100 });
  await expect(button(page, 'Reopen C')).toBeVisible();
  await expect(line).not.toBeInViewport();
});

test('subtodos fold and stay folded, and what is done can be hidden', async ({ page, ada }) => {
  await plant(ada, ['A', '-B', '--C', '-D ✓', 'E ✓']);
  await page.goto('/lists/1');
  await button(page, '0/1 subtodos done').click();
  await shows(page, 'A,-B,-D,E');
  await fromPageMenu(page, 'Hide done');
  await shows(page, 'A,-B');
  await page.reload();
  await shows(page, 'A,-B');
  await button(page, '0/1 subtodos done').click();
  await shows(page, 'A,-B,--C');
});

test('a board has the same rows and menu, and on a phone one column at a time', async ({
  page,
  ada,
}) => {
  await plant(ada, ['Soon: A', '-B', 'Later: C']);
  await page.goto('/lists/1');
  await fromPageMenu(page, 'Show as a board');
  await expect(page.getByRole('region', { name: 'Board' })).toBeVisible();
  const [a, c] = [await pointIn(title(page, 'A')), await pointIn(title(page, 'C'))];
  expect([a.y === c.y, a.x < c.x]).toEqual([true, true]);
  await fromMenu(page, 'A', 'Later', 'Move to…');
  await expect(notice(page)).toContainText('Moved “A”');
  await shows(page, 'Soon:,Later:,C,A,-B');
  await page.setViewportSize({ width: 360, height: 800 });
  await page.goto('/lists/1');
  await expect(page.locator('#section-2')).toBeInViewport();
  await expect(title(page, 'C')).not.toBeInViewport();
  await title(page, 'C').scrollIntoViewIfNeeded();
  await expect(title(page, 'C')).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('heading', { name: 'Soon' })).not.toBeInViewport();
  await enter(page, 'Add to Later', 'D');
  await expect(title(page, 'D')).toBeInViewport();
});

test('a card is dropped below another column, and a long column loads more as it is scrolled @script', async ({
  page,
  ada,
}) => {
  await ada.import(
    `Title,Section\nA,Short\n${Array.from({ length: 120 }, (_, at) => `L${at},Long`).join('\n')}`,
  );
  await ada.ok('PUT', '/lists/1/display', { layout: 'board' });
  await page.goto('/lists/1');
  const long = page.locator('[data-section-id="2"] .row');
  await expect(long).toHaveCount(50);
  await drag(page, await pointIn(title(page, 'L1')), await pointIn(title(page, 'A'), 10));
  await expect(page.locator('[data-section-id="1"] .row-title')).toHaveText(['A', 'L1']);
  await expect(notice(page)).toContainText('Moved “L1” to “Short”');
  await page.mouse.move(0, 0);
  for (const count of [100, 119]) {
    await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
    await expect(long).toHaveCount(count);
  }
});

test('the new pages pass the audit @script', async ({ page, ada }) => {
  const { A } = await plant(ada, [
    'Z',
    `${'Long '.repeat(19)}name: A`,
    '-B',
    '--C',
    '---D',
    '----E',
    `-----${'F'.repeat(200)}`,
  ]);
  await auditPages(page, [
    '/lists/1',
    `/todos/${A}`,
    `/todos/${A}/actions`,
    '/lists/1/sections',
    '/lists/1/sections/1',
  ]);
  await ada.ok('PUT', '/lists/1/display', { layout: 'board' });
  await auditPages(page, ['/lists/1']);
});

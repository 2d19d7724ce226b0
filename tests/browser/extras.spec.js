import { applyFilters, auditPages, button, expect, link, test, titles } from './fixtures.js';

test('add, edit, filter and delete Pokémon', async ({ page, stayOn }) => {
  const stayed = await stayOn('/pokemon');
  const names = page.locator('[data-pokemon-id] .row-title');
  const form = page.locator('#new-pokemon-form');
  await form.getByLabel('Name').fill('Ekans');
  await button(page, 'Add').click();
  await expect(page.getByText('Type is required.')).toBeVisible();
  await form.getByLabel('Type').fill('Water');
  await button(page, 'Add').click();
  await expect(names).toHaveText(['Bulbasaur', 'Ekans']);
  await expect(form.getByLabel('Name')).toHaveValue('');
  await link(page, 'Edit Ekans').click();
  await page.locator('#edit-pokemon-form').getByLabel('Type').fill('Poison');
  await button(page, 'Save').click();
  await expect(page.locator('[data-tone=poison]')).toHaveCount(2);
  await page.getByLabel('Only the type').fill('grass');
  await page.keyboard.press('Enter');
  await expect(names).toHaveText(['Bulbasaur']);
  await button(page, 'Delete Bulbasaur').click();
  await expect(page.getByText('No Pokémon found')).toBeVisible();
  stayed();
});

test('search the birds, browse up from one, and make a todo to spot them', async ({
  page,
  stayOn,
  javaScriptEnabled,
}) => {
  const stayed = await stayOn('/birds');
  await page.getByLabel('Search').fill('kakapo');
  await applyFilters(page, javaScriptEnabled);
  await expect(page.locator('[data-bird]')).toHaveCount(1);
  stayed();
  await link(page, 'Kākāpō').click();
  await link(page.getByLabel('Breadcrumbs'), 'Strigopidae').click();
  await page.getByLabel('Show as').selectOption('table');
  await applyFilters(page, javaScriptEnabled);
  await expect(page.locator('tr[data-bird]')).toHaveCount(3);
  await button(page, 'Make a todo to spot these').click();
  await expect(page.locator('[data-subtodo-id]')).toHaveCount(3);
  await link(page, 'All 1').click();
  await expect(titles(page)).toHaveText(['Spot: Strigopidae']);
});

test('the Pokémon and bird pages pass axe @script', async ({ page, api }) => {
  await api.ok('POST', '/pokemon', { name: 'Many', type: 'Fire/Ice/Electric/Dark/Fairy/Other' });
  await auditPages(page, ['/pokemon', '/pokemon/new', '/pokemon/2', '/pokemon/2/edit']);
  const parrots = '/birds/psittaciformes';
  await auditPages(page, [
    parrots,
    `${parrots}?view=table`,
    `${parrots}/strigopidae/nestor/notabilis`,
    '/birds/names',
  ]);
});

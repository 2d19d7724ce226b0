import { audit, button, expect, fromMenu, link, notice, open, openMenu, row } from '../fixtures.js';
import { test } from '../outbox/fixtures.js';

test.use({ viewport: { width: 320, height: 568 }, hasTouch: true, isMobile: true });

async function household(ada, server) {
  const home = await ada.addList('Home');
  await ada.share(home, await server.signUp('Bo'), 'editor');
  await ada.ok('POST', `/lists/${home.id}/sections`, { name: 'Yard' });
  const [, bins] = await ada.quick('Late 2031-03-01\nBins every day p1 @out +Bo #Home/Yard', {
    listId: home.id,
  });
  await ada.ok('POST', `/todos/${bins.id}/subtodos`, { title: 'Glass' });
  await ada.ok('PUT', `/todos/${bins.id}`, { description: '- [ ] Paper\n- [x] Tins' });
  return { list: `/lists/${home.id}`, todo: `/todos/${bins.id}` };
}

/** The controls that are too small for a finger, or that reach past the screen. */
const misfits = (page) =>
  page
    .locator(':is(a, button, input, select, textarea, summary, .add-opener):visible')
    .evaluateAll((controls) =>
      controls.flatMap((control) => {
        // A link in a sentence is as large as its words. A title's link covers its row, and a box its label.
        if (control.matches('.skip') || getComputedStyle(control).display === 'inline') return [];
        const target =
          control.closest('label') ??
          (control.matches('.row-title') ? control.closest('.row') : control);
        const { width, height, left, right } = target.getBoundingClientRect();
        // Seven days share the screen's width.
        const isWide = width >= (control.closest('.month form, .weekdays') ? 43 : 43.9);
        return isWide && height >= 43.9 && left >= 0 && right <= innerWidth
          ? []
          : `${width}×${height} ${control.outerHTML.slice(0, 120)}`;
      }),
    );

test('the tabs lead to the main places, and the last opens all the others', async ({
  page,
  ada,
}) => {
  await ada.addList('Home');
  await page.goto('/todos');
  await expect(link(page, 'Home')).toBeHidden();
  await link(page, 'Upcoming').tap();
  await expect(link(page, 'Upcoming')).toHaveAttribute('aria-current', 'page');
  await open(page, 'Lists');
  await link(page, 'Home').tap();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Home');
});

test('the longest menu is a sheet with its todo’s title, and fits whole @script', async ({
  page,
  ada,
  server,
}) => {
  await page.goto((await household(ada, server)).list);
  await openMenu(page, 'Bins');
  const menu = page.getByRole('dialog');
  await expect(menu.locator('.sheet-head bdi')).toHaveText('Bins');
  for (const name of ['Move up', 'Delete'])
    await expect(button(menu, name)).toBeInViewport({ ratio: 1 });
  expect(await menu.evaluate((sheet) => sheet.scrollHeight - sheet.clientHeight)).toBe(0);
  await open(menu, 'Pick a date');
  await expect(button(menu, 'Monday 31 March 2031')).toBeInViewport({ ratio: 1 });
  await link(menu, 'Close').tap();
  await expect(menu).toHaveCount(0);
});

test('every target is 44 px, and none is clipped @script', async ({ page, ada, server }) => {
  const { list, todo } = await household(ada, server);
  const steps = [
    ['/today'],
    ['/upcoming'],
    ['/lists'],
    ['/settings'],
    ['/import'],
    ['/channels'],
    [`${list}/members`],
    [`${list}/members`, () => open(page, 'Can edit')],
    ['/today', () => open(page, 'Lists')],
    ['/today?priority=1', () => open(page, 'Filter and sort')],
    [list, () => open(page, 'More for this page')],
    [list, () => openMenu(page, 'Bins')],
    ...['Pick a date', 'Move to…', 'Assign', 'More'].map((panel) => [
      list,
      () => openMenu(page, 'Bins', panel),
    ]),
    ...['Due', 'Reminders', 'Labels'].map((name) => [todo, () => open(page, name)]),
    [todo, () => open(page, 'Repeats').then(() => open(page, 'Build'))],
  ];
  for (const [path, step] of steps) {
    await page.goto(path);
    await step?.();
    expect.soft(await misfits(page), [path, step].join()).toEqual([]);
  }
  await page.goto(list);
  await open(page, 'Filter and sort');
  await audit(page);
});

test('a new todo is scrolled into view, and no notice covers it', async ({ page, ada }) => {
  await ada.quick(Array.from({ length: 30 }, (_, at) => `Item ${at}`).join('\n'));
  for (const [path, title] of [
    ['/lists/1', 'Last'],
    ['/todos?sortBy=title', 'Item 25 b'],
  ]) {
    await page.goto(path);
    await page.getByLabel('New todo').fill(title);
    await page.keyboard.press('Enter');
    await expect(notice(page)).toContainText(`Added “${title}”`);
    await expect(async () => {
      const [added, toast] = [
        await row(page, title).boundingBox(),
        await notice(page).boundingBox(),
      ];
      expect(added.y).toBeGreaterThanOrEqual(0);
      expect(added.y + added.height).toBeLessThanOrEqual(toast.y);
    }).toPass({ timeout: 15_000 });
  }
});

test('an edit in a row has Save and Cancel in view, in place of the add line @script', async ({
  page,
  ada,
}) => {
  await ada.quick('Milk');
  await page.goto('/todos');
  await fromMenu(page, 'Milk', 'Edit');
  await expect(button(page, 'Save')).toBeInViewport({ ratio: 1 });
  await expect(page.getByLabel('New todo')).toBeHidden();
  await link(page, 'Cancel').tap();
  await expect(page.getByLabel('New todo')).toBeVisible();
});

test('Settings is an index, to which each of its pages leads back', async ({ page, ada }) => {
  await ada.quick('Milk');
  await page.goto('/settings');
  await link(page, 'API tokens').tap();
  await expect(
    page.getByRole('heading', { level: 1, name: 'API tokens', exact: true }),
  ).toBeVisible();
  await link(page, 'Settings').tap();
  await expect(link(page, 'Install')).toBeVisible();
});

test('the filters offer a direction once an order is chosen', async ({ page, ada }) => {
  await ada.quick('Milk');
  await page.goto('/todos');
  await open(page, 'Filter and sort');
  await expect(page.getByLabel('Direction')).toBeHidden();
  await page.getByLabel('Sort by').selectOption('title');
  await expect(page.getByLabel('Direction')).toBeVisible();
});

test('a long refusal is shown whole @script', async ({ page, ada }) => {
  await ada.quick('Milk');
  await page.goto('/todos');
  await openMenu(page, 'Milk', 'Pick a date');
  await page.getByLabel('A date, in words').fill('some time after the holidays are over');
  await page.keyboard.press('Enter');
  await expect(notice(page).getByText('every week')).toBeInViewport({ ratio: 1 });
  await expect(button(page, 'Dismiss')).toBeInViewport({ ratio: 1 });
});

import { faults } from '../../support/link.js';
import { outlineOf, plant } from '../../support/outline.js';
import { audit, button, expect, fromMenu, notice, openMenu } from '../fixtures.js';
import { drained, reconnect } from '../outbox/fixtures.js';
import { choose, drag, pointIn, shows, test, title } from './fixtures.js';

const cut = (net) =>
  (net.choose = ({ method }) => (method === 'POST' ? faults.droppedBefore : faults.none));

async function mend(page, net) {
  net.choose = () => faults.none;
  await reconnect(page);
  await drained(page);
}

test('a row’s menu moves, indents and undoes', async ({ page, ada, stayOn }) => {
  await plant(ada, ['A', 'B', '-C', 'Soon: D']);
  const stayed = await stayOn('/lists/1');
  await choose(page, 'Actions for B', 'Move up');
  await shows(page, 'B,-C,A,Soon:,D');
  await fromMenu(page, 'A', 'Indent', 'More');
  await shows(page, 'B,-C,-A,Soon:,D');
  await fromMenu(page, 'B', 'Soon', 'Move to…');
  await shows(page, 'Soon:,D,B,-C,-A');
  await expect(notice(page)).toContainText('Moved “B” to “Soon”');
  await button(page, 'Undo').click();
  await expect(notice(page)).toContainText('Undone');
  await page.mouse.move(0, 0);
  await shows(page, 'B,-C,-A,Soon:,D');
  expect(await outlineOf(ada)).toEqual(['B', '-C', '-A', 'Soon: D']);
  stayed();
});

test('the menu opens with no network, from the keys too, and gives the focus back @script', async ({
  page,
  ada,
  context,
}) => {
  await plant(ada, ['A', 'Soon: B']);
  await page.goto('/lists/1');
  await page.keyboard.type('jm');
  await expect(button(page, 'Today')).toBeFocused();
  await audit(page);
  await page.keyboard.press('Escape');
  await expect(title(page, 'A')).toBeFocused();
  await choose(page, 'Actions for B', 'Edit');
  await expect(page.getByLabel('Title')).toHaveValue('B');
  await page.keyboard.press('Escape');
  await expect(page.getByLabel('Title')).toHaveCount(0);
  await context.setOffline(true);
  await choose(page, 'Actions for A', 'Delete');
  await shows(page, 'Soon:,B');
});

test('moves by key show at once, outlast a reload, and arrive as they were shown @script', async ({
  page,
  ada,
  net,
}) => {
  await plant(ada, ['A', 'B', '-C', 'D', 'Soon: E']);
  await page.goto('/lists/1');
  cut(net);
  await title(page, 'A').focus();
  for (const [key, expected] of [
    ['J', 'B,-C,A,D,Soon:,E'],
    ['L', 'B,-C,-A,D,Soon:,E'],
    ['K', 'B,-A,-C,D,Soon:,E'],
    ['H', 'B,-C,A,D,Soon:,E'],
    [']', 'B,-C,D,Soon:,E,A'],
    ['K', 'B,-C,D,Soon:,A,E'],
    ['u', 'B,-C,D,Soon:,E,A'],
  ]) {
    await page.keyboard.press(key);
    await shows(page, expected);
    await expect(title(page, 'A')).toBeFocused();
  }
  await page.reload();
  await shows(page, 'B,-C,D,Soon:,E,A');
  await expect(page.locator('[data-pending] .row-title')).toHaveText(['A']);
  await title(page, 'A').focus();
  await mend(page, net);
  await shows(page, 'B,-C,D,Soon:,E,A');
  await expect(title(page, 'A')).toBeFocused();
  expect(await outlineOf(ada)).toEqual(['B', '-C', 'D', 'Soon: E', 'Soon: A']);
});

test('a refused move is put back, and another’s move arrives live @script', async ({
  page,
  ada,
  net,
}) => {
  const { B, C } = await plant(ada, ['A', 'B', 'C', 'D']);
  await page.goto('/lists/1');
  cut(net);
  await drag(page, await pointIn(title(page, 'A')), await pointIn(title(page, 'C'), 1));
  await page.mouse.move(0, 0);
  await shows(page, 'B,C,A,D');
  await ada.ok('PUT', `/todos/${B}/position`, { move: 'bottom' });
  await shows(page, 'C,A,D,B');
  await ada.ok('DELETE', `/todos/${C}`);
  await mend(page, net);
  await expect(notice(page)).toContainText('Not saved: “Move A”');
  await shows(page, 'A,D,B');
});

test('a mouse drags rows, subtrees, sections and lists @script', async ({ page, ada, net }) => {
  await page.setViewportSize({ width: 1280, height: 1000 });
  await ada.addList('Home');
  await ada.addList('Away');
  await plant(ada, ['A', '-B', 'C', 'Soon: D']);
  await ada.ok('POST', '/lists/1/sections', { name: 'Later' });
  await page.goto('/lists/1');
  cut(net);
  const heading = (name) => page.getByRole('heading', { name });
  const place = (name) => page.locator('#sidebar').getByText(name);
  for (const [from, to, expected] of [
    [() => pointIn(title(page, 'A')), () => pointIn(title(page, 'D'), 0), 'C,Soon:,A,-B,D,Later:'],
    [
      () => pointIn(title(page, 'C')),
      () => pointIn(title(page, 'B'), 0.5, 120),
      'Soon:,A,-B,--C,D,Later:',
    ],
    [() => pointIn(title(page, 'D')), () => pointIn(heading('Later')), 'Soon:,A,-B,--C,Later:,D'],
    [() => pointIn(heading('Later')), () => pointIn(heading('Soon')), 'Later:,D,Soon:,A,-B,--C'],
    [() => pointIn(place('Home')), () => pointIn(place('Away'), 0), 'Later:,D,Soon:,A,-B,--C'],
  ]) {
    await drag(page, await from(), await to());
    await shows(page, expected);
  }
  const lists = page.locator('#sidebar [data-moves] bdi');
  await expect(lists).toHaveText(['Home', 'Away']);
  await mend(page, net);
  await shows(page, 'Later:,D,Soon:,A,-B,--C');
  await expect(lists).toHaveText(['Home', 'Away']);
  await expect(page).toHaveURL('/lists/1');
  expect(await outlineOf(ada)).toEqual(['Later: D', 'Soon: A', '-B', '--C']);
  expect((await ada.ok('GET', '/lists')).lists.map(({ name }) => name)).toEqual([
    'Inbox',
    'Home',
    'Away',
  ]);
});

test('what cannot be done is not sent, and the focus stays with the work @script', async ({
  page,
  ada,
  net,
}) => {
  const { A, Shut } = await plant(ada, ['A', '-B', 'C', 'D', '-E', 'F', 'Shut: G', 'Open: H']);
  for (const path of [`/todos/${A}/fold`, `/lists/1/sections/${Shut}/fold`])
    await ada.ok('PUT', path);
  await page.goto('/lists/1');
  await title(page, 'C').focus();
  await page.keyboard.press('H');
  await expect(notice(page)).toHaveText('It is not under another todo.');
  for (const [key, expected] of [
    ['L', 'A,-B,-C,D,-E,F,Shut:,Open:,H'],
    [']', 'A,-B,D,-E,F,Shut:,Open:,H,C'],
    ['u', 'A,-B,-C,D,-E,F,Shut:,Open:,H'],
  ]) {
    await page.keyboard.press(key);
    await drained(page);
    await shows(page, expected);
    await expect(title(page, 'C')).toBeFocused();
  }
  expect(net.tried).toHaveLength(3);
  await page.keyboard.type('jd');
  await expect(title(page, 'F')).toBeFocused();
  await openMenu(page, 'A', 'More');
  await expect(button(page, 'Indent')).toHaveCount(0);
  await button(page, 'Move to the bottom').click();
  await expect(title(page, 'F')).toBeFocused();
});

test('a drop goes where it is aimed: by a row that is still waiting, and under a heading @script', async ({
  page,
  ada,
  net,
}) => {
  await plant(ada, ['A', 'B', 'Soon: C']);
  await page.goto('/lists/1');
  cut(net);
  await page.getByLabel('Add to Soon').fill('New');
  await page.keyboard.press('Enter');
  await drag(page, await pointIn(title(page, 'A')), await pointIn(title(page, 'New'), 0));
  await drag(
    page,
    await pointIn(title(page, 'B')),
    await pointIn(page.getByRole('heading', { name: 'Soon' })),
  );
  await shows(page, 'Soon:,B,C,A,New');
  await mend(page, net);
  expect(await outlineOf(ada)).toEqual(['B', 'C', 'A', 'New'].map((name) => `Soon: ${name}`));
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 360, height: 700 } });

  test('a tap on a parent’s title opens it, and does not fold it', async ({ page, ada }) => {
    await plant(ada, ['Plan the party', '-Cake']);
    await page.goto('/lists/1');
    const { x, y } = await pointIn(title(page, 'Plan the party'), 0.5, 25);
    await page.touchscreen.tap(x, y);
    await expect(page).toHaveURL('/todos/1');
  });

  test('a finger that holds drags a row, and one that does not scrolls @script', async ({
    page,
    ada,
    context,
  }) => {
    await ada.quick(`A\nB\nC\n${'More\n'.repeat(20)}`);
    await page.clock.install();
    await page.goto('/lists/1');
    await page.clock.pauseAt(Date.now() + 60_000);
    const devtools = await context.newCDPSession(page);
    const touch = (type, ...touchPoints) =>
      devtools.send('Input.dispatchTouchEvent', { type, touchPoints });
    const [a, c] = [await pointIn(title(page, 'A')), await pointIn(title(page, 'C'), 1)];
    await touch('touchStart', a);
    await page.clock.runFor(400);
    await expect(page.locator('.dragged')).toHaveText('A');
    for (const point of [{ ...a, y: a.y + 30 }, c]) await touch('touchMove', point);
    await touch('touchEnd');
    await expect(page.locator('.row-title').nth(2)).toHaveText('A');
    expect(await page.evaluate(() => scrollY)).toBe(0);

    await touch('touchStart', c);
    for (const by of [30, 60, 120]) await touch('touchMove', { ...c, y: c.y - by });
    await touch('touchEnd');
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
    await page.clock.resume();
    await drained(page);
    expect((await outlineOf(ada)).slice(0, 4)).toEqual(['B', 'C', 'A', 'More']);
  });
});

test('lists are put in order by buttons', async ({ page, ada }) => {
  await ada.addList('Home');
  await page.goto('/lists');
  await button(page, 'Move up Home').click();
  await expect(page.locator('#sidebar [data-moves] bdi')).toHaveText(['Home', 'Inbox']);
  await shows(page, 'Home,Inbox');
});

import { faults } from '../../support/link.js';
import { DAY, PASSWORD } from '../../support/server.js';
import {
  button,
  expect,
  fromMenu,
  fromPageMenu,
  link,
  logIn,
  logOut,
  notice,
  titles,
} from '../fixtures.js';
import { drained, outbox, press, reconnect, saved, test, type } from './fixtures.js';

test('changes outlast a page, a reload and a closed tab, and arrive in order @script', async ({
  page,
  context,
  ada,
  net,
}) => {
  await ada.quick('Milk\nBread');
  await page.goto('/todos');
  await context.setOffline(true);
  for (const verb of ['Complete', 'Reopen', 'Complete']) await press(page, `${verb} Milk`);
  await type(page, 'Jam');
  await press(page, 'Complete Jam');
  await expect(outbox(page)).toContainText('5 changes');
  net.spoil(faults.droppedBefore);
  await context.setOffline(false);
  await page.reload();
  await expect(page.locator('[data-pending][data-status=complete] .row-title')).toHaveText([
    'Jam',
    'Milk',
  ]);
  await page.close();
  expect(await saved(ada)).toEqual(['Milk', 'Bread']);
  net.mend();
  const other = await context.newPage();
  await other.goto('/lists/1');
  await drained(other);
  expect(await saved(ada)).toEqual(['Milk ✓', 'Bread', 'Jam ✓']);
  await expect(titles(other)).toHaveText(['Bread', 'Jam', 'Milk']);
});

test('only Ticklist’s own answer ends a change, and a lost answer doubles nothing @script', async ({
  page,
  ada,
  net,
  server,
}) => {
  await page.goto('/todos');
  const names = ['badGateway', 'loginPage', 'loginRedirect', 'droppedBefore', 'droppedAfter'];
  for (const name of names) {
    net.spoil(faults[name]);
    const tried = net.tried.length;
    await type(page, name);
    // A second try shows that the first was not taken for an answer.
    await expect
      .poll(async () => (await reconnect(page), net.tried.length))
      .toBeGreaterThan(tried + 2);
    await expect(page.locator('[data-pending]')).toContainText(name);
    net.mend();
    await reconnect(page);
    await drained(page);
  }
  await server.stop();
  await type(page, 'restart');
  const again = await server.startAgain();
  await drained(page);
  await expect(titles(page)).toHaveText([...names, 'restart']);
  expect(await saved(ada)).toEqual([...names, 'restart']);
  await again.stop();
});

test('a week later a change still acts once, and means what it meant @script', async ({
  page,
  ada,
  net,
  server,
}) => {
  await ada.quick('Water every day');
  // This device's clock is years out.
  await page.clock.install({ time: new Date('2019-07-01') });
  await page.goto('/today');
  net.spoil(faults.droppedAfter);
  await type(page, 'First');
  await expect.poll(() => saved(ada)).toHaveLength(2);
  await type(page, 'Call tomorrow');
  await type(page, 'Plain');
  await press(page, 'Complete Water');
  // The request that a page sends as it is left does not get through either.
  net.spoil(faults.droppedBefore);
  await page.goto('about:blank');
  await expect.poll(() => net.tried).toContain('/outbox');
  server.clock.now += 7 * DAY;
  await page.clock.setSystemTime(Date.parse('2019-07-08T00:01Z'));
  net.mend();
  await page.goto('/today');
  await drained(page);
  expect(
    (await ada.todos('/todos?sortBy=id')).map(({ title, dueAt }) => `${title} ${dueAt}`),
  ).toEqual([
    'Water 2031-03-12',
    'First 2031-03-12',
    'Call 2031-03-13',
    'Plain 2031-03-12',
    'Water 2031-03-13',
  ]);
});

test('an ended login keeps the changes for their user, and for nobody else @script', async ({
  page,
  context,
  ada,
  server,
}) => {
  const [token, bo] = [await ada.token('read'), await (await server.signUp('Bo')).token('read')];
  await page.goto('/todos');
  server.clock.now += 31 * DAY;
  await type(page, 'Ada’s own');
  await expect(link(page, 'Log in to send')).toBeVisible();

  const other = await context.newPage();
  await other.goto('/todos');
  await logIn(other, 'Bo');
  await type(other, 'Bo’s own');
  const [answer] = await Promise.all([page.waitForResponse('**/todos/quick'), reconnect(page)]);
  expect(answer.status()).toBe(401);
  await expect(titles(other)).toHaveText(['Bo’s own']);
  await expect(titles(page)).toHaveText(['Ada’s own']);
  await logOut(other);
  await expect(other.locator('#login-form')).toBeVisible();
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain(PASSWORD);

  await link(page, 'Log in to send').click();
  await logIn(page, 'Ada');
  await drained(page);
  expect([await saved(token), await saved(bo)]).toEqual([['Ada’s own'], ['Bo’s own']]);
});

test('logging out with changes waiting says so first @script', async ({ page, ada, net }) => {
  const token = await ada.token('read');
  await page.goto('/todos');
  net.choose = ({ url }) => (url === '/todos/quick' ? faults.badGateway : faults.none);
  await type(page, 'Waiting');
  const asked = [];
  page.on('dialog', (dialog) =>
    asked.push(dialog.message()) > 1 ? dialog.accept() : dialog.dismiss(),
  );
  await logOut(page);
  expect(asked).toEqual([expect.stringMatching(/^1 change is still waiting.*kept on this device/)]);
  expect(net.tried).not.toContain('/logout');
  await logOut(page);
  await expect(page.locator('#login-form')).toBeVisible();
  net.mend();
  await logIn(page, 'Ada');
  await drained(page);
  expect(await saved(token)).toEqual(['Waiting']);
});

for (const [trouble, spoil] of Object.entries({
  refused: () =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Denied', 'SecurityError');
      },
    }),
  full: () => {
    for (let [size, at] = [2 ** 22, 0]; size >= 1; at += 1) {
      try {
        localStorage.setItem(at, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  },
})) {
  test(`where storage is ${trouble}, changes are sent, and leaving with some unsent warns @script`, async ({
    page,
    ada,
    net,
  }) => {
    await page.addInitScript(spoil);
    await page.goto('/todos');
    const release = net.stall();
    await type(page, 'Milk');
    await button(page, 'Complete Milk').click();
    await expect(outbox(page)).toContainText('Keep this page open');
    const [warning] = await Promise.all([
      page.waitForEvent('dialog'),
      page.close({ runBeforeUnload: true }),
    ]);
    expect(warning.type()).toBe('beforeunload');
    await warning.dismiss();
    release();
    await expect(outbox(page)).toBeHidden();
    expect(await saved(ada)).toEqual(['Milk ✓']);
    await page.goto('/today');
  });
}

test('a change on which the server keeps failing is given up, and the next is sent @script', async ({
  page,
  ada,
  server,
}) => {
  await server.query(`create trigger broken before insert on todos when new.title = 'Cursed'
    begin select raise(abort, 'broken'); end`);
  await page.goto('/todos');
  await type(page, 'Cursed');
  await type(page, 'Fine');
  await expect
    .poll(async () => (await reconnect(page), saved(ada)), { intervals: [50] })
    .toEqual(['Fine']);
  await expect(notice(page)).toContainText('The server failed');
  await expect(page.getByLabel('New todo')).toHaveValue('Cursed');
});

test('no form overtakes the changes that were made before it @script', async ({
  page,
  ada,
  net,
}) => {
  await ada.quick('A\nB\nC');
  await ada.ok('POST', '/todos/bulk', { ids: [1, 2, 3], operation: 'delete' });
  await page.goto('/trash');
  let release = net.stall();
  for (const title of ['A', 'B']) await press(page, `Restore ${title}`);
  await fromPageMenu(page, 'Empty the trash');
  await button(page, 'Delete for good').click();
  release();
  await expect(notice(page)).toContainText('Deleted 1 todo for good');

  await page.goto('/todos');
  release = net.stall();
  for (const title of ['A', 'B']) await press(page, `Complete ${title}`);
  await fromMenu(page, 'B', 'Edit');
  release();
  await page.getByLabel('Title').fill('B, edited');
  await button(page, 'Save').click();
  await expect(notice(page)).toContainText('Renamed “B” to “B, edited”.');
  expect(await saved(ada)).toEqual(['A ✓', 'B, edited ✓']);
});

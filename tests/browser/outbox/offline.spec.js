import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { faults, PLAIN_HOST } from '../../support/link.js';
import { audit, button, expect, logIn, logOut, row, titles } from '../fixtures.js';
import { press, reconnect, saved, test as base, type } from './fixtures.js';

const test = base.extend({
  /** Where Ticklist is, by a name that a browser trusts as it does HTTPS. */
  site: async ({ net, ada, context, server }, use) => {
    const url = net.url.replace(PLAIN_HOST, '127.0.0.1');
    await context.addCookies([{ name: 'session_id', value: ada.jar.session, url }]);
    await use(url + server.services.config.basePath);
  },
});

const box = (page) => page.getByLabel('Keep my lists on this device');
const age = (page) => page.locator('#kept');
const left = (page) =>
  page.evaluate(async () => [...(await caches.keys()), ...Object.keys(localStorage)]);

async function keep(page, site) {
  await page.goto(`${site}/settings`);
  await box(page).check();
  await expect(page.locator('#keeping-note')).toContainText('are kept');
}

const everything = (net, fault) => (net.choose = () => fault);

test('what is kept of a shared list is mine, with “Assigned to me” @script', async ({
  page,
  server,
  ada,
  net,
  site,
}) => {
  const home = await ada.addList('Home');
  await ada.share(home, await server.signUp('Editor'), 'editor');
  await ada.quick('Bins today +me\nDishes today +Editor\nMilk today', { listId: home.id });
  await keep(page, site);
  everything(net, faults.droppedBefore);
  await page.goto(`${site}/today`);
  await expect(titles(page)).toHaveText(['Bins', 'Milk']);
  await page.getByRole('link', { name: 'Assigned to me' }).click();
  await expect(titles(page)).toHaveText(['Bins']);
});

for (const path of ['', '/todo']) {
  test.describe(`under “${path}/”`, () => {
    test.use({ settings: { TICKLIST_URL: `http://127.0.0.1${path}` } });

    test('unvisited pages open with no network, and take ticks and adds @script', async ({
      page,
      ada,
      net,
      site,
    }) => {
      const shop = await ada.addList('Shop');
      const many = Array.from({ length: 60 }, (_, at) => `Thing ${at}`);
      await ada.quick(['Milk today', 'Cake friday', ...many].join('\n'), { listId: shop.id });
      await keep(page, site);
      everything(net, faults.droppedBefore);
      await page.goto(`${site}/upcoming`);
      await expect(titles(page)).toHaveText(['Cake']);
      await page.goto(`${site}/todos/1/edit`);
      await expect(page.getByRole('heading')).toHaveText('This page needs the server');
      await page.getByRole('link', { name: 'Shop' }).click();
      await expect(age(page)).toContainText(/This page is from .* ago/);
      await expect(titles(page)).toHaveCount(62);
      await press(page, 'Complete Milk');
      await type(page, 'Eggs');
      await page.reload();
      await expect(row(page, 'Milk')).toHaveAttribute('data-status', 'complete');
      await expect(row(page, 'Eggs')).toBeVisible();
      await ada.put('/todos/2', { title: 'Pie' });
      net.mend();
      await reconnect(page);
      await expect(row(page, 'Pie')).toBeVisible();
      await expect(age(page)).toHaveCount(0);
      await expect
        .poll(async () => [(await ada.todo(1)).status, ...(await ada.titles('/todos?q=eggs'))])
        .toEqual(['complete', 'Eggs']);
    });
  });
}

test('what waits shows rightly on the other kept pages @script', async ({
  page,
  ada,
  net,
  site,
}) => {
  const shop = await ada.addList('Shop');
  await ada.quick('Milk today');
  await keep(page, site);
  everything(net, faults.droppedBefore);
  await page.goto(`${site}/`);
  await page.getByLabel('Actions for Milk').click();
  await button(page, 'Tomorrow').click();
  await type(page, 'Eggs');
  await expect(row(page, 'Milk')).toBeHidden();
  for (const path of ['/todos', '/lists/1']) {
    await page.goto(site + path);
    await expect(row(page, 'Milk').locator('.due:visible')).toHaveText('tomorrow');
    await expect(row(page, 'Milk')).toBeVisible();
    await expect(row(page, 'Eggs')).toBeVisible();
  }
  await page.goto(`${site}/lists/${shop.id}`);
  await expect(age(page)).toBeVisible();
  await expect(titles(page)).toHaveCount(0);
});

test('a logout clears the other tabs, or says that it did not happen @script', async ({
  page,
  ada,
  net,
  site,
  context,
}) => {
  await ada.quick('Milk');
  const other = await context.newPage();
  for (const tab of [other, page]) await tab.goto(`${site}/todos`);
  everything(net, faults.droppedBefore);
  await logOut(page);
  await expect(page.locator('#notices')).toContainText('still logged in');
  net.mend();
  await logOut(page);
  await expect(other).toHaveURL(/\/login/);
});

test('a kept page stands in for a silent server and a proxy’s error, but not for the server’s page @script', async ({
  page,
  ada,
  net,
  site,
}) => {
  await ada.quick('Milk today');
  await keep(page, site);
  await ada.quick('Bread today');
  const unanswered = [];
  for (const fault of [(_forward, response) => unanswered.push(response), faults.badGateway]) {
    everything(net, fault);
    await page.goto(`${site}/today`);
    await expect(age(page)).toBeVisible();
    await expect(titles(page)).toHaveText(['Milk']);
    for (const response of unanswered) response.destroy();
  }
  await audit(page);
  await page.goto(`${site}/share?text=Soup`);
  await expect(page.getByLabel('New todo')).toHaveValue('Soup');
  net.mend();
  await page.goto(`${site}/today`);
  await expect(titles(page)).toHaveText(['Milk', 'Bread']);
});

test('a tick that got through just before the signal went shows on the kept page @script', async ({
  page,
  ada,
  net,
  site,
}) => {
  await ada.quick('Milk today\nBread today');
  await keep(page, site);
  net.choose = ({ url }) => (url === '/offline' ? faults.droppedBefore : faults.none);
  await page.goto(`${site}/today`);
  await press(page, 'Complete Milk');
  await expect(titles(page)).toHaveText(['Bread']);
  everything(net, faults.droppedBefore);
  await page.reload();
  await expect(age(page)).toBeVisible();
  await expect(row(page, 'Milk')).toHaveAttribute('data-status', 'complete');
});

test('turning it off, logging out and an ended login each remove all that was kept @script', async ({
  page,
  site,
  server,
}) => {
  await keep(page, site);
  expect(await left(page)).toHaveLength(2);
  await box(page).uncheck();
  await expect.poll(() => left(page)).toEqual([]);
  await keep(page, site);
  await logOut(page);
  await logIn(page, 'Ada');
  await expect.poll(() => left(page)).toEqual([]);
  await keep(page, site);
  await server.query('delete from sessions');
  await page.reload();
  await expect.poll(() => left(page)).toEqual([]);
});

test('after an upgrade a page is loaded anew, but not while something is typed @script', async ({
  page,
  ada,
  net,
}) => {
  await ada.quick('Milk\nBread');
  // The page comes from the version before.
  net.choose = () => async (forward, response) => {
    net.mend();
    const answer = await forward();
    const html = String(gunzipSync(await buffer(answer)));
    response
      .writeHead(200, { 'content-type': 'text/html' })
      .end(html.replace(/data-version="\w+"/, 'data-version="old"'));
  };
  await page.goto('/todos');
  await page.getByLabel('New todo').fill('Eggs');
  await press(page, 'Complete Milk');
  await expect.poll(() => saved(ada)).toEqual(['Milk ✓', 'Bread']);
  await expect(page.locator('#notices')).toContainText('has been updated');
  await expect(page.locator('html')).toHaveAttribute('data-version', 'old');
  await page.getByLabel('New todo').press('Enter');
  await expect(page.locator('html')).not.toHaveAttribute('data-version', 'old');
  await expect(titles(page)).toHaveText(['Bread', 'Eggs', 'Milk']);
});

test('where it cannot work, the setting says why', async ({ page, javaScriptEnabled }) => {
  await page.goto('/settings');
  await expect(page.locator('#keeping-note')).toContainText(
    javaScriptEnabled ? 'HTTPS' : 'JavaScript',
  );
  await expect(box(page)).toBeDisabled();
});

test('a kept page says that it cannot filter, and a row leads to its note @script', async ({
  page,
  ada,
  net,
  site,
}) => {
  await ada.add('Soup <$&>', { description: '- **Leeks**\n- Salt' });
  await ada.quick('Bread');
  await keep(page, site);
  everything(net, faults.droppedBefore);
  await page.goto(`${site}/todos?q=bread`);
  await expect(age(page)).toContainText('not the ones that you asked for');
  await page.goto(`${site}/todos?q=`);
  await expect(age(page)).toContainText('Searching, filtering, sorting and Edit need the server.');
  await row(page, 'Soup').locator('.row-title').click();
  await expect(page.locator('#title')).toHaveText('Soup <$&>');
  await expect(page).toHaveTitle('Soup <$&> · Ticklist');
  await expect(page.locator('#description li strong')).toHaveText('Leeks');
  await expect(age(page)).toContainText('Only the title and the note are kept.');
  await audit(page);
  net.mend();
  await reconnect(page);
  await expect(button(page, 'Complete Soup <$&>')).toBeVisible();
  await expect(age(page)).toHaveCount(0);
});

test('notes are fetched many at a time, and then only those that have changed @script', async ({
  page,
  ada,
  net,
  site,
}) => {
  for (const count of [700, 500])
    await ada.quick(Array.from({ length: count }, (_, at) => `Thing ${at}`).join('\n'));
  const asked = [];
  net.choose = ({ url }) => {
    if (url.includes('/notes?')) asked.push(url.split('=')[1].split(','));
    return faults.none;
  };
  await keep(page, site);
  expect(asked.splice(0).map(({ length }) => length)).toEqual([200, 200, 200, 200, 200, 200]);
  await page.goto('about:blank');
  await ada.ok('PUT', '/todos/7', { description: 'Newer' });
  await ada.ok('PUT', '/todos/8/complete');
  await keep(page, site);
  expect(asked).toEqual([['7']]);
  everything(net, faults.droppedBefore);
  await page.goto(`${site}/todos/7`);
  await expect(page.locator('#description')).toHaveText('Newer');
  await page.goto(`${site}/todos/8`);
  await expect(page.getByRole('heading')).toHaveText('This page needs the server');
});

import { startLink } from '../../support/link.js';
import { test as base, expect } from '../fixtures.js';

/** Ada is logged in, and her browser reaches the server by plain HTTP over a link that can fail. */
export const test = base.extend({
  net: async ({ server }, use) => {
    const link = await startLink(server.url);
    await use(link);
    link.stop();
  },
  baseURL: ({ net }, use) => use(net.url),
  ada: [
    async ({ server, context, net }, use) => {
      const ada = await server.signUp('Ada');
      await context.addCookies([{ name: 'session_id', value: ada.jar.session, url: net.url }]);
      await use(ada);
    },
    { auto: true },
  ],
});

export const outbox = (page) => page.locator('#outbox');

export async function type(page, text) {
  await page.getByLabel('New todo').fill(text);
  await page.getByLabel('New todo').press('Enter');
}

/** Presses a button without a pointer, which would freeze the list. */
export const press = (page, name) => page.getByRole('button', { name, exact: true }).press('Enter');

/** Deletes a row with its key, and so without a pointer too. */
export const deleteRow = (page, title) =>
  page.getByLabel(`Actions for ${title}`, { exact: true }).press('d');

/** Tries again now, as a browser does when its network is back. */
export const reconnect = (page) => page.evaluate(() => dispatchEvent(new Event('online')));

export async function drained(page) {
  const left = () =>
    page.evaluate(() =>
      Object.entries(localStorage).filter(
        ([name, item]) => !name.startsWith('draft ') && !JSON.parse(item).refusal,
      ),
    );
  await expect.poll(left, { intervals: [50] }).toEqual([]);
  await expect(page.locator('[data-pending]')).toHaveCount(0);
}

/** Such as `['Milk ✓', 'Bread']`, in the order of making. */
export async function saved(client) {
  const todos = await client.todos('/todos?sortBy=id');
  return todos.map(({ title, status }) => (status === 'complete' ? `${title} ✓` : title));
}

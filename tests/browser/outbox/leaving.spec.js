import { faults } from '../../support/link.js';
import { expect, titles } from '../fixtures.js';
import { drained, press, reconnect, saved, test, type } from './fixtures.js';

/** A link so slow that no change that is sent alone ever arrives. */
const onlyBatches = (net) =>
  (net.choose = ({ method, url }) =>
    method === 'POST' && url !== '/outbox' ? () => {} : faults.none);

test('all that waits is sent when its tab is closed, and acts once @script', async ({
  page,
  context,
  ada,
  net,
  server,
}) => {
  await ada.quick('A\nB\nC\nD\nGone');
  await page.goto('/todos');
  onlyBatches(net);
  for (const title of ['A', 'B', 'Gone', 'C', 'D']) await press(page, `Complete ${title}`);
  await type(page, 'Jam');
  await press(page, 'Complete Jam');
  await ada.ok('DELETE', '/todos/5');
  await page.close();
  await expect.poll(() => saved(ada)).toEqual(['A ✓', 'B ✓', 'C ✓', 'D ✓', 'Jam ✓']);
  expect(net.tried.filter((url) => url === '/outbox')).toHaveLength(1);

  await ada.ok('DELETE', '/todos/1/complete');
  await ada.ok('PUT', '/todos/5/restore');
  const changes = await server.query('select id from changes');
  net.mend();
  const later = await context.newPage();
  await later.goto('/todos');
  await drained(later);
  await expect(later.locator('.toast-refusal')).toHaveText([/Complete Gone.*not found/]);
  expect(await saved(ada)).toEqual(['A', 'B ✓', 'C ✓', 'D ✓', 'Gone', 'Jam ✓']);
  expect(await server.query('select id from changes')).toEqual(changes);
});

test('a hidden page sends as many as fit in one request, and the rest follow in order @script', async ({
  page,
  ada,
  net,
}) => {
  await page.goto('/todos');
  net.choose = ({ method, url }) =>
    method === 'POST' && url !== '/outbox' ? faults.droppedBefore : faults.none;
  // Each of these is 4.4 kB in a form.
  const lines = [...Array.from({ length: 15 }, (_, at) => `${'買'.repeat(490)} ${at}`), 'Short'];
  for (const line of lines) await type(page, line);
  const [answer] = await Promise.all([
    page.waitForResponse('**/outbox'),
    page.evaluate(() => {
      Object.defineProperty(document, 'hidden', { value: true, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
      delete document.hidden;
    }),
  ]);
  expect(answer.status()).toBe(200);
  expect(await saved(ada)).toEqual(lines.slice(0, 13));
  net.mend();
  await reconnect(page);
  await drained(page);
  expect(await saved(ada)).toEqual(lines);
  await expect(titles(page)).toHaveCount(lines.length);
});

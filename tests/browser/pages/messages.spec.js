import { faults } from '../../support/link.js';
import { roundAt } from '../../support/receivers.js';
import { expect, link, notice, open, openMenu, row } from '../fixtures.js';
import { outbox, test, type } from '../outbox/fixtures.js';

test.use({ viewport: { width: 320, height: 568 }, hasTouch: true, isMobile: true });

async function expectClearOfMessages(page, title) {
  await expect(async () => {
    const added = await row(page, title).boundingBox();
    const messages = await page.locator('#messages').boundingBox();
    expect(added.y).toBeGreaterThanOrEqual(0);
    expect(added.y + added.height).toBeLessThanOrEqual(messages.y);
  }).toPass({ timeout: 15_000 });
}

test('notifications take two lines, and no stack of messages covers a new todo @script', async ({
  page,
  ada,
  net,
  server,
}) => {
  await ada.quick(Array.from({ length: 30 }, (_, at) => `Item ${at}`).join('\n'));
  for (const name of ['plumber', 'dentist', 'school', 'bank'])
    await ada.add(`Call the ${name} about the appointment next week`, {
      dueAt: '2031-03-12T15:00',
    });
  await roundAt(server, '2031-03-12T15:00');
  await page.goto('/lists/1');
  const card = page.locator('#reminded');
  await expect(link(card, '4 new notifications')).toBeVisible();
  await expect(card.getByRole('link', { name: /^Call/ })).toHaveCount(1);
  expect((await card.boundingBox()).height).toBeLessThan(100);
  for (const control of await card.locator(':is(a, button):visible').all()) {
    const { width, height } = await control.boundingBox();
    expect(Math.min(width, height)).toBeGreaterThanOrEqual(44);
  }
  await type(page, 'Last');
  await expect(notice(page)).toContainText('Added “Last”');
  await expectClearOfMessages(page, 'Last');
  net.spoil(faults.droppedBefore);
  await type(page, 'Offline');
  await expect(outbox(page)).toContainText('1 change is waiting');
  await expectClearOfMessages(page, 'Offline');
});

test('an error shows above an open sheet @script', async ({ page, ada, net }) => {
  await ada.quick('Milk today');
  const error = notice(page).getByText('The server cannot be reached.');
  await page.goto('/today');
  await openMenu(page, 'Milk', 'Pick a date');
  await expect(link(page, 'Later month')).toBeVisible();
  net.choose = () => faults.droppedBefore;
  await link(page, 'Later month').tap();
  await error.tap();
  await link(page.getByRole('dialog'), 'Close').tap();
  await open(page, 'Filter and sort');
  await page.locator('#filter-bar').getByLabel('Priority').selectOption('1');
  await error.tap();
  await expect(error).toHaveCount(0);
});

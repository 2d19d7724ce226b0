import { pushDevice, roundAt, startReceiver } from '../support/receivers.js';
import {
  audit,
  auditPages,
  button,
  expect,
  link,
  logIn,
  notice,
  open,
  row,
  test,
} from './fixtures.js';

test.use({ settings: { TICKLIST_NOTIFY_PRIVATE: 'on' } });

async function asAnn(server, page, path) {
  const ann = await server.signUp('Ann');
  await page.goto(path);
  await logIn(page, 'Ann');
  return ann;
}

test('a reminder is added in words, removed, and acted on from Notifications', async ({
  page,
  server,
}) => {
  const ann = await asAnn(server, page, '/today');
  const { id } = await ann.add('Call', { dueAt: '2031-03-12T15:00' });
  await page.goto(`/todos/${id}`);
  await open(page, 'Reminders');
  await page.getByLabel('Remind me').fill('30 minutes before');
  await page.keyboard.press('Enter');
  await expect(page.locator('[data-fact=reminders]')).toContainText('30 minutes before');
  await expect(page.locator('#reminders')).toContainText('30 minutes before, today at 14:30');
  await roundAt(server, '2031-03-12T14:30');
  await page.goto('/notifications');
  await button(page.locator('main'), 'Snooze Call').click();
  await expect(notice(page)).toContainText('again in an hour');
  await link(page.locator('main'), 'Call').click();
  await open(page, 'Reminders');
  await page.getByRole('button', { name: 'Remove the reminder' }).click();
  await expect(page.locator('#reminders')).not.toContainText('30 minutes before');
});

test('a channel is added and tested, and says what is wrong', async ({ page, server }) => {
  await asAnn(server, page, '/channels');
  const receiver = await startReceiver();
  await page.getByLabel('The topic’s address').fill(`${receiver.url}/secret-topic`);
  await button(page, 'Add the topic').click();
  await page.getByRole('button', { name: /^Test / }).click();
  await expect(notice(page)).toContainText('Sent a test');
  receiver.stop();
  await page.getByRole('button', { name: /^Test / }).click();
  await expect(page.locator('main .field-error')).toContainText('refused the connection');
});

test('an open page shows a reminder, with Done and Dismiss @script', async ({ page, server }) => {
  const ann = await asAnn(server, page, '/today');
  for (const title of ['Call <b>', 'Walk']) await ann.add(title, { dueAt: '2031-03-12T15:00' });
  await expect(row(page, 'Walk')).toBeVisible();
  await page.getByLabel('New todo').fill('Half typed');
  await roundAt(server, '2031-03-12T15:00');
  const corner = page.locator('#reminded');
  await expect(link(corner, 'Call <b>')).toBeVisible();
  await expect(page.getByLabel('New todo')).toBeFocused();
  await audit(page);
  await button(corner, 'Done Walk').click();
  await expect(notice(page)).toContainText('Completed “Walk”');
  await expect(page).toHaveURL('/today');
  await page.goto('/settings');
  await expect(link(corner, 'Call <b>')).toBeVisible();
  await expect(link(corner, 'Walk')).toHaveCount(0);
  await button(corner, 'Dismiss').click();
  await expect(corner).toBeEmpty();
  await expect(page).toHaveURL('/settings');
  expect((await ann.ok('GET', '/notifications/unseen')).notifications).toEqual([]);
  await auditPages(page, ['/notifications', '/channels', '/caldav', '/feeds']);
});

test('the button subscribes this device, and the worker shows what is pushed @script', async ({
  page,
  context,
  server,
}) => {
  const service = await startReceiver();
  const { subscription, read } = pushDevice(`${service.url}/device`);
  // A real subscription needs the browser's push service, and the headless shell shows no notifications.
  await context.addInitScript((given) => {
    Object.defineProperty(Notification, 'permission', { value: 'default' });
    Notification.requestPermission = async () => 'granted';
    PushManager.prototype.subscribe = async () => given;
  }, subscription);
  const ann = await asAnn(server, page, '/channels');
  const devTools = await context.newCDPSession(page);
  const registered = new Promise((resolve) =>
    devTools.on(
      'ServiceWorker.workerRegistrationUpdated',
      ({ registrations: [first] }) => first && resolve(first),
    ),
  );
  await devTools.send('ServiceWorker.enable');
  await button(page, 'Send reminders to this device').click();
  await expect(notice(page)).toContainText('Reminders now go to Chrome on');
  const { id } = await ann.add('Call', { dueAt: '2031-03-12T15:00' });
  await roundAt(server, '2031-03-12T15:00');
  service.stop();

  const worker = context.serviceWorkers()[0] ?? (await context.waitForEvent('serviceworker'));
  await worker.evaluate(() => {
    self.registration.showNotification = async (title, options) =>
      void (self.shown = { title, ...options });
  });
  const { registrationId } = await registered;
  const data = JSON.stringify(read(service.requests[0]));
  await devTools.send('ServiceWorker.deliverPushMessage', {
    origin: server.url,
    registrationId,
    data,
  });
  await expect.poll(() => worker.evaluate(() => self.shown?.title)).toBe('Call');
  await worker.evaluate(() => {
    const click = {
      action: self.shown.actions[0].action,
      notification: { close() {} },
      waitUntil() {},
    };
    self.dispatchEvent(Object.assign(new Event('notificationclick'), click));
  });
  await expect.poll(async () => (await ann.todo(id)).status).toBe('complete');
});

test('a page load renews a subscription that the browser or its service has lost @script', async ({
  page,
  context,
  server,
}) => {
  const service = await startReceiver();
  const devices = [0, 1, 2].map((at) => pushDevice(`${service.url}/${at}`).subscription);
  // The browser's side of subscriptions, which needs its maker's service, is kept in localStorage.
  await context.addInitScript((given) => {
    Object.defineProperty(Notification, 'permission', { value: 'granted' });
    Notification.requestPermission = async () => 'granted';
    const unsubscribe = async () => localStorage.removeItem('held');
    const held = async () =>
      localStorage.held ? { ...given[localStorage.held], unsubscribe } : null;
    PushManager.prototype.getSubscription = held;
    PushManager.prototype.subscribe = () => {
      localStorage.held ??= localStorage.made = Number(localStorage.made ?? -1) + 1;
      return held();
    };
  }, devices);
  const ann = await asAnn(server, page, '/channels');
  const channelId = () =>
    page.evaluate(
      () => Object.entries(localStorage).find(([name]) => name.endsWith('push channel'))?.[1],
    );
  const sendTest = async (id) => {
    await expect.poll(channelId).toBe(String(id));
    await ann.post(`/channels/${id}/test`);
    return service.requests.at(-1).url;
  };
  await button(page, 'Send reminders to this device').click();
  expect(await sendTest(1)).toBe('/0');

  await page.evaluate(() => localStorage.removeItem('held'));
  await page.goto('/today');
  service.answer = (response) => response.writeHead(410).end();
  expect(await sendTest(2)).toBe('/1');

  service.answer = (response) => response.end();
  await page.goto('/today');
  expect(await sendTest(3)).toBe('/2');

  await ann.ok('DELETE', '/channels/3');
  await page.goto('/today');
  await expect.poll(channelId).toBe(undefined);
  expect((await ann.ok('GET', '/channels')).channels).toEqual([]);
  service.stop();
});

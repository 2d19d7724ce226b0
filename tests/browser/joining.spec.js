import { PASSWORD } from '../support/server.js';
import { audit, button, expect, link, notice, test } from './fixtures.js';

test.use({ timezoneId: 'America/Lima' });

async function inviteOf(server) {
  const ada = await server.signUp('Ada', 'Asia/Tokyo');
  const list = await ada.addList('Shopping');
  await ada.quick('Milk #shopping');
  return (await ada.ok('POST', `/lists/${list.id}/invites`, { role: 'editor' })).invite.url;
}

async function send(page, name, password, label) {
  await page.getByLabel('Name').fill(name);
  await page.getByLabel('Password').fill(password);
  await button(page, label).click();
}

const heading = (page) => page.getByRole('heading', { level: 1 });

test('a newcomer signs up on the invite’s page, and is on the list', async ({
  page,
  server,
  javaScriptEnabled,
}) => {
  await page.goto(await inviteOf(server));
  await send(page, 'Bo', 'short', 'Sign up and join');
  await expect(page.getByText('Password must be 8 to 256')).toBeVisible();
  await expect(heading(page)).toHaveText('Ada invites you to “Shopping”');
  await expect(page.getByLabel('Name')).toHaveValue('Bo');
  if (javaScriptEnabled) await audit(page);
  await send(page, 'Bo', PASSWORD, 'Sign up and join');
  await expect(notice(page)).toContainText('you are a member of “Shopping”');
  await expect(button(page, 'Complete Milk')).toBeVisible();
  await page.goto('/settings');
  const zone = javaScriptEnabled ? 'America/Lima' : 'Asia/Tokyo';
  await expect(page.getByLabel('Time zone')).toHaveValue(zone);
});

test('someone who has an account logs in there, and is on the list', async ({
  page,
  server,
  javaScriptEnabled,
}) => {
  const url = await inviteOf(server);
  await server.signUp('Bo');
  await page.goto(url);
  await link(page, 'I already have an account').click();
  await expect(page.locator('#login-form')).toBeVisible();
  await send(page, 'Bo', 'not the password', 'Log in and join');
  await expect(page.getByText('That name and password do not match.')).toBeVisible();
  await expect(heading(page)).toHaveText('Ada invites you to “Shopping”');
  if (javaScriptEnabled) await audit(page);
  await send(page, 'Bo', PASSWORD, 'Log in and join');
  await expect(notice(page)).toContainText('a member of “Shopping”');
  await expect(button(page, 'Complete Milk')).toBeVisible();
});

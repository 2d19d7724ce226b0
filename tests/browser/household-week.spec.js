import { DAY, PASSWORD } from '../support/server.js';
import {
  button,
  expect,
  fromMenu,
  fromPageMenu,
  link,
  logIn,
  notice,
  quickAdd,
  row,
  test,
  titles,
} from './fixtures.js';

test('a week in a household: one on a phone, and one without JavaScript @script', async ({
  browser,
  server,
}) => {
  const open = async (options) =>
    (await browser.newContext({ baseURL: server.url, ...options })).newPage();
  const laptop = await open({ javaScriptEnabled: false });
  const phone = await open({
    viewport: { width: 360, height: 740 },
    hasTouch: true,
    isMobile: true,
  });
  const nextDay = () => (server.clock.now += DAY);
  const activity = (page) => page.locator('#activity');
  async function say(page, text) {
    await page.getByLabel('New comment').fill(text);
    await button(page, 'Send').click();
    await expect(link(page, 'Edit your comment').last()).toBeAttached();
  }

  // Wednesday: the host shares a list, and the partner joins by its link.
  const host = await server.signUp('Host');
  const home = `/lists/${(await host.addList('Home')).id}`;
  await laptop.goto(`${home}/members`);
  await logIn(laptop, 'Host');
  await button(laptop, 'Make an invite link').click();
  await phone.goto(await laptop.getByLabel('Copy this now').inputValue());
  await phone.getByLabel('Your name').fill('Partner');
  await phone.getByLabel('Choose a password').fill(PASSWORD);
  await button(phone, 'Sign up and join').click();
  await quickAdd(phone, 'Bins every thursday +me');
  await laptop.goto(home);
  for (const line of ['Plumber thursday +me', 'Milk thursday', 'Parcel friday +partner'])
    await quickAdd(laptop, line);

  // Thursday: each sees their own, and what is nobody's.
  nextDay();
  for (const page of [phone, laptop]) await page.goto('/today');
  await expect(titles(phone)).toHaveText(['Bins', 'Milk']);
  await expect(titles(laptop)).toHaveText(['Plumber', 'Milk']);
  await button(phone, 'Complete Bins').click();
  await expect(notice(phone)).toContainText('Next due Thu 20 Mar.');

  // Friday: "Move to today" leaves the other's overdue todo alone.
  nextDay();
  await phone.reload();
  await button(phone, 'Move to today').click();
  await expect(notice(phone)).toContainText('Moved 1 overdue todo to today.');
  await laptop.goto(home);
  await expect(row(laptop, 'Plumber')).toContainText('Overdue');
  await fromMenu(laptop, 'Parcel', 'Next week');

  // Saturday: the partner learns who moved the parcel, and asks about it.
  nextDay();
  await phone.goto('/today');
  await phone.locator('#drawer-tab > [data-unseen]').click();
  await link(phone, 'Notifications').click();
  await link(phone, 'Parcel').first().click();
  await expect(activity(phone)).toContainText('Host moved the date from Fri 14 Mar to Mon 17 Mar.');
  await say(phone, 'Why so late?');

  // Sunday: the host answers, and it arrives while the partner is typing.
  nextDay();
  await phone.getByLabel('New comment').fill('Never mind');
  await laptop.goto('/notifications');
  await expect(laptop.locator('main')).toContainText('Partner wrote: “Why so late?”');
  await link(laptop, 'Parcel').click();
  await say(laptop, 'The counter is shut until Monday.');
  await expect(activity(phone)).toContainText('The counter is shut until Monday.');
  await expect(phone.getByLabel('New comment')).toHaveValue('Never mind');

  // Monday: one deletes the milk, and the other brings it back from the activity.
  nextDay();
  await phone.goto(home);
  await fromMenu(phone, 'Milk', 'Delete');
  await expect(notice(phone)).toContainText('to the trash');
  await laptop.goto(home);
  await fromPageMenu(laptop, 'Activity');
  await expect(laptop.locator('.activity-day').first()).toContainText(
    /Today[^]*Milk\s*Partner deleted this/,
  );
  await button(laptop, 'Restore Milk').click();
  await expect(row(phone, 'Milk')).toBeVisible();

  // Tuesday: the host looks up who did the bins last, and finds the parcel by its comment.
  nextDay();
  await laptop.goto(home);
  await link(laptop, 'Bins').click();
  await link(laptop, 'Done by Partner on Thu 13 Mar').click();
  await expect(activity(laptop)).toContainText('Partner completed this.');
  await laptop.goto('/search?q=counter');
  await expect(row(laptop, 'Parcel').locator('.comments')).toHaveText('Comments: 2');
  await phone.goto('/assigned');
  await expect(titles(phone)).toHaveText(['Parcel', 'Bins']);
  for (const page of [phone, laptop]) await page.context().close();
});

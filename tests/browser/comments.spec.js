import { comment, commentsOf } from '../support/household.js';
import { audit, auditPages, button, expect, link, logIn, notice, test } from './fixtures.js';

const comments = (page) => page.locator('.comment .prose:visible');
const field = (page) => page.getByLabel('New comment');

/** The page of a todo in a shared list, as its owner. */
async function openShared(page, server) {
  const [owner, partner] = [await server.signUp('Owner'), await server.signUp('Partner')];
  const list = await owner.addList('Home');
  await owner.share(list, partner, 'editor');
  const todo = await owner.add('Boiler', { listId: list.id });
  await page.goto(`/todos/${todo.id}`);
  await logIn(page, 'Owner');
  return { owner, partner, list, todo };
}

test('a comment is written, edited and deleted, and Undo brings it back', async ({
  page,
  server,
}) => {
  const { partner, todo } = await openShared(page, server);
  await field(page).fill('Is it **loud**?');
  await button(page, 'Send').click();
  await expect(page.locator('.comment strong')).toHaveText('loud');
  await expect(comments(page)).toHaveText(['Is it loud?']);
  await expect(field(page)).toHaveValue('');
  await link(page, 'Edit your comment').click();
  await page.getByRole('textbox', { name: 'Your comment' }).fill('Is it quiet?');
  await button(page, 'Save').click();
  await expect(comments(page)).toHaveText(['Is it quiet?']);
  await expect(page.locator('.comment header')).toContainText('edited');
  await button(page, 'Delete the comment').click();
  await expect(notice(page)).toContainText('Deleted a comment on “Boiler”.');
  expect(await commentsOf(partner, todo)).toEqual([]);
  await button(notice(page), 'Undo').click();
  await expect(comments(page)).toHaveText(['Is it quiet?']);
});

test('a comment that arrives leaves a half-written one alone, and so does leaving @script', async ({
  page,
  server,
}) => {
  const { owner, partner, todo } = await openShared(page, server);
  await field(page).pressSequentially('Half');
  await comment(partner, todo, 'Any news?');
  await partner.ok('PUT', `/todos/${todo.id}`, { dueAt: '2031-03-21' });
  await expect(page.locator('#activity')).toContainText('Partner set the date to Fri 21 Mar.');
  await expect(comments(page)).toHaveText(['Any news?']);
  await page.keyboard.type(' written');
  await expect(field(page)).toHaveValue('Half written');
  await page.goto(`/todos/${(await owner.add('Other')).id}`);
  await expect(field(page)).toHaveValue('');
  await page.goto(`/todos/${todo.id}`);
  await expect(field(page)).toHaveValue('Half written');
  await field(page).press('Control+Enter');
  await link(page, 'Edit your comment').click();
  const editor = page.getByRole('textbox', { name: 'Your comment' });
  await editor.fill('Whole');
  await comment(partner, todo, 'Meanwhile');
  await expect(comments(page)).toHaveText(['Any news?', 'Meanwhile']);
  await expect(editor).toHaveValue('Whole');
  const [, own] = await commentsOf(owner, todo);
  await owner.ok('DELETE', `/todos/${todo.id}/comments/${own.id}`);
  await comment(partner, todo, 'Later');
  await expect(comments(page)).toHaveText(['Any news?', 'Meanwhile', 'Later']);
  await expect(editor).toHaveValue('Whole');
  await expect(editor).toBeFocused();
});

test('with no network a comment shows at once, as text, and arrives once @script', async ({
  page,
  context,
  server,
}) => {
  const { partner, todo } = await openShared(page, server);
  const text = '<b>Two</b>\nlines';
  await context.setOffline(true);
  await field(page).fill(text);
  await button(page, 'Send').click();
  await expect(page.locator('.comment[data-pending] .prose')).toHaveText(text);
  expect(await commentsOf(partner, todo)).toEqual([]);
  await context.setOffline(false);
  await expect(link(page, 'Edit your comment')).toBeAttached();
  await expect(comments(page)).toHaveCount(1);
  expect(await commentsOf(partner, todo)).toMatchObject([{ text }]);
});

test('a comment that is refused goes back into its field @script', async ({ page, server }) => {
  await openShared(page, server);
  const text = `Two lines\n${'word '.repeat(4000)}`;
  await field(page).fill(text);
  await button(page, 'Send').click();
  await expect(notice(page)).toContainText('at most 20,000 characters');
  await expect(field(page)).toHaveValue(text);
  await expect(comments(page)).toHaveCount(0);
});

test('the bell counts a comment as it arrives, and lets go when its todo is opened @script', async ({
  page,
  server,
}) => {
  const { owner, partner, todo } = await openShared(page, server);
  await page.goto('/today');
  await comment(partner, todo, 'Any news?');
  await expect(link(page, 'Notifications')).toHaveAttribute('data-unseen', '1');
  await audit(page);
  await link(page, 'Notifications').click();
  await expect(page.locator('main')).toContainText('Partner wrote: “Any news?”');
  await audit(page);
  await link(page, 'Boiler').click();
  await expect(comments(page)).toHaveText(['Any news?']);
  await expect(page.locator('[data-unseen]')).toHaveCount(0);
  expect((await owner.ok('GET', '/notifications/unseen')).notifications).toEqual([]);
});

test('the pages of comments and activity pass the audit @script', async ({ page, server }) => {
  const { owner, partner, list, todo } = await openShared(page, server);
  await comment(partner, todo, `# Plan\n- [ ] ${'long'.repeat(60)}\n\nשלום https://example.org`);
  const { id } = await comment(owner, todo, 'Yes');
  await owner.ok('PUT', `/todos/${todo.id}`, { when: 'every week' });
  const { nextTodo } = await partner.ok('PUT', `/todos/${todo.id}/complete`);
  const [first] = await owner.quick('One\nTwo\nThree\nFour', { listId: list.id });
  await partner.ok('DELETE', `/todos/${first.id}`);
  await auditPages(page, [
    ...['', '/activity', '/comments', `/comments/${id}/edit`].map(
      (rest) => `/todos/${todo.id}${rest}`,
    ),
    `/todos/${nextTodo.id}`,
    `/lists/${list.id}/activity`,
  ]);
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hiddenField, wordsOf } from '../../support/client.js';
import { PASSWORD, startServer } from '../../support/server.js';

async function invited(t, settings) {
  const server = await startServer(t, settings);
  const ada = await server.signUp('Ada', 'Asia/Tokyo');
  async function inviteBy(owner, name) {
    const list = await owner.addList(name);
    const { invite } = await owner.ok('POST', `/lists/${list.id}/invites`, { role: 'editor' });
    return { list, code: invite.code, path: `/join/${invite.code}` };
  }
  return { ...server, ada, inviteBy, ...(await inviteBy(ada, 'Shopping')) };
}

const bo = { name: 'Bo', password: PASSWORD };

test('a stranger signs up on the invite’s page, and ends on the list', async (t) => {
  const { visitor, list, code, path } = await invited(t);
  const guest = visitor();
  const { text } = await guest.browser.get(path);
  assert.match(wordsOf(text), /Ada invites you to “Shopping”/);
  assert.ok(!wordsOf(text).includes(code) && !text.includes('Tokyo'));
  for (const client of [guest.browser, guest.htmx]) {
    const refused = await client.post(`${path}/signup`, { ...bo, name: 'ada', timeZone: 'UTC' });
    assert.equal(refused.status, 400);
    assert.match(wordsOf(refused.text), /Ada invites you to “Shopping”.*That name is taken/);
    assert.match(refused.text, /value="ada"/);
    assert.equal(hiddenField(refused.text, 'timeZone'), 'UTC');
  }
  const { headers } = await guest.browser.post(`${path}/signup`, { ...bo, timeZone: '' });
  assert.equal(headers.location, `/lists/${list.id}`);
  assert.match(
    (await guest.browser.get(headers.location)).text,
    /Your account is ready, and you are a member of “Shopping”\./,
  );
  assert.equal((await guest.ok('GET', '/settings')).user.timeZone, 'Asia/Tokyo');
  assert.equal(await visitor().status('POST', `${path}/signup`, { ...bo, name: 'Cy' }), 404);
});

test('the device’s zone is taken if the server knows it', async (t) => {
  const { visitor, ada, inviteBy } = await invited(t);
  for (const [name, timeZone, taken] of [
    ['Bo', 'America/Lima', 'America/Lima'],
    ['Cy', 'Etc/Unknown', 'Asia/Tokyo'],
  ]) {
    const { path } = await inviteBy(ada, name);
    const { user, list } = await visitor().ok('POST', `${path}/signup`, { ...bo, name, timeZone });
    assert.deepEqual([user.timeZone, list.role], [taken, 'editor']);
  }
});

test('a member’s invite makes no account, and logs in and joins at once', async (t) => {
  const { visitor, signUp, inviteBy } = await invited(t);
  const { list, path } = await inviteBy(await signUp('Cy'), 'Trip');
  await signUp('Bo');
  const guest = visitor();
  const { text } = await guest.browser.get(path);
  assert.match(text, /id="login-form"[^]*Ask the admin/);
  assert.doesNotMatch(text, /register-form/);
  assert.equal(await guest.status('POST', `${path}/signup`, { ...bo, name: 'Di' }), 403);
  const wrong = await guest.browser.post(`${path}/login`, { ...bo, password: 'wrong' });
  assert.equal(wrong.status, 401);
  assert.match(wordsOf(wrong.text), /Cy invites you to “Trip”.*do not match/);
  const { headers } = await guest.htmx.post(`${path}/login`, bo);
  assert.equal(headers['hx-redirect'], `/lists/${list.id}`);
  assert.equal((await guest.ok('GET', `/lists/${list.id}`)).list.role, 'editor');
});

test('with open sign-up any member’s invite makes an account, and a wrong code makes none', async (t) => {
  const { visitor, signUp, inviteBy } = await invited(t, { TICKLIST_SIGNUP: 'open' });
  const { path } = await inviteBy(await signUp('Cy'), 'Trip');
  assert.equal(await visitor().status('POST', '/join/wrong/signup', bo), 404);
  assert.equal((await visitor().ok('POST', `${path}/signup`, bo)).list.name, 'Trip');
});

test('the sign-up page names who invites, and shows the code only if it is wrong', async (t) => {
  const { visitor, ada } = await invited(t);
  const { code } = (await ada.ok('POST', '/invites')).invite;
  const { browser } = visitor();
  for (const { text } of [
    await browser.get(`/signup?invite=${code}`),
    await browser.post('/users', { ...bo, password: 'short', invite: code }),
  ]) {
    assert.match(wordsOf(text), /Ada invites you to Ticklist/);
    assert.ok(text.includes(`type="hidden" name="invite" value="${code}"`));
    assert.doesNotMatch(text, /Invite code/);
  }
  assert.match((await browser.get('/signup')).text, /Invite code/);
  const wrong = wordsOf((await browser.get('/signup?invite=wrong')).text);
  assert.match(wrong, /wrong, used or out of date.*Invite code/);
  assert.doesNotMatch(wrong, /\bAda\b/);
});

test('wrong codes count against one limit on every page that takes a code', async (t) => {
  const { visitor, code, path } = await invited(t);
  const guest = visitor();
  for (let round = 0; round < 3; round += 1) {
    await guest.browser.get('/signup?invite=wrong');
    for (const way of ['signup', 'login'])
      assert.equal(await guest.status('POST', `/join/wrong/${way}`, bo), 404);
  }
  assert.equal(await guest.browser.status('POST', '/users', { ...bo, invite: 'wrong' }), 403);
  assert.equal(await guest.status('POST', `${path}/signup`, bo), 429);
  const limited = wordsOf((await guest.browser.get(`/signup?invite=${code}`)).text);
  assert.match(limited, /Too many wrong invite codes/);
  assert.doesNotMatch(limited, /\bAda\b/);
});

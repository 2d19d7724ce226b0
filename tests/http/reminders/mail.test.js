import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Client, until } from '../../support/client.js';
import { startMailServer, startReceiver, startReminding } from '../../support/receivers.js';
import { startServer } from '../../support/server.js';

async function mailedAnn(t, settings) {
  const box = await startMailServer(t);
  const server = await startReminding(t, { ...box.settings, ...settings });
  await server.ann.ok('POST', '/channels', { kind: 'email', address: 'ann@example.org' });
  const link = new URL(/http\S+/.exec(box.mails[0].text)[0]);
  await new Client(server.url).ok('POST', link.pathname);
  return { ...server, box };
}

const warningsIn = (logs) =>
  logs
    .map((line) => JSON.parse(line))
    .filter(({ level }) => level === 40)
    .map(({ msg }) => msg);

test('a mail is given up only when its recipient is refused, and then its user is told', async (t) => {
  const { ann, box, sentAt } = await mailedAnn(t);
  const refusals = [
    ['DATA', '550 5.4.5 Daily user sending limit exceeded', 'arrives'],
    ['RCPT', '550 5.4.5 Daily user sending limit exceeded', 'arrives'],
    ['MAIL', '550 5.4.5 Daily user sending limit exceeded', 'arrives'],
    ['MAIL', '553 Not your address', 'arrives'],
    ['RCPT', '554 5.7.1 Relay access denied', 'arrives'],
    ['RCPT', '550 relay not permitted', 'arrives'],
    ['RCPT', '550 5.1.0 <todo@example.org>: Sender address rejected', 'arrives'],
    ['RCPT', '552 5.2.2 Mailbox full', 'arrives'],
    ['RCPT', '550 5.1.1 The account does not exist', 'is told'],
    ['RCPT', '550 Unrouteable address', 'is told'],
  ];
  for (const [at, [command, answer, expected]] of refusals.entries()) {
    const hour = `2031-03-12T${12 + at}`;
    await ann.add(answer, { dueAt: `${hour}:00` });
    await ann.ok('POST', `/channels/${(await ann.ok('GET', '/channels')).channels[1].id}/test`);
    box.refusal = [command, answer];
    await sentAt(`${hour}:00`);
    box.refusal = undefined;
    const elsewhere = await sentAt(`${hour}:30`);
    assert.deepEqual(
      [box.mails.at(-1).subject, elsewhere],
      expected === 'arrives'
        ? [answer, []]
        : ['A test from Ticklist', ['A message did not reach ann@example.org']],
      `${command} ${answer}`,
    );
  }
});

test('the mail server is greeted with a public name', async (t) => {
  for (const [TICKLIST_URL, name] of [
    [undefined, 'example.org'],
    ['http://todo.example.net', 'todo.example.net'],
    ['http://nas.local', 'example.org'],
    ['http://192.168.1.9', 'example.org'],
  ]) {
    const { box } = await mailedAnn(t, { TICKLIST_URL });
    assert.equal(box.mails[0].greeting, name);
  }
});

test('the start names what is wrong with the mail settings, and so does the form', async (t) => {
  const [plain, selfSigned] = [
    await startMailServer(t),
    await startMailServer(t, { secure: true }),
  ];
  const noTls = await startMailServer(t, { disabledCommands: ['STARTTLS'] });
  const closed = await startReceiver();
  closed.stop();
  plain.refusal = ['AUTH', '535 No'];
  const urlOf = ({ settings }, start) => settings.TICKLIST_SMTP_URL.replace('smtp://', start);
  for (const [TICKLIST_SMTP_URL, cause] of [
    [closed.url.replace('http', 'smtp'), /^The mail server refused the connection\.$/],
    [urlOf(selfSigned, 'smtps://'), /^The mail server.* certificate/],
    [urlOf(noTls, 'smtps://'), /^The mail server offers no encrypted connection on that port\.$/],
    [urlOf(plain, 'smtp://ann:hunter2@'), /^The mail server refused Ticklist’s login\.$/],
  ]) {
    const { api, logs } = await startServer(t, { ...plain.settings, TICKLIST_SMTP_URL });
    await until(() => warningsIn(logs).length > 0);
    assert.match(warningsIn(logs)[0], cause);
    const { json } = await api.post('/channels', { kind: 'email', address: 'ann@example.org' });
    assert.match(json.message, cause);
    assert.equal(warningsIn(logs).length, 2);
    assert.doesNotMatch(logs.join(), /hunter2|ann@example/);
  }
  for (const [given, missing] of [
    ['TICKLIST_SMTP_URL', 'TICKLIST_MAIL_FROM'],
    ['TICKLIST_MAIL_FROM', 'TICKLIST_SMTP_URL'],
  ]) {
    const { logs } = await startServer(t, { [given]: plain.settings[given] });
    assert.deepEqual(warningsIn(logs), [`E-mail is off, because ${missing} is not set.`]);
  }
});

test('a % in the password is a %, unless it starts an escape', async (t) => {
  const box = await startMailServer(t);
  for (const [typed, meant] of [
    ['100%sure', '100%sure'],
    ['50%', '50%'],
    ['a%2Fb%25', 'a/b%'],
    ['grün@9%', 'grün@9%'],
  ]) {
    const TICKLIST_SMTP_URL = box.settings.TICKLIST_SMTP_URL.replace('//', `//ann:${typed}@`);
    const { api, logs } = await startServer(t, { ...box.settings, TICKLIST_SMTP_URL });
    await until(() => logs.join().includes('The mail server is ready.'));
    await api.ok('POST', '/channels', { kind: 'email', address: 'ann@example.org' });
    assert.deepEqual(box.logins.at(-1), ['ann', meant]);
  }
});

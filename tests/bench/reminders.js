import assert from 'node:assert/strict';
import { until } from '../support/client.js';
import { jsonFile } from '../support/heavy.js';
import { startReceiver } from '../support/receivers.js';
import { scratchFile } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { seed, start } from './install.js';
import { slowestPageDuring } from './waits.js';

const inMs = (ms) => new Date(Date.now() + ms).toISOString();

/** The median milliseconds of a round with nothing to do, with many reminders waiting and with few. */
export async function idleRounds(...counts) {
  const servers = [];
  for (const count of counts) {
    servers.push(await startServer());
    const dated = (at) => ({
      dueAt: new Date(Date.UTC(2032, 0) + at * 60_000).toISOString(),
      reminders: [{ minutesBefore: 10 }],
    });
    await servers.at(-1).api.import(jsonFile(count, dated));
    assert.equal(
      (await servers.at(-1).query('select count(*) as count from alarms'))[0].count,
      count,
    );
  }
  const times = counts.map(() => []);
  for (let round = 0; round < 501; round += 1) {
    for (const [at, { reminders }] of servers.entries()) {
      const began = performance.now();
      await reminders.round();
      await reminders.sender.idle();
      times[at].push(performance.now() - began);
    }
  }
  await Promise.all(servers.map(({ stop }) => stop()));
  return times.map((each) => each.sort((a, b) => a - b)[250]);
}

/** A thousand that fall due together: four for each of 250 users, so each is a message of its own. */
export async function atOnce() {
  const [database, receiver] = [await seed(scratchFile(), 0), await startReceiver()];
  const settings = { TICKLIST_NOTIFY_PRIVATE: 'on' };
  const making = await startServer(undefined, {
    ...settings,
    TICKLIST_DATABASE: database,
    TICKLIST_SIGNUP: 'open',
  });
  const users = [];
  for (let at = 0; at < 250; at += 1) {
    // Past the limit on sign-ups.
    making.clock.now += 60_000;
    users.push(making.visitor());
    await users[at].ok('POST', '/users', { name: `user${at}`, password: 'benchmark password' });
    await receiver.addTo(users[at]);
  }
  const dueAt = inMs(25_000).replace(/\.\d+/, '');
  for (const user of users)
    await Promise.all([1, 2, 3, 4].map((n) => user.add(`Todo ${n}`, { dueAt })));
  await making.stop();
  const server = await start(database, settings);
  assert.ok(Date.now() < Date.parse(dueAt));
  let seconds;
  const slowestMs = await slowestPageDuring(server, async () => {
    await until(() => receiver.requests.length >= 1000);
    seconds = (Date.now() - Date.parse(dueAt)) / 1000;
  });
  receiver.stop();
  assert.equal(
    new Set(receiver.requests.map((each) => each.sequence_id)).size,
    receiver.requests.length,
  );
  return { seconds, slowestMs };
}

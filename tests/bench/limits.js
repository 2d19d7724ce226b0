import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { chromium } from 'playwright';
import { MOST_STREAMS } from '../../server/features/live/subscribers.ts';
import { digest } from '../../server/text/secrets.ts';
import { Client, until } from '../support/client.js';
import { findChromium } from '../support/programs.js';
import { scratchFile } from '../support/scratch.js';
import { seed, start } from './install.js';
import { realisticFile } from './seed.js';
import { slowestPageDuring } from './waits.js';

/** One upload into an empty account, while another user keeps asking for a page. */
export async function importing(count, make = realisticFile) {
  const server = await start(await seed(scratchFile(), 0));
  const file = Buffer.from(make(count));
  let seconds;
  const slowestMs = await slowestPageDuring(server, async () => {
    const began = performance.now();
    assert.equal((await server.api.import(file)).todos, count);
    seconds = (performance.now() - began) / 1000;
  });
  const peak = server.memory('VmHWM');
  await server.stop();
  return { seconds, slowestMs, peak };
}

/** How many MB `count` idle streams add, over as few users as the cap allows. */
export async function streams(count) {
  const file = await seed(scratchFile(), 0);
  const db = new Sqlite(file);
  const tokens = Array.from({ length: count / MOST_STREAMS }, (_, at) => `listener-${at}`);
  for (const token of tokens) {
    const { lastInsertRowid: id } = db
      .prepare(`insert into users (name, role) values (?, 'member')`)
      .run(token);
    db.prepare(
      `insert into tokens (user_id, name, scope, secret_hash, created_at) values (?, '', 'read', ?, 0)`,
    ).run(id, digest(token));
  }
  db.close();
  const server = await start(file);
  const before = server.memory();
  const open = [];
  for (const token of tokens) {
    const client = new Client(server.url, { authorization: `Bearer ${token}` });
    open.push(...(await Promise.all(Array.from({ length: MOST_STREAMS }, () => client.listen()))));
  }
  await until(() => open.every(({ text }) => text.includes(': open')));
  await sleep(2000);
  const added = server.memory() - before;
  assert.ok(open.every(({ hasEnded }) => !hasEnded));
  await server.stop();
  return added;
}

/** What Chromium fetches, in kB on the wire, on a first visit to the list and on the next. */
export async function visits({ api, url }) {
  const browser = await chromium.launch({ executablePath: await findChromium() });
  try {
    const page = await browser.newPage();
    await page.context().addCookies([{ name: 'session_id', value: api.jar.session, url }]);
    async function visit(path) {
      await page.goto(url + path);
      await sleep(500);
      const all = await page.evaluate(() =>
        performance
          .getEntries()
          .filter((entry) => entry.transferSize > 0)
          .map((entry) => entry.toJSON()),
      );
      const kB = (entries) =>
        entries.reduce((sum, { transferSize }) => sum + transferSize, 0) / 1000;
      return {
        script: kB(all.filter(({ initiatorType }) => initiatorType === 'script')),
        all: kB(all),
        requests: all.length,
      };
    }
    return [await visit('/todos'), await visit('/today')];
  } finally {
    await browser.close();
  }
}

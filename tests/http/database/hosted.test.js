import assert from 'node:assert/strict';
import { test } from 'node:test';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { until } from '../../support/client.js';
import { findPgBouncer, startPgBouncer } from '../../support/pgbouncer.js';
import { postgresOnly, scratchDatabase } from '../../support/scratch.js';
import { PASSWORD, startServer } from '../../support/server.js';

const withPooler = { skip: postgresOnly.skip || (!findPgBouncer() && 'needs PgBouncer') };

for (const mode of ['session', 'transaction']) {
  test(
    `behind PgBouncer in ${mode} mode it starts, writes, reads and tells of changes`,
    withPooler,
    async (t) => {
      const direct = await scratchDatabase();
      const pooler = await startPgBouncer(direct, mode);
      const first = await startServer(t, { TICKLIST_DATABASE: pooler.url });
      const second = await startServer(t, {
        TICKLIST_DATABASE: pooler.url,
        TICKLIST_LISTEN_DATABASE: mode === 'session' ? '' : direct,
      });
      t.after(pooler.stop);
      const ada = await first.signUp('Ada');
      const elsewhere = await second.visitor().logIn('Ada', PASSWORD);
      await Promise.all(
        Array.from({ length: 30 }, async (_, at) => {
          const client = at % 2 ? ada : elsewhere;
          const [{ id }] = await client.quick(`Item ${at} every day @x`);
          await client.ok('PUT', `/todos/${id}/complete`);
          assert.equal(await client.browser.status('GET', '/todos?q=item'), 200);
        }),
      );
      assert.equal((await ada.todos()).length, 60);
      const streams = [await ada.listen(t), await elsewhere.listen(t)];
      await ada.add('Heard');
      await until(() => streams.every((stream) => stream.changes() > 0));
    },
  );
}

/** A way to the database that can swallow everything, as a firewall that has forgotten it does. */
async function startGate(database) {
  const [url, sockets] = [new URL(database), new Set()];
  const gate = { silentFrom: undefined, isSilent: false };
  const { port } = url;
  const server = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on('error', () => {}).on('close', () => to.destroy());
      from.on(
        'data',
        (bytes) =>
          (gate.isSilent ||= bytes.includes(gate.silentFrom ?? 'never')) || to.write(bytes),
      );
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  url.port = server.address().port;
  const stop = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  return Object.assign(gate, { url: url.href, stop });
}

test(
  'a database that goes silent is a 503 that keeps the form, in a read or in a write',
  postgresOnly,
  async (t) => {
    const typed = { title: 'Typed with care', description: 'Long notes' };
    async function check(silentFrom) {
      const gate = await startGate(await scratchDatabase());
      const api = await (await startServer(t, { TICKLIST_DATABASE: gate.url })).signUp('Ada');
      t.after(gate.stop);
      // So that the pool has open connections when the silence begins.
      await Promise.all(Array.from({ length: 8 }, () => api.todos()));
      gate.silentFrom = silentFrom;
      const answers = await Promise.all(
        [api.browser, api.htmx, api].map((client) => client.post('/todos', typed)),
      );
      for (const { status, headers } of answers)
        assert.deepEqual([status, headers['retry-after']], [503, '5']);
      assert.match(answers[0].text, /<form[^]*Typed with care[^]*Long notes/);
      assert.equal(answers[1].headers['hx-reswap'], 'none');
      Object.assign(gate, { silentFrom: undefined, isSilent: false });
      await api.add('After');
      assert.deepEqual(await api.titles(), ['After']);
    }
    // Any statement has this zero byte; only the write has the title.
    await Promise.all([check('\0'), check(typed.title)]);
  },
);

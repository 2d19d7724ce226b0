// `node tests/releases/outline/keep.js CHECKOUT` has a built checkout of the release 0002-outline
// (f453921) use a database of each kind, and keeps it with what the release answered.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { scratchDatabase, scratchFile } from '../../support/scratch.js';
import { load } from '../dumps.js';
import { keepEachKind, supportOfRelease } from '../keeping.js';
import { answersTo, askerOf, changesBetween, pack, sentLater, stateOf } from './asking.js';
import { doubtfulRequests, READS } from './requests.js';
import { use } from './use.js';

const { runCommand } = await supportOfRelease('command.js');
const { roundAt, startMailServer, startReceiver } = await supportOfRelease('receivers.js');
const { startServer } = await supportOfRelease('server.js');

const stops = [];
const run = { after: (stop) => stops.push(stop) };
const ends = { receiver: await startReceiver(run), box: await startMailServer(run) };
const start = (database, now) =>
  startServer(
    run,
    { ...ends.box.settings, TICKLIST_NOTIFY_PRIVATE: 'on', TICKLIST_DATABASE: database },
    now,
  );

/** A request that is taken changes what the next ones meet, so this tries until none is. */
async function refusalsAmong(requests, onCopy) {
  const answers = await onCopy((ask) => answersTo(ask, requests));
  const refused = requests.filter((request) => answers[request].status >= 400);
  if (refused.length < requests.length) return refusalsAmong(refused, onCopy);
  const alike = Object.groupBy(requests, (request) => {
    const { status, message, errors } = answers[request];
    assert.ok(status < 500 && status !== 429, request);
    return JSON.stringify({ status, message, errors });
  });
  return Object.entries(alike).map(([answer, to]) => ({ ...JSON.parse(answer), to }));
}

let refusals;

async function keep({ kind, database, dump, save }) {
  const server = await start(database);
  const { people, secrets, changes } = await use(server, ends);
  const { now } = server.clock;
  await server.stop();
  ends.receiver.requests.length = ends.box.mails.length = 0;
  const sql = dump(database);
  save(`${kind}.sql`, sql);
  if (kind === 'sqlite') {
    const backup = scratchFile();
    const { code, stderr } = await runCommand(['backup', backup, '--database', database]);
    assert.equal(code, 0, stderr);
    save('backup.db.gz', gzipSync(readFileSync(backup), { level: 9 }));
  }

  async function onCopy(work) {
    const empty = kind === 'sqlite' ? scratchFile() : await scratchDatabase(database);
    const copy = await start(await load(empty, () => sql), now);
    return work(askerOf(copy, { people, secrets }), copy).finally(copy.stop);
  }

  const answers = await onCopy((ask) => answersTo(ask, READS));
  for (const [request, { status, message, text }] of Object.entries(answers))
    assert.ok(status < 300, `${request}: ${message ?? text}`);
  // A preview's uid is made up each time.
  const preview = answers[READS.find((request) => request.includes('/todos/quick?'))];
  delete preview.payload.todos[0].uid;
  // The rest names the build, which every version changes.
  const offline = answers['ada GET /offline'];
  const pages = offline.payload.pages.map(({ path, url }) => ({ path, url }));
  offline.payload = { userId: offline.payload.userId, pages };

  const { status: _, ...exported } = await onCopy((ask) => ask('ada GET /export'));
  save('export.json', `${JSON.stringify(exported)}\n`);
  const later = await onCopy((_ask, copy) => sentLater(copy, ends, roundAt));

  const { state, undos } = await onCopy(async (ask) => {
    const [first, steps] = [await stateOf(ask), {}];
    let before = first;
    for (const request of changes.toReversed()) {
      const [answer, after] = [await ask(request), await stateOf(ask)];
      assert.equal(answer.status, 200, `${request}: ${answer.message}`);
      steps[request] = { answer, changes: changesBetween(before, after) };
      before = after;
    }
    return { state: first, undos: steps };
  });
  const made = { now, receiver: new URL(ends.receiver.url).host };
  save('answers.json', pack({ made, people, secrets, answers, later, state, undos }));

  // They are the same on both databases, so they are kept once.
  const found = await refusalsAmong(doubtfulRequests(server.routes.table), onCopy);
  refusals ??= found;
  assert.deepEqual(found, refusals);
  save('../refusals.json', `[\n${found.map((each) => JSON.stringify(each)).join(',\n')}\n]\n`);
}

try {
  await keepEachKind('0002-outline', keep);
} finally {
  for (const stop of stops) await stop();
}

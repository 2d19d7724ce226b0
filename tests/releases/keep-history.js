// `node tests/releases/keep-history.js CHECKOUT` has a built checkout of the release 0001-initial use a
// database of each kind, and keeps it with what the release answered after each step of undoing.
import { readFileSync } from 'node:fs';
import { digestOf, PATHS, REPEATED } from './history.js';
import { keepEachKind, supportOfRelease } from './keeping.js';

const { startServer } = await supportOfRelease('server.js');

async function use(ada, bo) {
  const changes = [];
  async function change(who, method, path, body) {
    const { json } = await who.send(method, path, body);
    if (!json.changeId) throw new Error(`${method} ${path}: ${json.message}`);
    changes.push({ by: who === ada ? 'ada' : 'bo', changeId: json.changeId });
  }
  const list = await ada.addList('Shared');
  await ada.share(list, bo, 'editor');
  for (const text of ['Pack #shared', 'Bins every week @home', 'Binned', 'Done with', 'Plain p1'])
    await change(ada, 'POST', '/todos/quick', { text });
  // More subtodos than todos, so every todo's id is a subtodo's too.
  const titles = [
    'Tent',
    'Crème brûlée',
    "Who's ?",
    '整理',
    'Pegs',
    'Rope',
    'Lamp',
    '???',
    'Map',
    'Stove',
  ];
  for (const [at, title] of titles.entries())
    await change(at % 5 ? ada : bo, 'POST', `/todos/${[1, 1, 2, 3, 4][at % 5]}/subtodos`, {
      title,
    });
  await change(bo, 'PUT', '/todos/1/subtodos/2/complete');
  await change(ada, 'PUT', '/todos/1/subtodos/1', { title: 'Big tent' });
  await change(bo, 'DELETE', '/todos/1/subtodos/6');
  await change(ada, 'PUT', '/todos/2/complete');
  await change(ada, 'DELETE', '/todos/2/complete');
  await change(ada, 'PUT', '/todos/2/complete');
  await change(ada, 'PUT', '/todos/4/complete');
  await change(ada, 'DELETE', '/todos/3');
  await change(ada, 'POST', '/todos/bulk', { ids: [4, 5], operation: 'move', value: list.id });
  const { json } = await ada.upload(readFileSync(new URL('history.ics', import.meta.url)));
  changes.push({ by: 'ada', changeId: json.changeId });
  return changes;
}

async function keep({ kind, database, dump, save }) {
  let server = await startServer(undefined, { TICKLIST_DATABASE: database });
  const people = { ada: await server.signUp('Ada'), bo: await server.signUp('Bo') };
  const changes = await use(people.ada, people.bo);
  const repeated = [];
  for (const [at, request] of REPEATED.entries()) {
    const { json } = await people.ada.with({ 'idempotency-key': `kept ${at}` }).send(...request);
    changes.push({ by: 'ada', changeId: json.changeId });
    repeated.push(json);
  }
  const answers = {};
  for (const path of PATHS) {
    const { status, json } = await people.ada.get(path);
    answers[path] = { status, json };
  }
  await server.stop();
  save(`${kind}.sql`, dump(database));

  server = await server.startAgain();
  const undos = [];
  for (const { by, changeId } of changes.toReversed()) {
    await people[by].ok('POST', '/undo', { changeId });
    undos.push([by, changeId, await digestOf(people.ada)].join(' '));
  }
  await server.stop();
  const sessions = { ada: people.ada.jar.session, bo: people.bo.jar.session };
  const lines = Object.entries({ sessions, repeated, answers }).map(
    ([name, value]) => `"${name}": ${JSON.stringify(value)}`,
  );
  save('answers.json', `{\n${lines.join(',\n')},\n"undos": ${JSON.stringify(undos, null, 1)}\n}\n`);
}

await keepEachKind('0001-initial', keep);

// Whatever is done to a tree of todos and sections, what is derived from it stays true.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cleanUp } from '../../../server/jobs/clean-up.ts';
import { outlineOf, plant } from '../../support/outline.js';
import { seededRandom } from '../../support/random.js';
import { DAY, MINUTE, startServer } from '../../support/server.js';

/** Works out from each row's parent alone what its other columns and the counts should be. */
async function checkStored(query) {
  const rows = await query('select * from todos');
  const byId = new Map(rows.map((row) => [row.id, row]));
  const above = (row) =>
    row.head_id ? [byId.get(row.parent_id), ...above(byId.get(row.parent_id))] : [];
  for (const row of rows) {
    const [chain, below] = [above(row), rows.filter((other) => above(other).includes(row))];
    const head = chain.at(-1) ?? row;
    const tier = chain.length
      ? 1 + Number(chain.some(({ status }) => status === 'complete'))
      : row.parent_id
        ? 3
        : 0;
    const next = byId.get(row.next_id);
    const hasNext = next?.list_id === row.list_id && !next.deleted_at;
    assert.equal(row.is_superseded, Number(row.status === 'complete' && hasNext));
    assert.ok(chain.length <= 5 && (tier < 3 || row.deleted_at));
    assert.deepEqual(
      [
        row.head_id ?? row.id,
        row.list_id,
        row.section_id,
        row.deleted_at,
        row.tier,
        row.sub_todo_count,
        row.sub_todo_done_count,
      ],
      [
        head.id,
        head.list_id,
        head.section_id,
        head.deleted_at,
        tier,
        below.length,
        below.filter(({ status }) => status === 'complete').length,
      ],
    );
  }
  const heads = rows.filter((row) => !row.head_id);
  const counts = (own) =>
    ['incomplete', 'complete'].map(
      (status) => own.filter((row) => !row.deleted_at && row.status === status).length,
    );
  const sections = await query('select * from sections');
  for (const { id, open, done } of sections)
    assert.deepEqual([open, done], counts(heads.filter((row) => row.section_id === id)));
  for (const row of heads.filter((each) => each.section_id && !each.deleted_at))
    assert.equal(sections.find(({ id }) => id === row.section_id)?.list_id, row.list_id);
  for (const { list_id, open, done, trashed } of await query(
    `select * from tallies where label_key = ''`,
  )) {
    const own = heads.filter((row) => row.list_id === list_id);
    assert.deepEqual(
      [open, done, trashed],
      [...counts(own), own.filter((row) => row.deleted_at).length],
    );
  }
  return rows;
}

/** A copy of each list that is kept by its counter and tombstones alone, as a phone would keep it. */
function follower(query) {
  const [seen, copies] = [new Map(), new Map()];
  const live = (id, since) =>
    query(
      `select * from todos where list_id = ${id} and deleted_at is null and counter > ${since}`,
    );
  return async function catchUp() {
    for (const { id, counter } of await query('select id, counter from lists')) {
      const [since, copy] = [seen.get(id) ?? -1, copies.get(id) ?? new Map()];
      if (counter > since) {
        for (const row of await live(id, since)) copy.set(row.id, row);
        for (const gone of await query(
          `select todo_id from tombstones where list_id = ${id} and counter > ${since}`,
        ))
          copy.delete(gone.todo_id);
      }
      const unkeyed = (rows) => new Map([...rows].map((row) => [row.id, { ...row, position: '' }]));
      assert.deepEqual(unkeyed(copy.values()), unkeyed(await live(id, -1)));
      seen.set(id, counter);
      copies.set(id, copy);
    }
  };
}

async function play(t, seed, afterEach) {
  const { api, clock, query } = await startServer(t);
  await api.addList('Home');
  await plant(api, ['A', '-B', '--C', '---D', 'Soon: E', '-F', 'Later: G']);
  await plant(api, ['H', '-I', 'Far: J'], 2);
  const [random, catchUp] = [seededRandom(seed), follower(query)];
  const pick = (items) => items[Math.floor(random() * items.length)];
  const seen = async () => [
    await outlineOf(api),
    await outlineOf(api, 2),
    await api.titles('/trash?subTodos=true'),
    await api.titles('/todos?q=step&sortBy=id'),
  ];
  const [history, kinds] = [[], new Set()];
  for (let round = 0; round < 130; round += 1) {
    clock.now += MINUTE;
    const [rows, before] = [await checkStored(query), await seen()];
    const some = (isTrashed) =>
      pick(rows.filter((row) => Boolean(row.deleted_at) === isTrashed).sort((a, b) => a.id - b.id))
        ?.id;
    const [path, other, section] = [
      `/todos/${some(false)}`,
      some(false),
      pick(await query('select * from sections order by id')),
    ];
    const requests = [
      ['POST', `${path}/subtodos`, { title: `Step ${round}` }],
      ['POST', `${path}/subtodos`, { title: `R${round}`, when: 'every day' }],
      [
        'POST',
        '/todos',
        { title: `T${round}`, description: 'x', when: 'every week', sectionId: section?.id },
      ],
      ['PUT', `${path}/position`, { move: pick(['up', 'down', 'top', 'bottom']) }],
      ['PUT', `${path}/position`, { move: pick(['in', 'out']) }],
      ['PUT', `${path}/position`, { [pick(['before', 'after'])]: other }],
      ['PUT', path, pick([{ parentId: other }, { parentId: null }, { listId: pick([1, 2]) }])],
      ['PUT', `${path}/complete`],
      ['DELETE', `${path}/complete`],
      ['DELETE', path],
      ['PUT', `/todos/${some(true)}/restore`],
      [
        'POST',
        '/todos/bulk',
        {
          ids: [some(false), other],
          operation: pick(['complete', 'reopen', 'delete', 'move']),
          value: pick([1, 2]),
        },
      ],
      ['POST', '/todos/bulk', { ids: [some(true), some(true)], operation: 'restore' }],
      ['POST', `/lists/${pick([1, 2])}/sections`, { name: `S${round}` }],
      [
        pick(['PUT', 'DELETE']),
        `/lists/${section?.list_id}/sections/${section?.id}`,
        { move: pick(['up', 'down']) },
      ],
    ];
    const at = Math.floor(random() * requests.length);
    const { status, json } = await api.send(...requests[at]);
    assert.ok(status < 500, `${JSON.stringify(requests[at])}: ${json.message}`);
    if (json.changeId) {
      history.push({ before, changeId: json.changeId });
      kinds.add(at);
    } else {
      assert.deepEqual(await seen(), before);
    }
    await afterEach?.(api, pick(history.slice(-8)));
    if (random() < 0.5) await catchUp();
  }
  assert.ok(kinds.size >= 14, `${kinds.size} kinds of change`);
  return { api, query, history, seen, catchUp };
}

const SEED = Number(process.env.TEST_SEED ?? 16);

test('any series of changes to a tree is taken back exactly, and a follower of the counters misses none', async (t) => {
  const { api, query, history, seen, catchUp } = await play(t, SEED);
  for (const { before, changeId } of history.toReversed()) {
    await api.ok('POST', '/undo', { changeId });
    assert.deepEqual(await seen(), before);
    await checkStored(query);
    await catchUp();
  }
});

test('an undo out of turn works or is refused, and leaves a sound tree', async (t) => {
  const statuses = new Set();
  const { query } = await play(t, SEED + 1, async (api, earlier) => {
    if (earlier?.changeId % 2)
      statuses.add(await api.status('POST', '/undo', { changeId: earlier.changeId }));
  });
  await checkStored(query);
  assert.deepEqual(statuses, new Set([200, 409]));
});

test('a list’s counter goes up once for each change to it, and a tombstone lasts 90 days', async (t) => {
  const { signUp, query, clock, services } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  const list = await ada.addList('Shared');
  await ada.share(list, bo, 'editor');
  const counter = async () =>
    (await query(`select counter from lists where id = ${list.id}`))[0].counter;
  for (const request of [
    ['POST', '/todos/quick', { text: 'A +bo @x\nB', listId: list.id }],
    ['PUT', '/labels', { label: 'x', name: 'y' }],
    ['POST', `/lists/${list.id}/sections`, { name: 'Soon' }],
    ['PUT', `/lists/${list.id}`, { name: 'Ours' }],
    ['DELETE', `/lists/${list.id}/members/${bo.id}`],
    ['DELETE', '/todos/2'],
  ]) {
    const before = await counter();
    await ada.ok(...request);
    assert.equal(await counter(), before + 1, JSON.stringify(request));
  }
  for (const [days, left] of [
    [89, 1],
    [1, 0],
  ]) {
    clock.now += days * DAY;
    await cleanUp(services);
    assert.equal((await query('select * from tombstones')).length, left);
  }
});

import { requestText } from './load.js';
import { BOARD, COMMON_WORD, RARE_WORD, realisticFile } from './seed.js';
import { pageRequest, timesByTurns } from './times.js';

/** The address of a page of 50 that starts nine tenths of the way through. */
async function deepPage(api, total) {
  let next = '/todos?limit=100';
  for (let seen = 0; seen < total * 0.9; seen += 100) ({ next } = await api.ok('GET', next));
  return next.replace('limit=100', 'limit=50');
}

/** Each measure's requests for one install. Pages are whole HTML. */
async function measures({ api }, total) {
  const page = (path) => pageRequest(api, path);
  const open = (await api.ok('GET', '/todos?status=incomplete&sortBy=title&limit=500')).todos;
  const sorts = ['title', 'createdAt', 'dueAt', 'priority', 'id', 'position'].flatMap((by) => [
    `sortBy=${by}`,
    `sortBy=${by}&orderBy=desc`,
  ]);
  const filters = [
    'status=incomplete',
    'status=complete',
    'listId=1',
    'label=errands',
    'priority=1',
    'due=today',
    'due=overdue',
    'due=upcoming',
    'due=none',
    'assigneeId=1',
  ];
  // Today and its filters have few rows in a small account, so both show the same number.
  const alike = (path) =>
    page(/today|overdue/.test(path) ? `${path}${path.includes('?') ? '&' : '?'}limit=5` : path);
  const assigned = open.slice(0, 60);
  for (const { id } of assigned) await api.ok('PUT', `/todos/${id}`, { assigneeId: 1 });
  // Enough that the small account too fills every column, and the Inbox's first page.
  for (const [seed, only] of [
    [8, BOARD],
    [9, 'Inbox'],
  ])
    await api.import(realisticFile(only === BOARD ? 150 : 50, { seed, only, openShare: 1 }));
  const board = (await api.ok('GET', '/lists')).lists.find(({ name }) => name === BOARD).id;
  await api.ok('PUT', `/lists/${board}/display`, { layout: 'board' });
  const cards = (await api.ok('GET', `/lists/${board}?status=incomplete&sortBy=title`)).todos;
  const card = (at) => cards[at % cards.length].id;
  return [
    ['own order', 'own order', page('/lists/1')],
    ['board', 'board', page(`/lists/${board}`)],
    ['list', 'list', page('/todos')],
    ...sorts.map((query) => ['sort', query, page(`/todos?${query}`)]),
    ...filters.map((query) => ['filter', query, alike(`/todos?${query}`)]),
    ['deep page', 'deep page', page(await deepPage(api, total))],
    ['Today', 'Today', alike('/today')],
    ['show', 'show', (at) => page(`/todos/${open[at % open.length].id}`)()],
    ['rare word', 'rare word', page(`/todos?q=${RARE_WORD}`)],
    ['common word', 'common word', page(`/todos?q=${COMMON_WORD}`)],
    ['complete', 'complete', (at) => requestText(api, 'PUT', `/todos/${open[at].id}/complete`)],
    [
      'move',
      'move',
      (at) =>
        requestText(api, 'PUT', `/todos/${card(at)}/position`, {
          body: { before: card(at + 7 + Math.floor(at / cards.length)) },
        }),
    ],
    [
      'create',
      'create',
      (at) =>
        requestText(api, 'POST', '/todos', { body: { title: `New ${at}`, description: 'Notes' } }),
    ],
  ];
}

/** The median time of each request on the small install and the large one. */
export async function growth(small, large) {
  const both = [await measures(small, 1000), await measures(large, 100_000)];
  const results = [];
  for (const isWarmUp of [true, false]) {
    for (const [at, [kind, name]] of both[0].entries()) {
      if (isWarmUp && /^(complete|move|create)$/.test(kind)) continue;
      const sides = [small, large].map((server, side) => ({
        ...server,
        request: both[side][at][2],
      }));
      const [few, many] = await timesByTurns(sides, isWarmUp ? { samples: 50 } : {});
      if (!isWarmUp) results.push({ kind, name, few, many, ratio: many / few });
    }
  }
  return results;
}

/** The median times of a page for a user with 200 lists and for one with the usual eight. */
export async function manyLists({ url, logIn }) {
  const users = [await logIn('second'), await logIn('third')];
  for (let at = (await users[0].ok('GET', '/lists')).lists.length; at < 200; at += 1)
    await users[0].add('First', { listId: (await users[0].addList(`List ${at}`)).id });
  const sides = users.map((api) => ({ url, api, request: pageRequest(api, '/todos') }));
  return timesByTurns(sides);
}

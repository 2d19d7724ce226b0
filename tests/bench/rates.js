import { fork } from 'node:child_process';
import { once } from 'node:events';
import { scratchFile } from '../support/scratch.js';
import { byTurns, median, requestText } from './load.js';

const ORDERS = [
  '',
  ...['title', 'createdAt', 'dueAt', 'priority'].flatMap((by) => [
    `sortBy=${by}`,
    `sortBy=${by}&orderBy=desc`,
  ]),
];

const PAGES = 400;

/** Needs a login, and has no view. */
const PLAIN = '/settings';

/** Different full pages, of all todos and of one list. Each order is followed as deep as it takes. */
async function manyPages(api) {
  const paths = [];
  let nexts = ORDERS.flatMap((order) => [`/todos?${order}`, `/todos?listId=1&${order}`]);
  while (paths.length < PAGES && nexts.length > 0) {
    const later = [];
    for (const path of nexts) {
      const { todos, next } = await api.ok('GET', path);
      if (todos.length === 50) paths.push(path);
      if (next) later.push(next);
    }
    nexts = later;
  }
  return paths.slice(0, PAGES);
}

export async function loadsFor(api) {
  const paths = await manyPages(api);
  const reads = (accept) => paths.map((path) => requestText(api, 'GET', path, { accept }));
  const create = (at) =>
    requestText(api, 'POST', '/todos', {
      body: { title: `Order part ${at}`, description: 'From the usual shop' },
    });
  const creates = Array.from({ length: 1000 }, (_, at) => create(at));
  return {
    paths,
    html: reads('text/html'),
    json: reads('application/json'),
    plain: [requestText(api, 'GET', PLAIN)],
    creates,
    mixed: reads('text/html').flatMap((page, at) => [creates[at], page]),
  };
}

async function answersTo(api, paths) {
  const answers = new Map();
  for (const accept of ['text/html', 'application/json']) {
    for (const path of [...paths, PLAIN])
      answers.set(accept + path, (await api.with({ accept }).get(path)).bytes);
  }
  return answers;
}

/** The median bytes of a page, and the mean of a row. */
function sizesOf(pages) {
  const rows = pages.flatMap((page) => page.toString().match(/<li [^>]*data-todo-id[^]*?<\/li>/g));
  return {
    page: median(pages.map(({ length }) => length)),
    row: Buffer.byteLength(rows.join('')) / rows.length,
  };
}

/** Each load's rate on each server, and then on bare Koa, which sends the first server's bytes. */
export async function ratesOf(servers) {
  const [loads, sizes] = [[], []];
  let pages;
  for (const { api } of servers) {
    loads.push(await loadsFor(api));
    const answers = await answersTo(api, loads.at(-1).paths);
    sizes.push(sizesOf(loads.at(-1).paths.map((path) => answers.get(`text/html${path}`))));
    pages ??= answers;
  }
  const koa = fork(new URL('baseline.js', import.meta.url), { serialization: 'advanced' });
  try {
    koa.send({ pages, file: scratchFile() });
    const [port] = await once(koa, 'message');
    const rates = { sizes };
    for (const kind of ['html', 'json', 'plain', 'mixed', 'creates']) {
      const sides = servers.map(({ url }, at) => [[url], loads[at][kind]]);
      rates[kind] = await byTurns(...sides, [[`http://127.0.0.1:${port}`], loads[0][kind]]);
    }
    return rates;
  } finally {
    koa.kill();
  }
}

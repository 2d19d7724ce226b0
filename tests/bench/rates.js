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

/** Needs a login, and has no view. */
const PLAIN = '/settings';

/** Different full pages: the first five of each order, of all todos and of one list. */
async function manyPages(api) {
  const paths = [];
  for (const first of ORDERS.flatMap((order) => [`/todos?${order}`, `/todos?listId=1&${order}`])) {
    for (let [next, page] = [first, 0]; next && page < 5; page += 1) {
      const answer = await api.ok('GET', next);
      if (answer.todos.length === 50) paths.push(next);
      ({ next } = answer);
    }
  }
  return paths;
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

/** Ticklist's rate and bare Koa's, for each load, and the median bytes of a page. */
export async function ratesAgainstKoa({ api, url }) {
  const loads = await loadsFor(api);
  const pages = new Map();
  for (const accept of ['text/html', 'application/json']) {
    for (const path of [...loads.paths, PLAIN])
      pages.set(accept + path, (await api.with({ accept }).get(path)).bytes);
  }
  const koa = fork(new URL('baseline.js', import.meta.url), { serialization: 'advanced' });
  try {
    koa.send({ pages, file: scratchFile() });
    const [port] = await once(koa, 'message');
    const rates = {
      bytes: median(loads.paths.map((path) => pages.get(`text/html${path}`).length)),
    };
    for (const kind of ['html', 'json', 'plain', 'creates'])
      rates[kind] = await byTurns(
        [[url], loads[kind]],
        [[`http://127.0.0.1:${port}`], loads[kind]],
      );
    [rates.mixed] = await byTurns([[url], loads.mixed]);
    return rates;
  } finally {
    koa.kill();
  }
}

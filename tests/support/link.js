// A poor network between the browser and the server: a proxy on loopback that a test can spoil.
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** What can happen to a request. `forward` sends it on, and gives the server's answer. */
export const faults = {
  none: async (forward, response) => {
    const answer = await forward();
    response.on('close', () => answer.destroy());
    answer.on('error', () => response.destroy());
    answer.pipe(response.writeHead(answer.statusCode, answer.headers));
  },
  droppedBefore: (_forward, response) => response.destroy(),
  droppedAfter: async (forward, response) => {
    await buffer(await forward());
    response.destroy();
  },
  // Some proxies give every answer an id, as Ticklist does.
  badGateway: (_forward, response) =>
    response.writeHead(502, { 'x-request-id': 'proxy' }).end('<h1>Bad gateway</h1>'),
  loginPage: (_forward, response) =>
    response.writeHead(200, { 'x-request-id': 'proxy' }).end('<main id="view">Hotel wifi</main>'),
  loginRedirect: (_forward, response) => response.writeHead(302, { location: '/time' }).end(),
};

/** The browser takes this name for loopback, but as another machine: no secure context. */
export const PLAIN_HOST = 'ticklist.test';

export async function startLink(target) {
  const link = {
    /** Chooses the fault for a request. It may also wait. */
    choose: () => faults.none,
    /** The changes that the browser has tried to send. */
    tried: [],
    /** Gives every change this fault from now on. */
    spoil(fault) {
      link.choose = ({ method }) => (method === 'POST' ? fault : faults.none);
    },
    /** Holds every change back, until the function that it gives is called. */
    stall() {
      const { promise, resolve } = Promise.withResolvers();
      link.spoil((...both) => promise.then(() => faults.none(...both)));
      return resolve;
    },
    mend: () => link.spoil(faults.none),
  };
  const proxy = createServer(async (incoming, response) => {
    try {
      const { method, url, headers } = incoming;
      const body = await buffer(incoming);
      if (method === 'POST') link.tried.push(url);
      const forward = async () =>
        (
          await once(
            request(new URL(target).origin + url, { method, headers }).end(body),
            'response',
          )
        )[0];
      await link.choose(incoming)(forward, response);
    } catch {
      response.destroy();
    }
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  const stop = () => proxy.close().closeAllConnections();
  return Object.assign(link, { url: `http://${PLAIN_HOST}:${proxy.address().port}`, stop });
}

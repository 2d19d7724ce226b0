import { median, openConnection, requestText } from './load.js';

export const pageRequest = (api, path) => () =>
  requestText(api, 'GET', path, { accept: 'text/html' });

/** The median time of each side's `request`, sent by turns. Each follows a change that is not timed. */
export async function timesByTurns(sides, { samples = 150 } = {}) {
  const connections = await Promise.all(sides.map(({ url }) => openConnection(url)));
  const times = sides.map(() => []);
  for (let sample = 0; sample < samples; sample += 1) {
    for (const [at, { api, request, change }] of sides.entries()) {
      const { send } = connections[at];
      await send(change ?? requestText(api, 'PUT', '/settings', { body: { clock: '24' } }));
      const [text, began] = [request(sample), performance.now()];
      await send(text);
      times[at].push(performance.now() - began);
    }
  }
  for (const { close } of connections) close();
  return times.map(median);
}

// A client that does little more than count bytes. A heavier one would hold the baseline back on a
// small machine, and so flatter every ratio.
import { once } from 'node:events';
import { connect } from 'node:net';

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export function requestText(client, method, path, { accept = 'application/json', body } = {}) {
  const json = body ? JSON.stringify(body) : '';
  const type = body
    ? `Content-Type: application/json\r\nContent-Length: ${Buffer.byteLength(json)}\r\n`
    : '';
  return `${method} ${path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept: ${accept}\r\nCookie: session_id=${client.jar.session}\r\n${type}\r\n${json}`;
}

/** One kept-alive connection. `send` resolves when the whole answer is in, and rejects unless it is a 2xx. */
export async function openConnection(url) {
  let waiting;
  let missing = 0;
  function callback(size, buffer) {
    if (missing === 0) {
      const head = buffer.toString('latin1', 0, buffer.indexOf('\r\n\r\n') + 4);
      const length = /content-length: (\d+)/i.exec(head)?.[1];
      if (head[9] !== '2' || !length)
        return waiting.reject(new Error(`${waiting.text.split('\r')[0]}: ${head.split('\r')[0]}`));
      missing = head.length + Number(length);
    }
    missing -= size;
    if (missing === 0) waiting.resolve();
  }
  const socket = connect({
    host: '127.0.0.1',
    port: new URL(url).port,
    noDelay: true,
    onread: { buffer: Buffer.alloc(262_144), callback },
  });
  await once(socket, 'connect');
  socket.on('close', () => waiting?.reject(new Error('The server hung up')));
  function send(text) {
    waiting = Object.assign(Promise.withResolvers(), { text });
    socket.write(text);
    return waiting.promise;
  }
  return { send, close: () => socket.destroy() };
}

/** Requests a second from 16 connections, spread over `urls`, which take turns through `requests`. */
export async function throughput(urls, requests, seconds) {
  const connections = await Promise.all(
    Array.from({ length: 16 }, (_, at) => openConnection(urls[at % urls.length])),
  );
  const started = performance.now();
  let count = 0;
  await Promise.all(
    connections.map(async ({ send, close }) => {
      while (performance.now() - started < seconds * 1000)
        await send(requests[count++ % requests.length]);
      close();
    }),
  );
  return (count * 1000) / (performance.now() - started);
}

/** The median rate of each of several loads, run by turns after a warm-up. */
export async function byTurns(...loads) {
  const rates = loads.map(() => []);
  for (let round = 0; round < 4; round += 1) {
    for (const [at, [urls, requests]] of loads.entries())
      rates[at].push(await throughput(urls, requests, 2));
  }
  return rates.map((all) => median(all.slice(1)));
}

import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MS = 10;

let sliceEnds = 0;
let line: Promise<unknown> = Promise.resolve();

/**
 * Goes in every loop whose length is a user's choice. Once long work has had its slice of time, other
 * requests are answered before it goes on. Many such loops at once get one slice between them.
 */
export async function pace(): Promise<void> {
  if (performance.now() < sliceEnds) return;
  await (line = line.then(() => nextTurn()));
  sliceEnds = performance.now() + SLICE_MS;
}

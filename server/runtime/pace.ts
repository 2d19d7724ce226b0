import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

const SLICE_MS = 10;
/** A page takes several turns of the event loop. After a step this long, it gets time for all of them. */
const LONG_STEP_MS = 60;
const REST_MS = 30;

let sliceEnds = 0;
let isInSlice = false;
let line: Promise<unknown> = Promise.resolve();

/**
 * Goes in every loop whose length is a user's choice. Once long work has had its slice of time, other
 * requests are answered before it goes on. Many such loops at once get one slice between them.
 */
export async function pace(): Promise<void> {
  const overrun = performance.now() - sliceEnds;
  if (overrun < 0) return;
  const isDue = isInSlice && overrun > LONG_STEP_MS;
  await (line = line.then(() => (isDue ? sleep(REST_MS) : nextTurn())));
  sliceEnds = performance.now() + SLICE_MS;
  isInSlice = true;
  setImmediate(() => (isInSlice = false));
}

let shownAt = 0;

/** Says on standard error how far long work is: in place on a terminal, else once a second. */
export function progressLine(what: string, done: number, total: number): void {
  const { isTTY } = process.stderr;
  const isDone = done >= total;
  if (!isDone && performance.now() - shownAt < (isTTY ? 100 : 1000)) return;
  shownAt = performance.now();
  const text = `${what}: ${done.toLocaleString('en')} of ${total.toLocaleString('en')}`;
  process.stderr.write(`${isTTY ? '\r' : ''}${text}${isTTY && !isDone ? '' : '\n'}`);
}

// Apart from patch.ts, whose listeners must not be loaded before their turn.
const listeners: (() => void)[] = [];

/** Calls back when the rows have been put in the server's order, which may be long after the swap. */
export function onArranged(listener: () => void): void {
  listeners.push(listener);
}

export function tellArranged(): void {
  for (const listener of listeners) listener();
}

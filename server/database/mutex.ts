import { tooBusy } from './errors.ts';

/** Lets one writer in at a time, in order of arrival. */
export class Mutex {
  readonly #waiting = new Set<() => void>();
  #taken = false;

  get isFree(): boolean {
    return !this.#taken;
  }

  /** Resolves when it is the caller's turn, which the caller must then `release`. */
  async acquire(waitMs?: number): Promise<void> {
    if (!this.#taken) {
      this.#taken = true;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      const timer =
        waitMs &&
        setTimeout(() => {
          this.#waiting.delete(enter);
          reject(tooBusy());
        }, waitMs);
      function enter(): void {
        clearTimeout(timer);
        resolve();
      }
      this.#waiting.add(enter);
    });
  }

  release(): void {
    const [next] = this.#waiting;
    this.#taken = next !== undefined;
    if (!next) return;
    this.#waiting.delete(next);
    // Through the event loop, so that a long line of writers does not hold up reads.
    setImmediate(next);
  }
}

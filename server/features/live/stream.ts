import { PassThrough } from 'node:stream';

/** Changes that come closer together than this are told as one, but none waits past the limit. */
const QUIET_MS = 120;
const LONGEST_WAIT_MS = 600;

/** One open page's server-sent events. */
export class EventStream {
  readonly body = new PassThrough();
  readonly tab: string | undefined;
  readonly #isAllowed: () => Promise<boolean>;
  #quiet: NodeJS.Timeout | undefined;
  #limit: NodeJS.Timeout | undefined;

  constructor(tab: string | undefined, isAllowed: () => Promise<boolean>) {
    this.tab = tab;
    this.#isAllowed = isAllowed;
    // Also makes the headers leave.
    this.body.write(': open\n\n');
  }

  tellOfChange(): void {
    const tell = (): void => {
      clearTimeout(this.#quiet);
      clearTimeout(this.#limit);
      this.#limit = undefined;
      void this.#send('event: changed\ndata:\n\n');
    };
    clearTimeout(this.#quiet);
    this.#quiet = setTimeout(tell, QUIET_MS);
    this.#limit ??= setTimeout(tell, LONGEST_WAIT_MS);
  }

  /** Ends the stream if its login has ended, and else keeps proxies from thinking it dead. */
  check(): Promise<void> {
    return this.#send(':\n\n');
  }

  end(): void {
    clearTimeout(this.#quiet);
    clearTimeout(this.#limit);
    this.body.end();
  }

  async #send(text: string): Promise<void> {
    // When the database cannot say, the page connects again, and is asked for its login then.
    const isAllowed = await this.#isAllowed().catch(() => false);
    if (!isAllowed || this.body.writableNeedDrain) this.end();
    else if (this.body.writable) this.body.write(text);
  }
}

import { PassThrough } from 'node:stream';

/** Changes that come closer together than this are told as one, but none waits past the limit. */
const QUIET_MS = 120;
const LONGEST_WAIT_MS = 600;

/** One open page's server-sent events. */
export class EventStream {
  readonly body = new PassThrough();
  readonly tab: string | undefined;
  readonly #isAllowed: () => Promise<boolean>;
  readonly #namesTabs: boolean;
  /** The tab that made all the changes not yet told, or '' if they were not one tab's. */
  #by: string | undefined;
  #quiet: NodeJS.Timeout | undefined;
  #limit: NodeJS.Timeout | undefined;

  /** A stream that serves several tabs `namesTabs`: an event says which one made the change. */
  constructor(tab: string | undefined, isAllowed: () => Promise<boolean>, namesTabs = false) {
    this.tab = tab;
    this.#namesTabs = namesTabs;
    this.#isAllowed = isAllowed;
    // Also makes the headers leave.
    this.body.write(': open\n\n');
  }

  tellOfChange(by = ''): void {
    this.#by = this.#namesTabs && (this.#by ?? by) === by ? by : '';
    const tell = (): void => {
      clearTimeout(this.#quiet);
      clearTimeout(this.#limit);
      this.#limit = undefined;
      void this.#send(`event: changed\ndata:${this.#by}\n\n`);
      this.#by = undefined;
    };
    clearTimeout(this.#quiet);
    this.#quiet = setTimeout(tell, QUIET_MS);
    this.#limit ??= setTimeout(tell, LONGEST_WAIT_MS);
  }

  tellOfNotification(): void {
    void this.#send('event: notified\ndata:\n\n');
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

import { PassThrough } from 'node:stream';

/** Changes that come closer together than this are sent as one, but none waits past the limit. */
const DEBOUNCE_MS = 120;
const LONGEST_WAIT_MS = 600;

/** One open page's server-sent events. */
export class EventStream {
  readonly body = new PassThrough();
  readonly tab: string | undefined;
  readonly #isAllowed: () => Promise<boolean>;
  readonly #isShared: boolean;
  /** The tab that made all the changes not yet sent, or '' if they were not one tab's. */
  #sourceTab: string | undefined;
  #debounceTimer: NodeJS.Timeout | undefined;
  #deadlineTimer: NodeJS.Timeout | undefined;

  /** A shared stream serves several tabs, so its events say which tab made the change. */
  constructor(tab: string | undefined, isAllowed: () => Promise<boolean>, isShared = false) {
    this.tab = tab;
    this.#isShared = isShared;
    this.#isAllowed = isAllowed;
    // A first write also makes Node send the headers.
    this.body.write(': open\n\n');
  }

  sendChanged(by = ''): void {
    this.#sourceTab = this.#isShared && (this.#sourceTab ?? by) === by ? by : '';
    const flush = (): void => {
      clearTimeout(this.#debounceTimer);
      clearTimeout(this.#deadlineTimer);
      this.#deadlineTimer = undefined;
      void this.#send(`event: changed\ndata:${this.#sourceTab}\n\n`);
      this.#sourceTab = undefined;
    };
    clearTimeout(this.#debounceTimer);
    this.#debounceTimer = setTimeout(flush, DEBOUNCE_MS);
    this.#deadlineTimer ??= setTimeout(flush, LONGEST_WAIT_MS);
  }

  sendNotified(): void {
    void this.#send('event: notified\ndata:\n\n');
  }

  /** Ends the stream if its login has ended, and else keeps proxies from thinking it dead. */
  check(): Promise<void> {
    return this.#send(':\n\n');
  }

  end(): void {
    clearTimeout(this.#debounceTimer);
    clearTimeout(this.#deadlineTimer);
    this.body.end();
  }

  async #send(text: string): Promise<void> {
    // When the database cannot say, the page connects again, and is asked for its login then.
    const isAllowed = await this.#isAllowed().catch(() => false);
    if (!isAllowed || this.body.writableNeedDrain) this.end();
    else if (this.body.writable) this.body.write(text);
  }
}

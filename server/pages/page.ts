import { randomUUID } from 'node:crypto';
import type { Config } from '../runtime/config.ts';
import type { CurrentUser } from '../store/users.ts';
import { Parts } from './parts.ts';
import { slot } from './slots.ts';

export interface Notice {
  message: string;
  isError?: boolean;
  changeId?: number;
  link?: { path: string; label: string };
  /** Records that were just made, for the page to point out. */
  added?: number[];
  /** The todo whose row was just completed without a script, for the page to keep its place. */
  ticked?: number;
  /** A token or an invite link, which is shown this once. */
  secret?: string;
}

/** A form as it was typed, on its way back to the user. */
export interface Draft {
  formId: string;
  values: Record<string, string>;
  errors: Record<string, string>;
  message: string;
  status: number;
}

export interface Form {
  id: string;
  values: Record<string, unknown>;
  errors: Record<string, string>;
  /** The field that gets the focus. */
  firstError: string | undefined;
  /** Why the form came back, if it did. */
  draft: Draft | undefined;
}

/** What every template knows as `page`. */
export class Page {
  readonly user: CurrentUser | null;
  readonly path: string;
  /** This page's own address, for a form's `returnTo`. */
  readonly here: string;
  /** Sent with every form, so that a repeat acts once and a draft finds its author. */
  readonly submissionKey = slot('submissionKey');
  readonly extras: boolean;
  readonly parts = new Parts();
  notice: Notice | undefined;
  draft: Draft | undefined;
  readonly #basePath: string;

  constructor(config: Config, user: CurrentUser | null, path: string, url: string) {
    this.#basePath = config.basePath;
    this.user = user;
    this.path = path;
    this.here = this.url(url);
    this.parts.fillings.set('submissionKey', `${user?.id ?? 0}.${randomUUID().slice(-17)}`);
    this.extras = config.extras;
  }

  /** Every link goes through here, which is all that a base path needs. */
  url(path: string, id?: number | string, rest = ''): string {
    return id === undefined ? this.#basePath + path : `${this.#basePath}${path}/${id}${rest}`;
  }

  /** What a kept macro may depend on. */
  toJSON(): unknown[] {
    return [this.#basePath, this.here, this.user, this.extras, this.draft];
  }

  /** A form's values: as typed when it has come back, else the given ones. */
  form(id: string, values: Record<string, unknown> = {}): Form {
    const draft = this.draft?.formId === id ? this.draft : undefined;
    const errors = draft?.errors ?? {};
    return {
      id,
      values: { ...values, ...draft?.values },
      errors,
      firstError: Object.keys(errors)[0],
      draft,
    };
  }
}

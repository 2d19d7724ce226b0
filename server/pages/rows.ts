import { hash } from 'node:crypto';
import type nunjucks from 'nunjucks';

export type Macro<Params> = (params: Params) => nunjucks.runtime.SafeString;

/** 42 bits: few enough for 500 rows in one header, and enough that no two of them collide. */
export const KEY_LENGTH = 7;

/** Markup is known by its hash, so a page that has a key has exactly that markup. */
export function keyOf(markup: string): string {
  return hash('sha256', markup, 'base64url').slice(0, KEY_LENGTH);
}

export interface RenderedRow {
  key: string;
  html: string;
}

/** The macro must give one `<li>`. */
export function renderRow<Params>(macro: Macro<Params>, params: Params): RenderedRow {
  const rest = macro(params).val.slice('<li'.length);
  const key = keyOf(rest);
  return { key, html: `<li data-key=${key}${rest}` };
}

// Rules for markdown-it, for what people write in a note that Markdown would take otherwise.
import type { StateInline } from 'markdown-it';

const NEAR = 300;

/** `\\nas\`, `C:\`, `%TEMP%\`, `..\`, or a backslash before a letter, which escapes nothing. */
const PATH = /(?:^|\W)(?:\\\\[\w.$?]|[a-z]:\\|%\w+%\\|\.\.?\\)|\\[\p{L}\d]/iu;
const REST_OF_PATH = /^(?:\\[^\s`]?|[^\s*\]`\\])+/;

/** In a path, a backslash escapes nothing and an underscore stresses nothing. */
export function keepPaths(state: StateInline, isSilent: boolean): boolean {
  const { src, pos, posMax } = state;
  if (src[pos] !== '\\') return false;
  const rest = REST_OF_PATH.exec(src.slice(pos, Math.min(posMax, pos + NEAR)))?.[0] ?? '';
  const line =
    src
      .slice(Math.max(0, pos - NEAR), pos)
      .split('\n')
      .at(-1) ?? '';
  // A path may have spaces in it, but none before a backslash.
  if (!PATH.test(/\S$/.test(line) ? line + rest : rest)) return false;
  if (!isSilent) state.pending += rest;
  state.pos += rest.length;
  return true;
}

/** The start of a word such as `~/src/`, `../a` or `/var/`. */
const UNIX_PATH = /(?:^|[\s("'])(?:~|\.\.?|\/[\w.-]+)\/\S*$/;

/** Stars and underscores in such a word are its own, unless they end it and so may end a stress. */
export function keepUnixPaths(state: StateInline, isSilent: boolean): boolean {
  const { src, pos, posMax } = state;
  if (src[pos] !== '*' && src[pos] !== '_') return false;
  const [, signs = '', next] = /^([*_]+)([.,;:!?)]*(?:\s|$))?/.exec(
    src.slice(pos, Math.min(posMax, pos + NEAR)),
  )!;
  const word =
    src
      .slice(Math.max(0, pos - NEAR), pos)
      .split(/\s/)
      .at(-1) ?? '';
  if (!UNIX_PATH.test(word) || (next !== undefined && !word.endsWith('/'))) return false;
  if (!isSilent) state.pending += signs;
  state.pos += signs.length;
  return true;
}

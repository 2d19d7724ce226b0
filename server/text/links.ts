// What is a link, in a title and in a note.
import MarkdownIt, { type StateInline } from 'markdown-it';

type Markdown = InstanceType<typeof MarkdownIt>;

/** These run code, or open what is the browser's or the device's own. */
const BARRED =
  /^[\s\p{Cc}]*(?:\w*script|data|blob|file(?:system)?|about|view-source|jar|ms-msdt|search-ms):/iu;

/** Brackets count only in pairs, and what ends a sentence or an emphasis is not part of it. */
const ADDRESS =
  /^(?:[^\s<>"()[\]`]|\([^\s<>"()]*\))*(?:[^\s<>"()[\]`.,;:!?*_~'’”]|\([^\s<>"()]*\))/;
const LONGEST = 2000;

const addressAt = (text: string, at: number, end = text.length): string =>
  ADDRESS.exec(text.slice(at, Math.min(end, at + LONGEST)))?.[0] ?? '';

/** Such as `obsidian://open`. markdown-it finds only the schemes that it has been told of. */
function appLink(state: StateInline, isSilent: boolean): boolean {
  const { src, pos, posMax, pending, linkLevel, md } = state;
  if (isSilent || linkLevel > 0 || !src.startsWith('://', pos)) return false;
  const scheme = /[a-z][a-z\d+-]+$/i.exec(pending.slice(-40))?.[0];
  const rest = addressAt(src, pos + 3, posMax);
  const address = `${scheme}://${rest}`;
  if (!scheme || !rest || !md.validateLink(address)) return false;
  state.pending = pending.slice(0, -scheme.length);
  state.push('link_open', 'a', 1).attrSet('href', md.normalizeLink(address));
  state.push('text', '', 0).content = address;
  state.push('link_close', 'a', -1);
  state.pos += 3 + rest.length;
  return true;
}

/** A plugin for markdown-it. */
export function findLinks(markdown: Markdown): void {
  const normalise = markdown.normalizeLink.bind(markdown);
  markdown.validateLink = (address) => !BARRED.test(address);
  markdown.normalizeLink = (address) => normalise(address.replace(/^(?=www\.)/i, 'https://'));
  markdown.inline.ruler.after('linkify', 'app_link', appLink);
  markdown.linkify.add('www.', {
    validate(text, at) {
      const rest = addressAt(text, at);
      return /^[\p{L}\d-]+\.[\p{L}\d]/u.test(rest) ? rest.length : 0;
    },
  });
}

const titles = new MarkdownIt('zero', { linkify: true }).enable(['link', 'linkify']).use(findLinks);
// A title has no page of its own that "[soon](maybe)" could lead on from.
titles.validateLink = (address) => /^[a-z][a-z\d+-]+:\S/i.test(address) && !BARRED.test(address);

export interface Run {
  text: string;
  href?: string;
}

/** A title as its links and the text between them, if it has any links. All else is as typed. */
export function linksIn(title: string): Run[] | undefined {
  if (!/:\/\/|www\.|\]\(/i.test(title)) return undefined;
  const runs: Run[] = [];
  let href: string | undefined;
  for (const token of titles.parseInline(title, {})[0]?.children ?? []) {
    if (token.nesting === 0) runs.push({ text: token.content, href });
    else href = token.attrGet('href')?.toString();
  }
  return runs.some((run) => run.href) ? runs : undefined;
}

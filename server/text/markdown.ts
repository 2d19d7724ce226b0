import MarkdownIt, { type Token } from 'markdown-it';
import { type Box, renderBoxes } from './boxes.ts';
import { findLinks } from './links.ts';
import { keepPaths, keepUnixPaths } from './markdown-rules.ts';
import { excerpt, firstCharacters } from './strings.ts';

// Raw HTML stays text. A picture becomes a link, because
// loading it would tell another site who reads the todo.
const markdown = new MarkdownIt({ html: false, linkify: true, breaks: true })
  .disable('image')
  .use(findLinks);
markdown.inline.ruler.before('escape', 'keep_paths', keepPaths);
markdown.inline.ruler.before('emphasis', 'keep_unix_paths', keepUnixPaths);
markdown.core.ruler.push('boxes', renderBoxes);

/** markdown-it drops what is nested 100 deep. */
const DEEPEST = 95;

/** A box's button is many times the size of a short item, so this many get room of their own. */
const [MOST_BOXES, BUTTON_LENGTH] = [5000, 120];

export interface RenderedNote {
  html: string;
  boxes: Box[];
}

markdown.core.ruler.push('fit_the_page', ({ tokens }) => {
  for (const token of tokens) {
    // The page has its own h1.
    if (token.type.startsWith('heading_')) token.tag = token.tag === 'h1' ? 'h2' : 'h3';
    // The content security policy allows no style attribute.
    token.attrs = token.attrs?.filter(([name]) => name !== 'style') ?? null;
    for (const child of token.children ?? []) {
      if (child.type === 'link_open') child.attrSet('rel', 'noopener noreferrer nofollow');
    }
  }
});

/** How many cells the tables would have. A short row is filled in to the width of its heading. */
function cellsIn(text: string): number {
  let [cells, columns] = [0, 0];
  for (const line of text.split('\n')) {
    if (line.trim() === '') columns = 0;
    else if (/^[\s>|:-]+$/.test(line)) columns = Math.max(columns, line.match(/-+/g)?.length ?? 0);
    cells += columns;
  }
  return cells;
}

/** A reference's address is written out at each use. */
function lengthOfLinks(tokens: Token[]): number {
  const values = tokens
    .flatMap(({ children }) => children ?? [])
    .flatMap(({ attrs }) => attrs ?? []);
  return values.reduce((sum, [, value]) => sum + String(value).length, 0);
}

/** Undefined for a text whose markup would be many times its own size, or would leave some of it out. */
export default function renderMarkdown(text: string): RenderedNote | undefined {
  const most = 4000 + 8 * text.length;
  if (cellsIn(text) * '<td></td>'.length > most) return undefined;
  const env = { boxes: [] as Box[] };
  const tokens = markdown.parse(text, env);
  if (lengthOfLinks(tokens) > most || tokens.some(({ level }) => level >= DEEPEST))
    return undefined;
  const html = markdown.renderer.render(tokens, markdown.options, env);
  const forButtons = BUTTON_LENGTH * Math.min(env.boxes.length, MOST_BOXES);
  return html.length > most + forButtons ? undefined : { html, boxes: env.boxes };
}

/** The start of a text on one line, without its Markdown. */
export function markdownExcerpt(text: string): string {
  const blocks = markdown.parse(firstCharacters(text, 300), {}).map(({ children, content }) => {
    const words = children?.map((child) => (child.type.endsWith('break') ? ' ' : child.content));
    return words?.join('') ?? content;
  });
  return excerpt(blocks.filter(Boolean).join(' '));
}

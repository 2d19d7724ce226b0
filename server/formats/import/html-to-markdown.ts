// The HTML of an app's rich-text editor as Markdown.
import { Parser } from 'htmlparser2';

const MARKS = new Map(
  Object.entries({ strong: '**', b: '**', em: '*', i: '*', s: '~~', code: '`' }),
);
const BLOCKS = /^(p|div|h[1-6]|ul|ol|pre|blockquote|table|tr|hr)$/;

export function markdownOf(html: string): string {
  if (!/^\s*<[a-z]/i.test(html)) return html;
  const pieces: string[] = [];
  const links: string[] = [];
  let [depth, isCode] = [0, false];
  function edge(name: string, isStart: boolean): void {
    if (name === 'pre') pieces.push(isStart ? '\n\n```\n' : '\n```\n\n');
    else if (name === 'ul' || name === 'ol') depth += isStart ? 1 : -1;
    else if (!isCode) pieces.push(MARKS.get(name) ?? '');
    if (name === 'pre') isCode = isStart;
    else if (BLOCKS.test(name) && (depth === 0 || (isStart && depth === 1 && /^[uo]l$/.test(name))))
      pieces.push('\n\n');
  }
  new Parser({
    onopentag(
      name,
      { href = '', src, alt = '', 'data-src': source = src, 'data-checked': checked },
    ) {
      edge(name, true);
      if (name === 'br') pieces.push('\n');
      if (name === 'td' || name === 'th') pieces.push(' ');
      if (name === 'li')
        pieces.push(
          `\n${'  '.repeat(Math.min(Math.max(0, depth - 1), 6))}- ${checked ? `[${checked === 'true' ? 'x' : ' '}] ` : ''}`,
        );
      if (/^h\d$/.test(name)) pieces.push(`${'#'.repeat(Number(name[1]))} `);
      if (name === 'img' && source) pieces.push(`[${alt || 'Picture'}](${source})`);
      if (name === 'a' && links.push(href)) pieces.push('[');
    },
    ontext: (text) => void pieces.push(text),
    onclosetag(name) {
      if (name === 'a') pieces.push(`](${links.pop()})`);
      edge(name, false);
    },
  }).end(html);
  return pieces
    .join('')
    .replaceAll(/\n{3,}/g, '\n\n')
    .trim();
}

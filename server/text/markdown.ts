import MarkdownIt from 'markdown-it';

// Raw HTML stays text, and markdown-it refuses script links. A picture becomes a link, because
// loading it would tell another site who reads the todo.
const markdown = new MarkdownIt({ html: false, linkify: true, breaks: true }).disable('image');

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

export function renderMarkdown(text: string): string {
  return markdown.render(text);
}

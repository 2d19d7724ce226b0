import nunjucks from 'nunjucks';

/** A <pre> or <textarea> with its content, any other opening tag, or a line break outside tags. */
const TOKEN =
  /(<(pre|textarea)\b(?:\{[{%][^]*?[}%]\}|[^>])*>)([^]*?<\/\2>)|<[a-z](?:\{[{%][^]*?[}%]\}|[^>])*>|\n */g;

/** A conditional attribute brings its own space, so a line break before one leaves none. */
const onOneLine = (tag: string): string =>
  tag.replaceAll(/\n *(?=[{>])/g, '').replaceAll(/\n */g, ' ');

/** Takes out the indentation, and joins the lines of a tag and those of a sentence. */
export function withoutLayout(source: string): string {
  return source.replaceAll(
    TOKEN,
    (token, tag: string | undefined, _name, content: string, at: number) => {
      if (tag) return onOneLine(tag) + content;
      if (token.startsWith('<')) return onOneLine(token);
      const isInText = /[^>}\n]/.test(source[at - 1] ?? '') && source[at + token.length] !== '\n';
      return isInText ? ' ' : '\n';
    },
  );
}

/** Templates are indented for their readers. That is undone once, before each is compiled. */
export class UnindentingLoader extends nunjucks.FileSystemLoader {
  override getSource(name: string): nunjucks.LoaderSource {
    const source = super.getSource(name);
    return source && { ...source, src: withoutLayout(source.src) };
  }
}

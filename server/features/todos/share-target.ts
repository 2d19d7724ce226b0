import { z } from 'zod';
import { type Fields, parse } from '../../http/input.ts';
import { oneLine } from '../../text/strings.ts';

const TITLE_LENGTH = 200;

const piece = z.string().trim().catch('');
const shared = z.object({ title: piece, text: piece, url: piece });

/** Apps differ in which field has what: on Android a link comes as `text`. The description has all. */
export function sharedAsTodo(query: Fields): { title: string; description: string } {
  const { title, text, url } = parse(shared, query);
  const first = Array.from(oneLine(title || text.split('\n', 1).join() || url));
  const isCut = first.length > TITLE_LENGTH;
  const rest = [isCut && title, text, !text.includes(url) && url].filter(Boolean);
  return {
    title: first.slice(0, TITLE_LENGTH).join('') + (isCut ? '…' : ''),
    description: rest.join('\n\n') || title,
  };
}

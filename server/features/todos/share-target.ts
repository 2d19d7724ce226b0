import { LIMITS } from '../../../entities/todo-values.ts';
import { hint } from '../../http/input.ts';
import { oneLine } from '../../text/strings.ts';

const TITLE_LENGTH = 200;

const piece = hint(LIMITS.description).transform((text) =>
  text?.toWellFormed().replaceAll('\0', '').trim(),
);

export const shareInput = { title: piece, text: piece, url: piece };

/** Apps differ in which field has what: on Android a link comes as `text`. The description has all. */
export function sharedAsTodo({
  title = '',
  text = '',
  url = '',
}: Partial<Record<keyof typeof shareInput, string>>): { title: string; description: string } {
  const first = Array.from(oneLine(title || text.split('\n', 1).join() || url));
  const isCut = first.length > TITLE_LENGTH;
  const rest = [isCut && title, text, !text.includes(url) && url].filter(Boolean);
  return {
    title: first.slice(0, TITLE_LENGTH).join('') + (isCut ? '…' : ''),
    description: rest.join('\n\n') || title,
  };
}

import { invalid } from '../../runtime/errors.ts';
import type { Position } from './sort-orders.ts';

/** The last row of a page. The next page starts after it, whatever was added or deleted since. */
export interface Cursor {
  stage: number;
  position: Position;
}

export function writeCursor({ stage, position }: Cursor): string {
  return Buffer.from(JSON.stringify([stage, ...position])).toString('base64url');
}

function fits(value: unknown, key: string): boolean {
  if (key === 'title_key' || key === 'position')
    return typeof value === 'string' && !value.includes('\0');
  return Number.isInteger(value) && Math.abs(value as number) < (key === 'priority' ? 9 : 2.6e14);
}

/** `keysOf` names the sort keys of a stage, or gives nothing for a stage that the order lacks. */
export function readCursor(text: string, keysOf: (stage: number) => string[] | undefined): Cursor {
  try {
    const [stage, ...position] = JSON.parse(Buffer.from(text, 'base64url').toString());
    const keys = Number.isInteger(stage) ? keysOf(stage) : undefined;
    if (keys?.length === position.length && keys?.every((key, at) => fits(position[at], key))) {
      return { stage, position };
    }
  } catch {
    // Refused below, with the well-formed ones that fit no order.
  }
  throw invalid({ cursor: 'cursor must come from the `next` address of the page before.' });
}

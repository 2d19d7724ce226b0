// Joining two people's changes to one text, line by line, against the version that both began from.
import { hash } from 'node:crypto';
import { diffArrays } from 'diff';

/** Past either of these, a text counts as rewritten whole, and both versions are kept. */
const LIMITS = { maxEditLength: 1000, timeout: 100 };

export const FINGERPRINT_LENGTH = 8;

/** Enough to know a line or a value again. A form carries these in place of the text that it began from. */
export function fingerprint(text: string): string {
  return hash('sha256', text, 'base64url').slice(0, FINGERPRINT_LENGTH);
}

interface Edit {
  /** Which lines of the base are gone. */
  removed: Set<number>;
  /** New lines, by the place in the base of the line that they replace or stand before. */
  added: Map<number, string[]>;
}

function editOf(base: string[], lines: string[]): Edit {
  const changes = diffArrays(base, lines.map(fingerprint), LIMITS) ?? [
    { removed: true, added: false, count: base.length },
    { removed: false, added: true, count: lines.length },
  ];
  const edit: Edit = { removed: new Set(), added: new Map() };
  let [inBase, inLines, replacedFrom] = [0, 0, 0];
  for (const { added, removed, count } of changes) {
    if (removed) {
      for (let at = 0; at < count; at += 1) edit.removed.add(inBase + at);
      inBase += count;
      continue;
    }
    // Each new line takes the place of one that is gone, and any more follow the last of those.
    for (const [at, line] of added ? lines.slice(inLines, inLines + count).entries() : []) {
      const place = Math.min(replacedFrom + at, Math.max(replacedFrom, inBase - 1));
      (edit.added.get(place) ?? edit.added.set(place, []).get(place)!).push(line);
    }
    inLines += count;
    if (!added) inBase += count;
    replacedFrom = inBase;
  }
  return edit;
}

export interface Merged {
  lines: string[];
  /** The lines that both changed, each in their own way. Both ways are in `lines`. */
  clashes: { theirs: string[]; mine: string[] }[];
}

/** `base` holds the fingerprint of each line. Nothing that either has written is left out. */
export function mergeLines(base: string[], theirs: string[], mine: string[]): Merged {
  const known = new Map(theirs.map((line) => [fingerprint(line), line]));
  const [their, my] = [editOf(base, theirs), editOf(base, mine)];
  const [pieces, clashes]: [string[][], Merged['clashes']] = [[], []];
  for (let at = 0; at <= base.length; at += 1) {
    const added = their.added.get(at) ?? [];
    const taken = new Set(added);
    const more = (my.added.get(at) ?? []).filter((line) => !taken.has(line));
    pieces.push(added, more);
    const [isTheirs, isMine] = [their.removed.has(at), my.removed.has(at)];
    if (isTheirs && isMine && added.length > 0 && more.length > 0)
      clashes.push({ theirs: added, mine: more });
    if (at < base.length && !isTheirs && !isMine) pieces.push([known.get(base[at]!)!]);
  }
  return { lines: pieces.flat(), clashes };
}

import { LIMITS } from '../../../../entities/todo-row.ts';
import { readDuePhrase } from '../../../calendar/date-phrases.ts';
import type { Due, Moment } from '../../../calendar/due.ts';
import type { Series } from '../../../calendar/repeat.ts';
import { readRepeatPhrase } from '../../../calendar/repeat-phrases.ts';

export interface Understood {
  title: string;
  labels: string[];
  priority?: number;
  listId?: number;
  due?: Due;
  series?: Series;
}

interface Setting {
  moment: Moment;
  lists: { named(name: string): { id: number } | undefined };
}

const LONGEST_PHRASE = 18;
const label = new RegExp(
  String.raw`^@([\p{L}\p{N}][\p{L}\p{N}\p{M}_/-]{0,${LIMITS.label - 1}})$`,
  'u',
);

/** What the whole of `phrase` adds to what has been found, if it is something of ours. */
function readPhrase(
  phrase: string,
  found: Understood,
  { moment, lists }: Setting,
): Partial<Understood> | undefined {
  if (/^p[1-3]$/i.test(phrase)) return found.priority ? undefined : { priority: Number(phrase[1]) };
  if (/^@\S/.test(phrase)) {
    const name = label.exec(phrase)?.[1];
    return name && found.labels.length < LIMITS.labels
      ? { labels: [name, ...found.labels] }
      : undefined;
  }
  if (phrase.startsWith('#')) {
    const list = lists.named(phrase.slice(1));
    return list && !found.listId ? { listId: list.id } : undefined;
  }
  if (found.due) return undefined;
  const due = readDuePhrase(phrase, moment);
  return due ? { due } : readRepeatPhrase(phrase, moment);
}

// A date after one of these belongs to the sentence: "Notes from Friday", "Plan for tomorrow".
const sentenceWord =
  /^(for|from|of|about|since|until|till|to|last|every|other|the|and|or|before|after|than|is|black|good|easter|cyber)$/i;

function belongsToTitle(phrase: string, before: string, place: number): boolean {
  // "Read USA Today", but "Call Bob today". "Pick a Friday", but "Buy vitamin A tomorrow".
  const isName = place > 1 && /^To(day|night|morrow)$/.test(phrase) && /^\p{Lu}/u.test(before);
  return isName || before === 'a' || sentenceWord.test(before);
}

/**
 * Reads a typed line from its end, for as long as it finds a list, a label, a priority, a date or
 * a repeat. The rest is the title. Nothing in double quotes is read, and a title is always left.
 */
export function readLine(line: string, setting: Setting): Understood {
  const words = [...line.matchAll(/(?:"[^"]{0,500}"|“[^”]{0,500}”|\S)+/g)];
  const found: Understood = { title: '', labels: [] };
  let end = words.length;
  for (let start = Math.max(0, end - LONGEST_PHRASE); start < end; start += 1) {
    const phrase = words
      .slice(start, end)
      .map(([word]) => word)
      .join(' ');
    const part = phrase.length <= 200 && readPhrase(phrase, found, setting);
    if (!part) continue;
    const before = words[start - 1]?.[0];
    if (!before || (part.due && belongsToTitle(phrase, before, start))) break;
    Object.assign(found, part);
    end = start;
    start = Math.max(0, end - LONGEST_PHRASE) - 1;
  }
  const start = line.slice(0, words[end]?.index).trim();
  // What only set the title off from its date goes with the date.
  const title = end < words.length ? start.replace(/(?<=\S)(,| [-–—])$/, '') : start;
  // Quotes around the whole title only said "literal". Any others are part of it.
  found.title = /^(?:"([^"]*\S[^"]*)"|“([^”]*\S[^”]*)”)$/.test(title)
    ? title.slice(1, -1).trim()
    : title;
  return found;
}

// The marks of Obsidian's Tasks plugin, as emoji or as Dataview's fields, and #tags.
import { parseDue } from '../../calendar/due.ts';
import { type Entry, keep, readOrKeep } from '../entries/entry.ts';
import { readInstant } from '../entries/written-dates.ts';

const DATES = new Map(
  Object.entries({
    '📅': 'due',
    '📆': 'due',
    '🗓': 'due',
    '⏳': 'scheduled',
    '⌛': 'scheduled',
    '🛫': 'start',
    '➕': 'created',
    '✅': 'completion',
    '❌': 'cancelled',
  }),
);
const RANKS = new Map(
  Object.entries({
    '🔺': 1,
    '⏫': 1,
    '🔼': 2,
    '🔽': 3,
    '⏬': 3,
    highest: 1,
    high: 1,
    medium: 2,
    low: 3,
    lowest: 3,
  }),
);
const OTHERS = new Map(
  Object.entries({ '🔁': 'repeat', '🆔': 'id', '⛔': 'dependsOn', '🏁': 'onCompletion' }),
);

/** What Ticklist's own export must write in another way, where it is only part of a title. */
export const MARKS = new RegExp(
  [...DATES.keys(), ...OTHERS.keys(), ...RANKS.keys()].filter((mark) => !/\w/.test(mark)).join('|'),
  'gu',
);

const EMOJI = new RegExp(
  String.raw`(${[...DATES.keys()].join('|')})\uFE0F? ?(\d{4}-\d\d-\d\d)|(🔁)\uFE0F? ?(every[\w ,!]{1,200})|(🆔|⛔|🏁)\uFE0F? ?([\w,-]{1,200})|(🔺|⏫|🔼|🔽|⏬)\uFE0F?`,
  'giu',
);
const DATAVIEW =
  /(?<!\\)[[(](due|scheduled|start|created|completion|cancelled|repeat|priority|id|dependsOn):: ?([^\][()]{1,200})[\])]/g;
/** Not all digits: #12 is an issue's number. */
const TAG = /^#(?!\d+$)[\p{L}\p{N}_/-]+$/u;

function applyMarks(entry: Entry, marks: Map<string, string>, zone: string): void {
  const take = (name: string): string | undefined =>
    [marks.get(name), marks.delete(name)][0] as string | undefined;
  entry.due ??= readOrKeep(entry, 'Due', take('due') ?? take('scheduled'), (text) =>
    parseDue(text, zone),
  );
  entry.createdAt = readOrKeep(entry, 'Created', take('created'), (text) =>
    readInstant(text, zone),
  );
  entry.completedAt = readOrKeep(
    entry,
    'Done',
    entry.done ? (take('completion') ?? take('cancelled')) : undefined,
    (text) => readInstant(text, zone),
  );
  entry.priority ??= readOrKeep(entry, 'Priority', take('priority'), (text) => RANKS.get(text));
  const repeat = take('repeat');
  if (repeat)
    Object.assign(entry, {
      repeat: repeat.replace(/ when done$/i, ''),
      repeatFrom: /when done$/i.test(repeat) ? 'completion' : 'due',
    });
  for (const [name, value] of marks) keep(entry, name, value);
}

export function readMarks(entry: Entry, zone: string): void {
  const marks = new Map<string, string>();
  function note(name: string, value: string): string {
    if (marks.has(name)) keep(entry, name, value);
    else marks.set(name, value.trim());
    return ' ';
  }
  const text = entry.title
    .replaceAll(EMOJI, (_all, ...parts: (string | undefined)[]) => {
      const [sign = '', value = sign] = parts.slice(0, 7).filter(Boolean);
      return note(DATES.get(sign) ?? OTHERS.get(sign) ?? 'priority', value);
    })
    .replaceAll(DATAVIEW, (_all, name: string, value: string) => note(name, value));
  if (marks.size > 0) applyMarks(entry, marks, zone);
  else if (!text.includes('#')) return;
  const words = text.split(' ').filter(Boolean);
  // A link to this line, which means nothing outside the vault.
  if (/^\^[a-z\d-]{4,}$/i.test(words.at(-1) ?? '')) words.pop();
  const tags = words.filter((word) => TAG.test(word));
  if (tags.length > 0) entry.labels = [...tags.map((tag) => tag.slice(1)), ...(entry.labels ?? [])];
  // A tag inside the sentence is one of its words.
  const isWord = (word: string): boolean => !TAG.test(word);
  entry.title = (
    words.some(isWord)
      ? words.slice(words.findIndex(isWord), words.findLastIndex(isWord) + 1)
      : words
  ).join(' ');
}

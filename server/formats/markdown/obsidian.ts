// The marks of Obsidian's Tasks plugin, as emoji or as Dataview's fields, and #tags.
import { parseDue } from '../../calendar/due.ts';
import { type ImportedTodo, keepAsNote, readOrKeep } from '../import/imported-todo.ts';
import { readInstant } from '../import/parse-date.ts';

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

/** Ticklist's own export escapes these emoji in a title, so that they are not read back as marks. */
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
/** A tag is not all digits, because #12 is an issue's number. */
const TAG = /^#(?!\d+$)[\p{L}\p{N}_/-]+$/u;

function applyMarks(todo: ImportedTodo, marks: Map<string, string>, zone: string): void {
  const take = (name: string): string | undefined =>
    [marks.get(name), marks.delete(name)][0] as string | undefined;
  todo.due ??= readOrKeep(todo, 'Due', take('due') ?? take('scheduled'), (text) =>
    parseDue(text, zone),
  );
  todo.start ??= readOrKeep(todo, 'Start', take('start'), (text) => parseDue(text, zone));
  todo.createdAt = readOrKeep(todo, 'Created', take('created'), (text) => readInstant(text, zone));
  todo.completedAt = readOrKeep(
    todo,
    'Done',
    todo.done ? (take('completion') ?? take('cancelled')) : undefined,
    (text) => readInstant(text, zone),
  );
  todo.priority ??= readOrKeep(todo, 'Priority', take('priority'), (text) => RANKS.get(text));
  const repeat = take('repeat');
  if (repeat)
    Object.assign(todo, {
      repeat: repeat.replace(/ when done$/i, ''),
      repeatFrom: /when done$/i.test(repeat) ? 'completion' : 'due',
    });
  for (const [name, value] of marks) keepAsNote(todo, name, value);
}

export function readMarks(todo: ImportedTodo, zone: string): void {
  const marks = new Map<string, string>();
  function note(name: string, value: string): string {
    if (marks.has(name)) keepAsNote(todo, name, value);
    else marks.set(name, value.trim());
    return ' ';
  }
  const text = todo.title
    .replaceAll(EMOJI, (_all, ...parts: (string | undefined)[]) => {
      const [sign = '', value = sign] = parts.slice(0, 7).filter(Boolean);
      return note(DATES.get(sign) ?? OTHERS.get(sign) ?? 'priority', value);
    })
    .replaceAll(DATAVIEW, (_all, name: string, value: string) => note(name, value));
  if (marks.size > 0) applyMarks(todo, marks, zone);
  else if (!text.includes('#')) return;
  const words = text.split(' ').filter(Boolean);
  // A block id such as ^a1b2 means nothing outside the vault.
  if (/^\^[a-z\d-]{4,}$/i.test(words.at(-1) ?? '')) words.pop();
  const tags = words.filter((word) => TAG.test(word));
  if (tags.length > 0) todo.labels = [...tags.map((tag) => tag.slice(1)), ...(todo.labels ?? [])];
  // A tag inside the sentence also stays in the title.
  const isWord = (word: string): boolean => !TAG.test(word);
  todo.title = (
    words.some(isWord)
      ? words.slice(words.findIndex(isWord), words.findLastIndex(isWord) + 1)
      : words
  ).join(' ');
}

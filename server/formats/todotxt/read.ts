import {
  type ImportContext,
  type ImportedTodo,
  keepAsNote,
  readOrKeep,
} from '../import/imported-todo.ts';
import { linesOf } from '../import/indented-lines.ts';
import { readInstant, readWrittenDate } from '../import/parse-date.ts';
import { intervalInWords } from '../import/repeat-intervals.ts';

const day = String.raw`(\d{4}-\d\d-\d\d) +`;
const start = new RegExp(
  String.raw`^(?:(x) +(?:\(([A-Z])\) +)?(?:${day})?)?(?:\(([A-Z])\) +)?(?:${day})?`,
);
// "+1" and "@5:30" are no tags.
const tag = /^[+@](?:%[2-7]|(?![\d.,:;!?)'"%+-]*$))/;
const decoded = (name: string): string => name.replaceAll(/%[2-7][\dA-F]/g, decodeURIComponent);

const OWN_MARK = /^(\([A-Z]\)|x \d{4}-\d\d-\d\d)\s|\sdue:\d|\st:\d{4}-\d\d-/m;
const DATED = /^\d{4}-\d\d-\d\d\s/;

const firstLines = (text: string): string[] =>
  text
    .slice(0, 20_000)
    .split('\n')
    .filter((line) => /\S/.test(line));

/** Whether most lines have its own marks, so that a stray box does not make the file Markdown. */
export function isMostlyTodoTxt(text: string): boolean {
  const lines = firstLines(text);
  const own = lines.filter(
    (line) =>
      /^[\p{L}\d(]/u.test(line) &&
      !/^\d+[.)] /.test(line) &&
      (OWN_MARK.test(line) || DATED.test(line)),
  );
  return own.length > (lines.length * 2) / 3;
}

/**
 * One priority or due date is enough, unless more lines are indented, as todo.txt never is. An "x",
 * an "@word" or a date can turn up in any list, so it takes several.
 */
export function looksLikeTodoTxt(text: string): boolean {
  const lines = firstLines(text);
  const count = (...patterns: RegExp[]): number =>
    lines.filter((line) => patterns.some((pattern) => pattern.test(line))).length;
  if (OWN_MARK.test(text) && count(OWN_MARK) >= count(/^[ \t]/)) return true;
  return count(OWN_MARK, DATED, /^x | [+@]\p{L}/u) > lines.length / 3;
}

/** `rec:+1w` counts from the due date, and `rec:1w` from completion. */
function readRepeat(todo: ImportedTodo, text: string): void {
  const [, strict, count, unit = ''] = /^(\+?)(\d*)([dwmyb])$/.exec(text) ?? [];
  todo.repeatFrom = strict ? 'due' : 'completion';
  if (unit === 'b' && Number(count || 1) === 1) todo.repeat = 'every weekday';
  else todo.repeat = intervalInWords(count, unit) ?? text;
}

function readLine(
  line: number,
  text: string,
  { moment: { zone }, dateOrder }: ImportContext,
): ImportedTodo {
  const [head = '', done, early, completed, late, created] = start.exec(text) ?? [];
  const todo: ImportedTodo = {
    line,
    title: '',
    done: Boolean(done),
    labels: [],
    datesAsWritten: [created, completed].join(),
  };
  let letter = early ?? late;
  const keys: Record<string, (value: string) => unknown> = {
    due: (value) =>
      (todo.due = readOrKeep(todo, 'Due', value, () => readWrittenDate(value, zone, dateOrder))),
    rec: (value) => readRepeat(todo, value),
    pri: (value) => (letter = value),
    t: (value) =>
      (todo.start = readOrKeep(todo, 'Start', value, () =>
        readWrittenDate(value, zone, dateOrder),
      )),
    id: (value) => (todo.key = value),
    section: (value) => (todo.section = decoded(value)),
    p: (value) => (todo.parent = value),
  };
  const words = text
    .slice(head.length)
    .split(' ')
    .filter((word) => {
      const [, key = '', value = ''] = /^(due|rec|pri|t|id|p|section):(\S+)$/.exec(word) ?? [];
      keys[key]?.(value);
      return !key;
    });
  for (const word of words.filter((word) => tag.test(word))) {
    const name = decoded(word.slice(1).replace(/[.,;:!?)'"]{1,5}$/, ''));
    if (word.startsWith('+') && !todo.list) todo.list = name;
    else todo.labels?.push(name);
  }
  // A tag inside the sentence is one of its words, so only those at the end leave the title.
  const end =
    words.findLastIndex((word) => word && !(tag.test(word) && /[^.,;:!?)'"]$/.test(word))) + 1;
  todo.title = words.slice(0, end || undefined).join(' ');
  todo.createdAt = readOrKeep(todo, 'Created', created, (date) => readInstant(date, zone));
  todo.completedAt = readOrKeep(todo, 'Completed', completed, (date) => readInstant(date, zone));
  if (letter) todo.priority = 'AB'.indexOf(letter) + 1 || 3;
  if (letter && !/^[ABC]$/.test(letter)) keepAsNote(todo, 'Priority', letter);
  return todo;
}

export function* readTodoTxt(text: string, context: ImportContext): Generator<ImportedTodo> {
  for (const [line, content] of linesOf(text))
    yield readLine(line, content.replaceAll(/\s/g, ' ').trim(), context);
}

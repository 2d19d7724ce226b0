import { LIST_NAME_LENGTH } from '../../../entities/list.ts';
import { LIMITS } from '../../../entities/todo-values.ts';
import { dueOn, formatDue, type Moment } from '../../calendar/due.ts';
import { BadRepeat } from '../../calendar/repeat-rule.ts';
import { checkSeries, firstDue, type Series } from '../../calendar/repeat.ts';
import { readRepeat } from '../../phrases/parse.ts';
import {
  characterCount,
  counted,
  firstCharacters,
  oneLine,
  quoted,
  withoutCommas,
} from '../../text/strings.ts';
import { type Entry, keep, type Warning } from './entry.ts';
import type { Family } from './nesting.ts';
import { badFile } from './refusals.ts';

/** A family that fits a todo's fields and limits, with what did not fit moved to descriptions. */
export interface Fitted extends Family {
  warnings: Warning[];
}

const storable = (text: string): string => text.toWellFormed().replaceAll('\0', '\ufffd');

/** One line of at most `length` characters. The entry keeps the whole of a longer one. */
function fitLine(entry: Entry, name: string, text: string, length: number): string {
  const whole = oneLine(storable(text));
  const start = firstCharacters(whole, length);
  if (start !== whole) keep(entry, name, whole);
  return start.trim();
}

export function fitListName(name: string, entry: Entry = { line: 0, title: '' }): string {
  return fitLine(entry, 'Whole list name', name, LIST_NAME_LENGTH);
}

function fitTitle(entry: Entry): void {
  entry.title = fitLine(entry, 'Whole title', entry.title, LIMITS.title) || 'Untitled';
}

function fitLabels(entry: Entry): void {
  const given = entry.labels?.map((label) =>
    fitLine(entry, 'Whole label', withoutCommas(label), LIMITS.label),
  );
  const labels = [...new Set(given)].filter(Boolean);
  keep(entry, 'More labels', labels.splice(LIMITS.labels).join(', '));
  entry.labels = labels;
}

function fitRepeat(entry: Entry, moment: Moment, checked: Set<string>): Series | null {
  if (!entry.repeat) return null;
  try {
    const {
      rule,
      time = null,
      firstDay,
      from = entry.repeatFrom ?? 'due',
    } = readRepeat(entry.repeat.slice(0, 1000), moment);
    const day = entry.due?.day ?? firstDay ?? firstDue(rule, time, moment).day;
    const due = entry.due?.time ? entry.due : dueOn(day, time, moment.zone);
    const series = { rule, from, start: entry.repeatStart ?? due.day, movedFrom: entry.movedFrom };
    // Checking a series costs more than all the rest of a todo, and many share one.
    if (!checked.has(rule + series.start)) checkSeries(series, due, moment.zone);
    checked.add(rule + series.start);
    entry.due = due;
    return series;
  } catch (error) {
    if (!(error instanceof BadRepeat)) throw error;
    keep(entry, 'Repeat', entry.repeat);
    return null;
  }
}

/** Enough for alarms and small attachments. */
const MOST_FOREIGN = 200_000;

function isShallow(value: unknown, depth = 12): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return depth > 0 && Object.values(value).every((inner) => isShallow(inner, depth - 1));
}

function dropForeign(entry: Entry, warnings: Warning[]): void {
  entry.foreign = undefined;
  warnings.push({
    line: entry.line,
    message: `${quoted(entry.title)}: its other iCalendar properties, such as attachments, are too large to keep.`,
  });
}

export function dropIfTooDeep(entry: Entry, warnings: Warning[]): void {
  if (entry.foreign && !isShallow(entry.foreign)) dropForeign(entry, warnings);
}

/** What a family keeps for export is written out again in one step, and so is limited. */
function fitForeign(entries: Entry[], warnings: Warning[]): void {
  let room = MOST_FOREIGN;
  for (const entry of entries.filter(({ foreign }) => foreign)) {
    const size = JSON.stringify(entry.foreign).length;
    if (size <= room) room -= size;
    else dropForeign(entry, warnings);
  }
}

/** A line of a checklist, with all that the subtodo had. */
function asNote(
  { title, done, description, due, repeat, priority, labels, extras = [] }: Entry,
  zone: string,
): string {
  const facts = [
    due && formatDue(due, zone),
    repeat,
    priority && `p${priority}`,
    labels?.join(' '),
    description,
  ];
  const said = [...facts, ...extras.map((pair) => pair.join(': '))].filter(Boolean).join('; ');
  return `\n- [${done ? 'x' : ' '}] ${title}${said && ` (${said})`}`;
}

function fitDescription(entry: Entry, warnings: Warning[]): void {
  const own = entry.description ?? '';
  // A file that has been through Ticklist before may have these in its description already.
  const extras = entry.extras?.filter(([name, value]) => !own.includes(`${name}: ${value}`)) ?? [];
  const paragraphs = [...(/\S/.test(own) ? [own] : []), ...extras.map((pair) => pair.join(': '))];
  if (extras.length > 0) {
    const names = [...new Set(extras.map(([name]) => name))].slice(0, 10).join(', ');
    warnings.push({
      line: entry.line,
      message: `${quoted(entry.title)}: kept in its description, as it fits no field: ${names}.`,
    });
  }
  entry.description = storable(paragraphs.join('\n\n')).replaceAll(/\r\n?/g, '\n');
  if (characterCount(entry.description) > LIMITS.description) {
    throw badFile(
      `The notes of the todo on line ${entry.line} are longer than ${counted(LIMITS.description, 'character')}. Shorten them.`,
    );
  }
}

function checkSize(entries: Entry[]): void {
  const sizeOf = ({ description = '', labels }: Entry): number =>
    description.length + JSON.stringify(labels).length;
  if (entries.reduce((sum, entry) => sum + sizeOf(entry), 0) <= LIMITS.familyText) return;
  throw badFile(
    `The todo on line ${entries[0]?.line} and its subtodos have more than ${counted(LIMITS.familyText, 'character')} of notes and labels. Split it.`,
  );
}

export function fit({ head, steps }: Family, moment: Moment, checkedRules: Set<string>): Fitted {
  const surplus = steps.splice(LIMITS.subTodos);
  const [entries, warnings]: [Entry[], Warning[]] = [[head, ...steps], []];
  for (const step of steps) if (step.list !== head.list) keep(step, 'List', step.list);
  for (const entry of entries) {
    fitTitle(entry);
    fitLabels(entry);
  }
  head.list = fitListName(head.list ?? '', head);
  head.section = fitLine(head, 'Whole section name', head.section ?? '', LIST_NAME_LENGTH);
  keep(head, 'More subtodos', surplus.map((step) => asNote(step, moment.zone)).join(''));
  for (const entry of entries) entry.series = fitRepeat(entry, moment, checkedRules);
  fitForeign(entries, warnings);
  for (const entry of entries) fitDescription(entry, warnings);
  checkSize(entries);
  return { head, steps, warnings };
}

import { LIST_NAME_LENGTH } from '../../../entities/list.ts';
import { LIMITS } from '../../../entities/todo-row.ts';
import { dueOn, formatDue, type Moment } from '../../calendar/due.ts';
import { checkSeries, firstDue, type Series } from '../../calendar/repeat.ts';
import { BadRepeat } from '../../calendar/repeat-rule.ts';
import { readRepeat } from '../../phrases/reading.ts';
import { characterCount, counted, firstCharacters, oneLine, quoted } from '../../text/phrases.ts';
import { badFile, type Entry, keep, type Warning } from './entry.ts';
import type { Family } from './nesting.ts';

/** A family that fits a todo's fields and limits, with what did not fit moved to its description. */
export interface Fitted extends Family {
  series: Series | null;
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
    fitLine(entry, 'Whole label', label.replaceAll(/, ?/g, ' '), LIMITS.label),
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

/** What a family keeps for export is written out again in one step, and so is limited. */
function fitForeign(entries: Entry[], warnings: Warning[]): void {
  let room = MOST_FOREIGN;
  for (const entry of entries.filter(({ foreign }) => foreign)) {
    const size = isShallow(entry.foreign) ? JSON.stringify(entry.foreign).length : Infinity;
    if (size <= room) {
      room -= size;
      continue;
    }
    entry.foreign = undefined;
    warnings.push({
      line: entry.line,
      message: `${quoted(entry.title)}: its other iCalendar properties, such as attachments, are too large to keep.`,
    });
  }
}

/** A subtodo is a title and a tick. */
function fitStep(step: Entry, head: Entry, zone: string): void {
  fitTitle(step);
  keep(step, 'Notes', step.description);
  keep(step, 'Due', step.due && formatDue(step.due, zone));
  keep(step, 'Repeat', step.repeat);
  keep(step, 'Priority', step.priority?.toString());
  keep(
    step,
    'Labels',
    step.labels
      ?.map((label) => label.trim())
      .filter(Boolean)
      .join(', '),
  );
  if (step.list !== head.list) keep(step, 'List', step.list);
}

export function fit({ head, steps }: Family, moment: Moment, checkedRules: Set<string>): Fitted {
  for (const step of steps) fitStep(step, head, moment.zone);
  const surplus = steps
    .slice(LIMITS.subTodos)
    .map(({ title, done }) => `\n- [${done ? 'x' : ' '}] ${title}`);
  fitTitle(head);
  fitLabels(head);
  head.list = fitListName(head.list ?? '', head);
  keep(head, 'More subtodos', surplus.join(''));
  const series = fitRepeat(head, moment, checkedRules);
  const own = head.description ?? '';
  const paragraphs = /\S/.test(own) ? [own] : [];
  const warnings: Warning[] = [];
  fitForeign([head, ...steps], warnings);
  for (const entry of [head, ...steps]) {
    // A file that has been through Ticklist before may have these in its description already.
    const extras =
      entry.extras?.filter(([name, value]) => !own.includes(`${name}: ${value}`)) ?? [];
    if (extras.length === 0) continue;
    if (entry !== head) paragraphs.push(`Subtodo “${entry.title}”`);
    for (const [name, value] of extras) paragraphs.push(`${name}: ${value}`);
    const names = [...new Set(extras.map(([name]) => name))].slice(0, 10).join(', ');
    const place = entry === head ? 'its description' : `the description of ${quoted(head.title)}`;
    warnings.push({
      line: entry.line,
      message: `${quoted(entry.title)}: kept in ${place}, as it fits no field: ${names}.`,
    });
  }
  head.description = storable(paragraphs.join('\n\n')).replaceAll(/\r\n?/g, '\n');
  if (characterCount(head.description) > LIMITS.description) {
    throw badFile(
      `The notes of the todo on line ${head.line} are longer than ${counted(LIMITS.description, 'character')}. Shorten them.`,
    );
  }
  return { head, steps: steps.slice(0, LIMITS.subTodos), series, warnings };
}

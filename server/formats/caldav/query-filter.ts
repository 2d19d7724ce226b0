// The filter of a calendar-query: RFC 4791, section 9.7.
import { addDays, DAY_MS } from '../../calendar/days.ts';
import { dueOn, startOfDue } from '../../calendar/due.ts';
import { splitRule } from '../../calendar/repeat-rule.ts';
import { dayFollowing, hasEnded } from '../../calendar/repeat.ts';
import { dayIn } from '../../calendar/zones.ts';
import { normalise } from '../../text/normalise.ts';
import { durationOf, instantAt } from './date-lines.ts';
import { PreconditionError } from './errors.ts';
import {
  type Component,
  type Line,
  line,
  lineNamed,
  parameterOf,
  parseComponent,
  unescaped,
} from './ical-lines.ts';
import type { TaskFields } from './task-fields.ts';
import { childOf, childrenOf, type XmlNode } from './xml.ts';

const MOST_TESTS = 50;

const collations = new Map<string, (text: string) => string>([
  ['i;octet', (text) => text],
  ['i;ascii-casemap', (text) => text.replaceAll(/[A-Z]+/g, (run) => run.toLowerCase())],
  ['i;unicode-casemap', (text) => normalise(text, 'NFKD').toLowerCase()],
]);

export const COLLATIONS = [...collations.keys()];

interface Subject {
  fields: TaskFields;
  zone: string;
}

type Range = [start: number, end: number];

const badFilter = (why: string): PreconditionError =>
  new PreconditionError(403, 'c:valid-filter', why);
const nameOf = ({ attributes }: XmlNode): string => attributes.name?.toUpperCase() ?? '';
const collationOf = ({ attributes }: XmlNode): ((text: string) => string) | undefined =>
  collations.get(attributes.collation ?? 'i;ascii-casemap');

function rangeOf({ attributes }: XmlNode): Range {
  const [start = -Infinity, end = Infinity] = [attributes.start, attributes.end].map((value) =>
    value === undefined ? undefined : (instantAt(line('', value), 'UTC') ?? NaN),
  );
  if (!(start < end))
    throw badFilter('A time-range has times such as 20310312T090000Z, and starts before it ends.');
  return [start, end];
}

/** Checks a filter, and gives the number of its tests. */
function check(node: XmlNode): number {
  if (node.name.endsWith('-filter') && !nameOf(node)) throw badFilter('A filter needs a name.');
  if (node.name === 'c:time-range') rangeOf(node);
  if (node.name === 'c:text-match' && !collationOf(node))
    throw new PreconditionError(
      403,
      'c:supported-collation',
      `Use one of ${COLLATIONS.join(', ')}.`,
    );
  return node.children.reduce((sum, child) => sum + check(child), 1);
}

function hasText(filter: XmlNode, text: string): boolean {
  return childrenOf(filter, 'c:text-match').every((test) => {
    const folded = collationOf(test)!;
    return (
      folded(text).includes(folded(test.text)) !== (test.attributes['negate-condition'] === 'yes')
    );
  });
}

/** Follows the table of section 9.9, for a task that is `later` milliseconds after its own dates. */
function overlaps(task: Component, [from, to]: Range, zone: string, later = 0): boolean {
  const [start, end] = [from - later, to - later];
  const [begins, due, completed, created] = ['DTSTART', 'DUE', 'COMPLETED', 'CREATED'].map((name) =>
    instantAt(lineNamed(task, name), zone),
  );
  const length = durationOf(lineNamed(task, 'DURATION')?.value);
  if (begins !== undefined) {
    if (length !== undefined)
      return start <= begins + length && (end > begins || end >= begins + length);
    if (due !== undefined) return (start < due || start <= begins) && (end > begins || end >= due);
    return start <= begins && end > begins;
  }
  if (due !== undefined) return start < due && end >= due;
  if (completed === undefined) return end > (created ?? -Infinity);
  return (
    start <= Math.max(created ?? completed, completed) &&
    end >= Math.min(created ?? completed, completed)
  );
}

/** The distances from this occurrence to those that may be the first in a range. */
function occurrenceOffsets(
  { fields: { rule, due, completedAt }, zone }: Subject,
  [start]: Range,
): number[] {
  if (!rule || !due || completedAt !== null || start === -Infinity) return [0];
  const [found, own] = [[0], startOfDue(due, zone)];
  let day: string | undefined =
    start < own + 2 * DAY_MS ? due.day : addDays(dayIn(start, zone), -2);
  while (found.length < 5 && (day = dayFollowing({ rule, from: 'due', start: due.day }, day!))) {
    const next = dueOn(day, due.time, due.zone);
    if (hasEnded(splitRule(rule), next, zone)) break;
    found.push(startOfDue(next, zone) - own);
  }
  return found;
}

function ringsIn(alarm: Component, task: Component, [start, end]: Range, zone: string): boolean {
  const trigger = lineNamed(alarm, 'TRIGGER');
  const offset = durationOf(trigger?.value);
  const anchor =
    trigger && /^end$/i.test(parameterOf(trigger, 'RELATED') ?? '') ? 'DUE' : 'DTSTART';
  const at =
    (instantAt(offset === undefined ? trigger : lineNamed(task, anchor), zone) ?? NaN) +
    (offset ?? 0);
  return start <= at && at < end;
}

function lineMatches(filter: XmlNode, found: Line, zone: string): boolean {
  const isInRange = ([start, end]: Range, at = instantAt(found, zone) ?? NaN): boolean =>
    start <= at && at < end;
  return (
    hasText(filter, unescaped(found.value)) &&
    childrenOf(filter, 'c:time-range').every((range) => isInRange(rangeOf(range))) &&
    childrenOf(filter, 'c:param-filter').every((test) => {
      const value = parameterOf(found, nameOf(test));
      return someMatch(test, value === undefined ? [] : [value], (text) => hasText(test, text));
    })
  );
}

function someMatch<Item>(
  filter: XmlNode,
  items: Item[],
  matches: (item: Item) => boolean,
): boolean {
  return childOf(filter, 'c:is-not-defined') ? items.length === 0 : items.some(matches);
}

function componentMatches(filter: XmlNode, outer: Component, subject: Subject): boolean {
  const { zone } = subject;
  const named = <Item extends { name: string }>(items: Item[], test: XmlNode): Item[] =>
    items.filter(({ name }) => name === nameOf(test));
  const isInRange = (part: Component, range: Range): boolean =>
    part.name === 'VALARM'
      ? ringsIn(part, outer, range, zone)
      : occurrenceOffsets(subject, range).some((later) => overlaps(part, range, zone, later));
  return someMatch(filter, named(outer.components, filter), (part) =>
    filter.children.every((test) => {
      if (test.name === 'c:comp-filter') return componentMatches(test, part, subject);
      if (test.name === 'c:time-range') return isInRange(part, rangeOf(test));
      return (
        test.name !== 'c:prop-filter' ||
        someMatch(test, named(part.lines, test), (found) => lineMatches(test, found, zone))
      );
    }),
  );
}

/** Checks a query's filter, and gives the test that it stands for. */
export function testFor(
  query: XmlNode,
  zone: string,
): (resource: { text: string; fields: TaskFields }) => boolean {
  const [filter, another] = childrenOf(childOf(query, 'c:filter'), 'c:comp-filter');
  if (!filter || another || nameOf(filter) !== 'VCALENDAR')
    throw badFilter('A filter starts with one comp-filter, for VCALENDAR.');
  const tests = check(filter);
  if (tests > MOST_TESTS)
    throw new PreconditionError(
      403,
      'c:supported-filter',
      `A filter has at most ${MOST_TESTS} tests.`,
    );
  const [inner] = filter.children;
  if (tests <= 2 && (!inner || (inner.name === 'c:comp-filter' && nameOf(inner) === 'VTODO')))
    return () => true;
  return ({ text, fields }) =>
    componentMatches(
      filter,
      { name: '', lines: [], components: [parseComponent(text)] },
      { fields, zone },
    );
}

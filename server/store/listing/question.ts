// From what is asked to what is read: the filter tree, and the bounds that it sets for any index.
import { STATUSES, type Status } from '../../../entities/todo-values.ts';
import { addDays } from '../../calendar/days.ts';
import type { Moment } from '../../calendar/due.ts';
import type { Reader } from '../../database/database.ts';
import { queryWords } from '../../text/search-words.ts';
import { idsOf, type MyLists } from '../lists.ts';
import { type Assignees, assigneesFor } from './assignees.ts';
import { allOf, anyOf, type Condition, leavesOf, not, partsOf } from './condition.ts';
import { ANY_DUE, dayNumbers, dueRanges, type DueRanges, hullOf, overlapOf } from './due-ranges.ts';
import { type Filter, tiersOf } from './filter.ts';
import { waiting } from './filter-terms.ts';
import { readFilter } from './filter-text.ts';
import { Names } from './names.ts';

export interface Question {
  /** In the user's order. */
  listIds: number[];
  statuses: readonly Status[];
  tiers: number[];
  /** No todo outside these passes. */
  ranges: DueRanges;
  assignees: Assignees;
  /** What each todo must pass besides its list and its status. */
  parts: Condition[];
  /** The one of those that says what Today or Upcoming shows. Their own order has it in its indexes. */
  agenda: Condition | undefined;
  /** How many todos those lists have. */
  size: number;
}

function agendaOf({ due, withStarts }: Filter, moment: Moment): Condition | undefined {
  if (!withStarts || (due !== 'soFar' && due !== 'upcoming')) return undefined;
  const span =
    due === 'soFar' ? dayNumbers(null, moment.today) : dayNumbers(addDays(moment.today, 1), null);
  return anyOf({ is: 'due', ranges: dueRanges(due, moment) }, { is: 'start', span });
}

function conditionsOf(filter: Filter, lists: MyLists, moment: Moment): Condition[] {
  const { status, sectionId, label, priority, due, assigneeId, whose, q, started } = filter;
  const [words, mine] = [queryWords(q ?? ''), assigneesFor(whose, lists)];
  const assignee = assigneeId === 'me' ? lists.userId : assigneeId === 'none' ? null : assigneeId;
  // A todo that is done is not overdue.
  const only = status ?? (due === 'overdue' ? 'incomplete' : undefined);
  const conditions: (Condition | false | '' | undefined)[] = [
    only && { is: 'status', status: only },
    sectionId !== undefined && { is: 'section', ids: [sectionId] },
    priority !== undefined && { is: 'priority', priority },
    due && !agendaOf(filter, moment) && { is: 'due', ranges: dueRanges(due, moment) },
    assignee !== undefined && { is: 'assignee', ids: [assignee] },
    mine && { is: 'assignee', ids: mine },
    started !== undefined && (started ? not(waiting(moment)) : waiting(moment)),
    filter.hidesWaiting && not(allOf({ is: 'status', status: 'incomplete' }, waiting(moment))),
    label && { is: 'label', name: label },
    q && (words.length > 0 ? { is: 'words', words } : anyOf()),
  ];
  return conditions.filter((each) => typeof each === 'object');
}

function rangesOf(condition: Condition): DueRanges {
  if (condition.is === 'all') return condition.of.map(rangesOf).reduce(overlapOf, ANY_DUE);
  if (condition.is === 'any') return condition.of.map(rangesOf).reduce(hullOf, {});
  return condition.is === 'due' ? condition.ranges : ANY_DUE;
}

/** Whether a todo can pass, given only the conditions that `test` knows the answer to. */
function mayPass(
  condition: Condition,
  test: (leaf: Condition) => boolean | undefined,
  wanted = true,
): boolean {
  if (condition.is === 'not') return mayPass(condition.of, test, !wanted);
  if (!('of' in condition)) return (test(condition) ?? wanted) === wanted;
  const each = (part: Condition): boolean => mayPass(part, test, wanted);
  return (condition.is === 'all') === wanted ? condition.of.every(each) : condition.of.some(each);
}

/** Throws a 400 for a mistake in the filter's text, and a 404 for a list that is not the user's. */
export async function questionOf(
  db: Reader,
  lists: MyLists,
  asked: Filter,
  moment: Moment,
  names = new Names(db, lists),
): Promise<Question> {
  const written = asked.filter
    ? (await readFilter(asked.filter, names, moment)).condition
    : undefined;
  const leaves = written ? leavesOf(written) : [];
  const isOpenOnly = written && !asked.trashed && !leaves.some(({ is }) => is === 'status');
  const filter: Filter =
    isOpenOnly && !asked.status ? { ...asked, status: 'incomplete', hidesUnderDone: true } : asked;
  const agenda = agendaOf(filter, moment);
  const parts = [
    ...conditionsOf(filter, lists, moment),
    ...(agenda ? [agenda] : []),
    ...(written ? partsOf(written) : []),
  ];
  const whole = allOf(...parts);
  const named = new Set(
    leaves.flatMap((leaf) => (leaf.is === 'list' && leaf.ids.length === 1 ? leaf.ids : [])),
  );
  const reachesArchive = filter.q ?? filter.withArchived;
  const reached =
    filter.listId === undefined
      ? lists.all.filter(({ id, archivedAt }) => !archivedAt || reachesArchive || named.has(id))
      : [lists.toRead(filter.listId)];
  const read = written
    ? reached.filter(({ id }) =>
        mayPass(written, (leaf) => (leaf.is === 'list' ? leaf.ids.includes(id) : undefined)),
      )
    : reached;
  const people = parts.flatMap((part) => (part.is === 'assignee' ? [part.ids] : []));
  return {
    listIds: idsOf(read),
    statuses: STATUSES.filter((status) =>
      mayPass(whole, (leaf) => (leaf.is === 'status' ? leaf.status === status : undefined)),
    ),
    tiers: tiersOf(filter),
    ranges: rangesOf(whole),
    assignees: people[0]?.filter((id) => people.every((ids) => ids.includes(id))),
    parts: parts.filter(({ is }) => is !== 'list' && is !== 'status'),
    agenda,
    size: read.reduce((sum, { open, done }) => sum + open + done, 0),
  };
}

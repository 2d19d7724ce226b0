// The filter bar of a page of todos, and the chips for what is chosen in it.
import type { Fields } from '../../http/input.ts';
import { withQuery } from '../../http/urls.ts';
import type { Filter } from '../../store/listing/filter.ts';
import type { Display } from '../../store/listing/preferences.ts';
import { firstCharacters } from '../../text/strings.ts';
import type { Person } from '../todos/menu/people.ts';
import type { FilterReport } from './filter-report.ts';

interface Select {
  name: string;
  label: string;
  choices: [value: string | number, words: string][];
}

const select = (name: string, label: string, choices: Record<string, string>): Select => ({
  name,
  label,
  choices: Object.entries(choices),
});

const STATUS = select('status', 'Status', {
  '': 'Any status',
  incomplete: 'Open',
  complete: 'Done',
});
const DUE = select('due', 'Due', {
  '': 'Any date',
  overdue: 'Overdue',
  today: 'Due today',
  upcoming: 'Upcoming',
  none: 'No date',
});
const PRIORITY: Select = {
  name: 'priority',
  label: 'Priority',
  choices: [
    ['', 'Any priority'],
    [1, 'Priority 1'],
    [2, 'Priority 2'],
    [3, 'Priority 3'],
  ],
};
const SORTS = {
  position: 'Manual order',
  dueAt: 'By due date',
  priority: 'By priority',
  title: 'By title',
  createdAt: 'By date added',
  id: 'By number',
};
const SORT_OF_LIST = select('sortBy', 'Sort by', SORTS);
const SORT = select('sortBy', 'Sort by', { '': 'Default order', ...SORTS });
const DIRECTION = select('orderBy', 'Direction', { asc: 'Ascending', desc: 'Descending' });

export interface Filters {
  values: Filter;
  /** The bar is open from the start, where there is room. */
  isPinned: boolean;
  hasSearch: boolean;
  selects: Select[];
  sorts: Select[];
  /** Set where the sort is the one that a list's page remembers. */
  display: Display | undefined;
  /** What the address holds and the bar has no field for. */
  carried: Fields;
  chips: { words: string; without: string }[];
  /** The words for a remembered sort that is not the manual order. */
  sortChip: string | undefined;
  report: FilterReport;
  builderUrl: string;
  /** The filter that the fields have made, and where it can be edited as text. */
  asText: { text: string; url: string } | undefined;
}

export interface FilteredPage {
  path: string;
  /** What the address asks for, and what else it holds. */
  asked: Filter;
  carried: Fields | undefined;
  /** What the page always shows, and the bar therefore leaves out. */
  fixed: Filter;
  display: Display | undefined;
  people: Person[];
  userId: number;
  /** The page's own switch says whose todos it shows. */
  hasSwitch: boolean | undefined;
  listName: string | undefined;
  report: FilterReport;
  /** What is asked for, in the filter language. */
  text: string;
}

function assigneeInWords({ asked: { assigneeId }, people }: FilteredPage): string | undefined {
  if (assigneeId === undefined) return undefined;
  if (assigneeId === 'me') return 'Assigned to me';
  if (assigneeId === 'none') return 'Assigned to nobody';
  const person = people.find(({ userId }) => userId === assigneeId);
  return person ? `Assigned to ${person.name}` : 'Assigned to someone else';
}

function chipsOf(page: FilteredPage, selects: Select[], hasSearch: boolean): Filters['chips'] {
  const { path, asked, carried, fixed, hasSwitch, listName } = page;
  const { q, label, listId, whose, sortBy, orderBy } = asked;
  const words: Record<string, string | false | undefined> = {
    q: hasSearch && q && `Has “${q}”`,
    ...Object.fromEntries(
      selects.map(({ name, choices }) => {
        const value = asked[name as keyof Filter];
        return [name, value && choices.find(([choice]) => choice === value)?.[1]];
      }),
    ),
    assigneeId: assigneeInWords(page),
    whose: whose === 'mine' && !hasSwitch && 'Assigned to me or to nobody',
    started: asked.started !== undefined && (asked.started ? 'Started' : 'Waiting for its start'),
    filter: asked.filter && firstCharacters(asked.filter, 100),
    label: label && `Labelled ${label}`,
    listId: hasSearch && listId !== undefined && !fixed.listId && `In ${listName}`,
    sortBy: sortBy && sortBy !== 'own' && SORTS[sortBy],
    orderBy: sortBy && orderBy === 'desc' && 'Descending',
  };
  return Object.entries(words).flatMap(([name, text]) => {
    if (!text) return [];
    const rest: Fields = { ...asked, ...carried, [name]: undefined };
    if (name === 'listId') delete rest.sectionId;
    if (!rest.sortBy) delete rest.orderBy;
    return { words: text, without: withQuery(path, rest) };
  });
}

function sortChipOf({ sortBy, orderBy }: Display): string | undefined {
  if (sortBy === 'position') return undefined;
  return orderBy === 'desc' ? `${SORTS[sortBy]}, descending` : SORTS[sortBy];
}

export function presentFilters(page: FilteredPage): Filters {
  const { path, asked, fixed, people } = page;
  const { listId, sectionId, subTodos, assigneeId, whose, q } = asked;
  const [hasSearch, isMonth] = [path !== '/search', path === '/calendar'];
  const { text, report } = page;
  const selects = [
    ...(fixed.status ? [] : [STATUS]),
    ...(fixed.due || isMonth ? [] : [DUE]),
    PRIORITY,
  ];
  const choosesAssignee = people.length > 0 && !fixed.assigneeId;
  if (choosesAssignee) {
    const names = people.map(({ userId, name }): [number, string] => [userId, name]);
    selects.push({
      name: 'assigneeId',
      label: 'Assigned to',
      choices: [['', 'Anyone'], ...names, ['none', 'Nobody']],
    });
  }
  const display = asked.sortBy ? undefined : page.display;
  return {
    values: assigneeId === 'me' ? { ...asked, assigneeId: page.userId } : asked,
    isPinned: path === '/todos',
    hasSearch,
    selects,
    sorts: isMonth ? [] : [display ? SORT_OF_LIST : SORT, DIRECTION],
    display,
    carried: {
      ...page.carried,
      listId,
      sectionId: sectionId?.toString(),
      subTodos: subTodos?.toString(),
      q: hasSearch ? undefined : q,
      assigneeId: choosesAssignee ? undefined : assigneeId,
      whose,
      started: asked.started?.toString(),
    },
    chips: chipsOf(page, selects, hasSearch),
    sortChip: display && sortChipOf(display),
    report,
    builderUrl: withQuery('/filter', { filter: text, calendar: isMonth || undefined }),
    asText:
      text && text !== asked.filter && hasSearch
        ? {
            text,
            url: withQuery(path, {
              ...page.carried,
              filter: text,
              sortBy: asked.sortBy,
              orderBy: asked.orderBy,
            }),
          }
        : undefined,
  };
}

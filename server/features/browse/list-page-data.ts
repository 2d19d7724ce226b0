import type { Whose } from '../../../entities/user.ts';
import type { RenderedRow } from '../../pages/rows.ts';
import type { EarlierTodo } from '../../store/earlier-todos.ts';
import type { Filter } from '../../store/listing/filter.ts';
import type { Display } from '../../store/listing/preferences.ts';
import type { ListRow } from '../../store/lists.ts';
import type { ListedTodo } from '../../store/read-todos.ts';
import type { SectionRow } from '../../store/sections.ts';
import type { Person } from '../todos/menu/people.ts';
import type { Menu } from '../todos/menu/presenter.ts';
import type { ComingDay } from './days.ts';
import type { Filters } from './filters.ts';
import type { ShownSection } from './sections.ts';
import type { Selection } from './selection.ts';

type WithRows<Group> = Group & { rows: RenderedRow[] | undefined };

/** What the template of a page of todos gets, beside the page's own `data`. */
export type ListPageData = {
  /** What the address asks for, the address without its paging, and the whole filter as a query. */
  filter: Filter;
  address: string;
  filterQuery: string;
  isFiltered: boolean;
  filters: Filters;
  mayBeSaved: boolean;
  /** Where a search that found nothing here can be made among all todos. */
  searchAllUrl: string | undefined;
  /** Set where the page has the switch. With nothing of the user's own, it leads to what others have. */
  whose: Whose | undefined;
  othersUrl: string | undefined;
  list: ListRow | undefined;
  /** The first few of a shared list's. */
  members: Person[] | undefined;
  todayName: { long: string; short: string };
  canAdd: boolean;
  newTodoUrl: string;
  /** What a todo that is added here gets, unless its line says otherwise. */
  addTo: Pick<Filter, 'listId' | 'sectionId' | 'label' | 'priority' | 'assigneeId'> & {
    date: string | undefined;
  };
  menu: Menu;
  display: Display | undefined;
  isOrdered: boolean | undefined;
  nests: boolean | undefined;
  sectionLayout: Display['layout'] | undefined;
  section: SectionRow | undefined;
  /** The rows stand in sections, under days, or in one list. */
  shownSections: WithRows<ShownSection>[] | undefined;
  days: WithRows<ComingDay>[];
  rows: RenderedRow[] | undefined;
  /** Set for a list that reuses its todos: the rows at its foot, and what its add line offers. */
  doneRows: RenderedRow[] | undefined;
  earlier: EarlierTodo[] | undefined;
  isWide: boolean;
  isEmpty: boolean;
  /** How many todos a list's page leaves out until their start. */
  waiting: number;
  /** The user has no todos anywhere, and this is a page on which to add the first. */
  isNewcomer: boolean;
  canSelect: boolean;
  /** With `selecting`, the page is a plain list of `choices`, for browsers that need one. */
  selecting: boolean;
  selectUrl: string;
  choices: { todos: (ListedTodo & { editable: boolean })[]; all: Selection } | undefined;
  /** The addresses of the next page, of this one with more rows, and of the first. */
  next: string | undefined;
  more: string | undefined;
  first: string | undefined;
};

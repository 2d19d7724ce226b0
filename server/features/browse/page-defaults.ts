// What a page shows beyond what its address asks for. JSON gives only what is asked for.
import { NO_SECTION } from '../../../entities/todo-values.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { type Display, displayOf } from '../../store/listing/preferences.ts';
import type { ListRow } from '../../store/lists.ts';
import type { SectionRow } from '../../store/sections.ts';

export interface Arrangement {
  filter: Filter;
  /** Subtodos stand under their parents. */
  nests?: boolean;
  /** The rows are in the user's own order, so a move can be seen. */
  isOrdered?: boolean;
  /** Set where each section has rows of its own. */
  layout?: Display['layout'];
  /** The done todos stand together at the foot, folded away. */
  foldsDone?: boolean;
}

/** A subtodo that has the label, is the assignee's, waits or was deleted must be somewhere to be found. */
export function withSubTodosToFind(filter: Filter): Filter {
  const { trashed, label, assigneeId, started } = filter;
  // Nearly every subtodo is nobody's, and would stand apart from its parent for no reason.
  const isSomeones = assigneeId !== undefined && assigneeId !== 'none';
  const subTodos = trashed
    ? 'loose'
    : label !== undefined || isSomeones || started === false || undefined;
  return { ...filter, subTodos: filter.subTodos ?? subTodos };
}

/** A ticked chore stands once, as its next occurrence, unless the user is looking for what is done. */
function hidesSuperseded({ status, q, filter, trashed }: Filter): boolean {
  return status !== 'complete' && !q && !filter && !trashed;
}

export function arrangeAny(filter: Filter): Arrangement {
  return { filter: { ...withSubTodosToFind(filter), hidesSuperseded: hidesSuperseded(filter) } };
}

/** A list's own page, as this member has chosen. What is searched or filtered is a flat list. */
export function arrangeList(
  asked: Filter,
  list: ListRow,
  sections: SectionRow[],
  ignoresSections: boolean,
): Arrangement {
  const display = displayOf(list);
  const { sortBy, orderBy } = asked.sortBy ? asked : display;
  const { q, label, priority, due, assigneeId, whose, status, subTodos, sectionId } = asked;
  if (
    (q ?? label ?? priority ?? due ?? assigneeId ?? asked.started ?? asked.filter) !== undefined ||
    whose === 'mine' ||
    status === 'complete' ||
    subTodos
  )
    return arrangeAny(sortBy === 'position' ? asked : { ...asked, sortBy, orderBy });
  const foldsDone =
    Boolean(list.reusesTodos) &&
    display.showDone &&
    display.layout === 'list' &&
    !status &&
    sectionId === undefined &&
    !ignoresSections;
  const filter = {
    ...asked,
    sortBy,
    orderBy,
    hidesSuperseded: hidesSuperseded(asked),
    hidesWaiting: true,
    status: display.showDone && !foldsDone ? status : ('incomplete' as const),
  };
  const isWhole = sectionId === undefined && (sections.length > 0 || display.layout === 'board');
  const layout = isWhole && !ignoresSections ? display.layout : undefined;
  if (sortBy !== 'position' || (isWhole && ignoresSections))
    return { filter, nests: true, layout, foldsDone };
  return {
    // It has one direction, in which up is up.
    filter: { ...filter, sortBy: 'own', orderBy: 'asc', sectionId: sectionId ?? NO_SECTION },
    nests: true,
    isOrdered: true,
    layout,
    foldsDone,
  };
}

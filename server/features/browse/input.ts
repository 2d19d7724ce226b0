import { z } from 'zod';
import { LIMITS, STATUSES } from '../../../entities/todo-values.ts';
import { WHOSE } from '../../../entities/user.ts';
import { flag, hint, id, line, oneOf, optional, whole } from '../../http/input.ts';
import { MOST_FILTER_LENGTH } from '../../phrases/filter/tokens.ts';
import { DUE_FILTERS, SORTS } from '../../store/listing/filter.ts';
import { oneLine } from '../../text/strings.ts';
import { assignee, priority } from '../todos/input.ts';

export const PAGE_ROWS = 50;
export const MOST_ROWS = 500;

export const filterText = line('A filter', MOST_FILTER_LENGTH);

export const filterInput = z.object({
  status: optional(oneOf('status', STATUSES)),
  listId: optional(id('listId')),
  sectionId: optional(id('sectionId')),
  subTodos: optional(flag('subTodos')),
  label: optional(line('label', LIMITS.label)),
  priority: optional(priority),
  due: optional(oneOf('due', DUE_FILTERS)),
  assigneeId: optional(assignee),
  whose: optional(oneOf('whose', WHOSE)),
  started: optional(flag('started')),
  filter: optional(filterText),
  // No search is an error, whatever it holds.
  q: optional(
    z
      .string('q must be text.')
      .overwrite((q) => oneLine(q.slice(0, 500).toWellFormed()))
      .meta({ maxLength: 500 }),
  ),
  sortBy: optional(oneOf('sortBy', SORTS)),
  orderBy: optional(oneOf('orderBy', ['asc', 'desc'])),
});

export const pageInput = filterInput.extend({
  limit: optional(whole('limit', 1, MOST_ROWS)),
  cursor: optional(line('cursor', 4000)),
  // How many rows some sections show, such as "12-100,15-150".
  shown: optional(line('shown', 4000)),
  // A page is then a plain list of boxes, and JSON has a `selection`.
  select: hint(10),
});

export type PageQuery = z.output<typeof pageInput>;

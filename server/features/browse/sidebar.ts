import sql, { join, raw, type Sql } from 'sql-template-tag';
import type { AppRequest } from '../../http/request.ts';
import type { LayoutData } from '../../http/send-page.ts';
import { withQuery } from '../../http/urls.ts';
import { busiestLabels } from '../../store/labels.ts';
import { DATED_TIERS, dueConditions, dueRanges } from '../../store/listing/filter.ts';
import { idsOf, type ListRow } from '../../store/lists.ts';
import { savedViewsOf } from './saved-views.ts';

/** Counting stops here, so that the sidebar costs the same however many todos are due. */
const MOST_COUNTED = 999;
const LABELS_SHOWN = 12;

async function dueCounts(
  { db, moment }: AppRequest,
  listIds: number[],
): Promise<Record<string, string>> {
  function count(due: 'soFar' | 'upcoming'): Sql {
    const kinds = dueConditions(dueRanges(due, moment)).map(
      (condition) => sql`
        select 1 from todos where list_id in ${db.dialect.anyOf(listIds)}
          and status = 'incomplete' and tier in ${db.dialect.anyOf(DATED_TIERS)}
          and deleted_at is null and ${condition}`,
    );
    const limit = raw(String(MOST_COUNTED + 1));
    return sql`(select count(*) from (${join(kinds, ' union all ')} limit ${limit}) as found)`;
  }
  const [counts] = await db.query<{ today: number; upcoming: number }>(
    sql`select ${count('soFar')} as today, ${count('upcoming')} as upcoming`,
  );
  const shown = (found = 0): string =>
    found > MOST_COUNTED ? `${MOST_COUNTED}+` : String(found || '');
  return { today: shown(counts?.today), upcoming: shown(counts?.upcoming) };
}

async function countsFor(request: AppRequest, lists: ListRow[]): Promise<object> {
  const busiest = await busiestLabels(request.db, lists, LABELS_SHOWN);
  const labels = busiest.map((label) => ({
    ...label,
    url: withQuery('/todos', { label: label.name }),
  }));
  return { ...(await dueCounts(request, idsOf(lists))), labels };
}

async function readSidebar(request: AppRequest): Promise<object> {
  const { all, live } = await request.lists();
  return {
    ...(await countsFor(request, live)),
    open: live.reduce((sum, list) => sum + list.open, 0),
    trashed: all.reduce((sum, list) => sum + list.trashed, all.length - live.length),
    lists: live,
    views: await savedViewsOf(request.db, request.user.id),
  };
}

/** What stands beside every page’s content, and the lists that its forms offer. */
export const layoutData: LayoutData = async (publicRequest) => {
  if (!publicRequest.user) return {};
  const request = publicRequest as AppRequest;
  const sidebar = await readSidebar(request);
  return { sidebar, editableLists: (await request.lists()).editable };
};

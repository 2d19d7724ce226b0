import type { AppRequest, PublicRequest } from '../../http/request.ts';
import { withQuery } from '../../http/urls.ts';
import { busiestLabels } from '../../store/labels.ts';
import { dueCounts } from '../../store/listing/due-counts.ts';
import { idsOf, type ListRow } from '../../store/lists.ts';
import { savedViewsOf } from '../../store/saved-views.ts';

/** Counting stops here, so that the sidebar costs the same however many todos are due. */
const MOST_COUNTED = 999;
const LABELS_SHOWN = 12;

interface SidebarLink {
  id: string;
  href: string;
  name: string;
  icon: string;
  count: string;
  isCurrent: boolean;
  /** The path that moves it, if it can be dragged. */
  moves?: string;
}

interface Sidebar {
  groups: { heading?: { href: string; name: string; icon?: string }; links: SidebarLink[] }[];
  /** The addresses of the saved views. */
  viewPaths: string[];
}

const capped = (count: number): string | number =>
  count > MOST_COUNTED ? `${MOST_COUNTED}+` : count;

function iconOf({ inboxOf, memberCount }: ListRow): string {
  if (inboxOf) return 'inbox';
  return memberCount > 1 ? 'people' : 'list';
}

async function readSidebar(request: AppRequest): Promise<Sidebar> {
  const { config, db, moment, user } = request;
  const { all, live } = await request.lists();
  const due = await dueCounts(db, idsOf(live), moment, MOST_COUNTED + 1);
  const labels = await busiestLabels(db, live, LABELS_SHOWN);
  const views = await savedViewsOf(db, user.id);
  const open = live.reduce((sum, list) => sum + list.open, 0);
  const trashed = all.reduce((sum, list) => sum + list.trashed, all.length - live.length);

  function link(
    id: string,
    path: string,
    name: string,
    icon: string,
    count?: number | string,
  ): SidebarLink {
    // All is not the current page while it is filtered, as a label or a saved view may be.
    const isCurrent = path === request.url || (path === request.path && path !== '/todos');
    return { id, href: config.basePath + path, name, icon, count: `${count || ''}`, isCurrent };
  }

  const groups: Sidebar['groups'] = [
    {
      links: [
        link('today', '/today', 'Today', 'today', capped(due.today)),
        link('upcoming', '/upcoming', 'Upcoming', 'calendar', capped(due.upcoming)),
        link('todos', '/todos', 'All', 'all', open),
      ],
    },
    {
      heading: { href: `${config.basePath}/views`, name: 'Saved views' },
      links: views.map(({ id, url, name }) => link(`view-${id}`, url, name, 'search')),
    },
    {
      heading: { href: `${config.basePath}/lists`, name: 'Lists', icon: 'plus' },
      links: live.map((list) => ({
        ...link(`list-${list.id}`, `/lists/${list.id}`, list.name, iconOf(list), list.open),
        moves: `/lists/${list.id}/position`,
      })),
    },
    {
      heading: { href: `${config.basePath}/labels`, name: 'Labels' },
      links: labels.map(({ name, open }, at) =>
        link(`label-${at + 1}`, withQuery('/todos', { label: name }), name, 'label', open),
      ),
    },
    {
      links: [
        link('done', '/done', 'Done', 'check'),
        link('trash', '/trash', 'Trash', 'trash', trashed),
      ],
    },
  ];
  return {
    groups: groups.filter(({ links }) => links.length > 0),
    viewPaths: views.map(({ url }) => url),
  };
}

/** What stands beside every page’s content, and the lists that its forms offer. */
export async function layoutData(
  publicRequest: PublicRequest,
): Promise<{ sidebar?: Sidebar; editableLists?: ListRow[] }> {
  if (!publicRequest.user) return {};
  const request = publicRequest as AppRequest;
  return { sidebar: await readSidebar(request), editableLists: (await request.lists()).editable };
}

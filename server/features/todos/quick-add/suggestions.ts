import type { Reader } from '../../../database/database.ts';
import { busiestLabels } from '../../../store/labels.ts';
import { idsOf, type ListRow, type MyLists } from '../../../store/lists.ts';
import { membersOfAll } from '../../../store/members.ts';
import { isShared } from '../../../store/same-named-lists.ts';
import { sectionsOf } from '../../../store/sections.ts';
import { fold, nameKey, sortedByName } from '../../../text/fold.ts';
import { TYPED_LABEL } from './parse-line.ts';

const MOST_OFFERS = 6;
const MOST_LABELS = 1000;

/** The lists that `#` can name, and after a list's name and a slash, its sections. */
async function placesFor(start: string, db: Reader, lists: MyLists): Promise<{ name: string }[]> {
  const list = lists.editable.find(({ name }) => fold(start).startsWith(fold(`${name}/`)));
  const sections = list ? await sectionsOf(db, [list.id]) : [];
  return [...lists.editable, ...sections.map(({ name }) => ({ name: `${list?.name}/${name}` }))];
}

/** Those whose names start with what is typed come first. */
function matching<Named extends { name: string }>(named: Named[], start: string): Named[] {
  const wanted = fold(start);
  const starting = named.filter(({ name }) => fold(name).startsWith(wanted));
  const holding = named.filter(({ name }) => fold(name).includes(wanted));
  return [...new Set([...starting, ...holding])];
}

/**
 * The members whom `+` can name in the list that the todo goes to. Nobody else is in an Inbox, so
 * there each is offered together with a list of theirs.
 */
export async function membersFor(
  start: string,
  list: ListRow,
  db: Reader,
  lists: MyLists,
): Promise<string[]> {
  const shared = (list.inboxOf ? lists.editable : [list]).filter(isShared);
  if (shared.length === 0) return [];
  const members = await membersOfAll(db, idsOf(shared));
  const byOffer = new Map(
    members.map(({ userId, listId, name }) => {
      const needsList = list.inboxOf && userId !== list.inboxOf;
      const offer = needsList ? `+${name} #${lists.toRead(listId).name}` : `+${name}`;
      return [offer, { name: name ?? '', offer }];
    }),
  );
  return matching(sortedByName([...byOffer.values()]), start)
    .map(({ offer }) => offer)
    .filter((offer) => nameKey(offer) !== nameKey(`+${start}`))
    .slice(0, MOST_OFFERS);
}

/** The lists, sections or labels that would complete the `#` or `@` at the end of what is typed. */
export async function suggestionsFor(typed: string, db: Reader, lists: MyLists): Promise<string[]> {
  const [, sign, start = ''] = /(?:^|\s)([#@])((?!\s)[^#@]*)$/.exec(typed.slice(-200)) ?? [];
  if (!sign) return [];
  const named =
    sign === '#'
      ? await placesFor(start, db, lists)
      : await busiestLabels(db, lists.all, MOST_LABELS);
  const typeable = named.filter(({ name }) => sign === '#' || TYPED_LABEL.test(name));
  return [...new Set(matching(typeable, start).map(({ name }) => name))]
    .filter((name) => nameKey(name) !== nameKey(start))
    .slice(0, MOST_OFFERS)
    .map((name) => sign + name);
}

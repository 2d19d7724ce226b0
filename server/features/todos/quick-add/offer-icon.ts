import type { MyLists } from '../../../store/lists.ts';

/** The classes that draw what an offer names: a list's dot, or the icon of its kind. */
export function offerIcon(offer: string, lists: MyLists): string {
  if (offer.startsWith('@')) return 'i-label';
  if (offer.startsWith('+')) return 'i-person';
  const list = lists.named(offer.slice(1));
  return list ? `dot c-${list.color}` : 'i-section';
}

import type { Reader } from '../../../database/database.ts';
import { busiestLabels } from '../../../store/labels.ts';
import type { MyLists } from '../../../store/lists.ts';
import { sectionsOf } from '../../../store/sections.ts';
import { fold, nameKey } from '../../../text/fold.ts';
import { TYPED_LABEL } from './parse-line.ts';

const MOST_OFFERS = 6;
const MOST_LABELS = 1000;

/** The lists that `#` can name, and after a list's name and a slash, its sections. */
async function placesFor(start: string, db: Reader, lists: MyLists): Promise<{ name: string }[]> {
  const list = lists.editable.find(({ name }) => fold(start).startsWith(fold(`${name}/`)));
  const sections = list ? await sectionsOf(db, [list.id]) : [];
  return [...lists.editable, ...sections.map(({ name }) => ({ name: `${list?.name}/${name}` }))];
}

/** The lists, sections or labels that would complete the `#` or `@` at the end of what is typed. */
export async function suggestionsFor(typed: string, db: Reader, lists: MyLists): Promise<string[]> {
  const [, sign, start = ''] = /(?:^|\s)([#@])((?!\s)[^#@]*)$/.exec(typed.slice(-200)) ?? [];
  if (!sign) return [];
  const named =
    sign === '#'
      ? await placesFor(start, db, lists)
      : await busiestLabels(db, lists.all, MOST_LABELS);
  const names = named
    .map(({ name }) => name)
    .filter((name) => sign === '#' || TYPED_LABEL.test(name));
  const wanted = fold(start);
  const starting = names.filter((name) => fold(name).startsWith(wanted));
  const holding = names.filter((name) => fold(name).includes(wanted));
  return [...new Set([...starting, ...holding])]
    .filter((name) => nameKey(name) !== nameKey(start))
    .slice(0, MOST_OFFERS)
    .map((name) => sign + name);
}

import { tokensOf, writtenName } from '../../phrases/filter/tokens.ts';
import { pace } from '../../runtime/pace.ts';
import type { Names } from '../../store/listing/names.ts';
import { fold } from '../../text/fold.ts';

const MOST_OFFERS = 8;

// prettier-ignore
const TERMS = [
  'today', 'overdue', 'tomorrow', '7 days', 'p1', 'p2', 'p3', 'no date', 'no time', 'no labels', 'no priority', 'no start',
  'due before: ', 'due after: ', 'created before: ', 'created after: ', 'search: ', 'assigned', 'assigned to: me',
  'assigned to: others', 'shared', 'recurring', 'subtask', 'started', 'done',
];

export interface Suggestion {
  term: string;
  /** The whole filter with it. */
  filter: string;
}

/** The terms, lists, sections, labels and people that would finish the filter's last term. */
export async function suggestionsFor(filter: string, names: Names): Promise<Suggestion[]> {
  await names.loadFor(`${filter} @`);
  const last = tokensOf(filter, names.has).at(-1);
  if (last?.kind === ')') return [];
  const [from, typed] =
    last?.kind === 'term' ? [last.from, fold(last.text).replace(/^%/, '@')] : [filter.length, ''];
  const named = (sign: string, things: Iterable<{ name: string }[]> = []): string[] =>
    [...things].flat().map(({ name }) => sign + writtenName(name));
  const all = [
    ...TERMS,
    ...named('#', [names.lists.live]),
    ...named('/', names.sections?.values()),
    ...named('@', names.labels?.values()),
    ...named('assigned to: ', names.people?.values()),
  ];
  const start = filter.slice(0, from).replace(/[&|,]$|\b(and|or|not)$/i, '$& ');
  const found = new Set<string>();
  for (const term of all) {
    const key = fold(term);
    if (key !== typed && (key.startsWith(typed) || key.replace(/^[#/@]/, '').startsWith(typed)))
      found.add(term);
    if (found.size === MOST_OFFERS) break;
    await pace();
  }
  return [...found].map((term) => ({ term: term.trim(), filter: start + term }));
}

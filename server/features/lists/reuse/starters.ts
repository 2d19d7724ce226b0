// What a new list can start as. Each is an ordinary list with some properties set and a few sections.
import type { Change } from '../../../store/change.ts';
import type { Display } from '../../../store/listing/preferences.ts';
import type { ListRow } from '../../../store/lists.ts';
import type { SectionRow } from '../../../store/sections.ts';
import { createList, setReusing } from '../actions.ts';
import type { NewList, STARTERS } from '../input.ts';
import { chooseDisplay } from '../preferences/actions.ts';
import { addLast } from '../sections/actions.ts';

interface Starter {
  name: string;
  about: string;
  icon: string;
  sections?: string[];
  /** The last section, which completes. */
  doneSection?: string;
  reusesTodos?: boolean;
  layout?: Display['layout'];
}

export const starters: Record<(typeof STARTERS)[number], Starter> = {
  plain: { name: 'A plain list', about: 'Nothing is set up.', icon: 'list' },
  shopping: {
    name: 'A shopping list',
    about: 'It remembers each item and its aisle.',
    icon: 'shopping',
    sections: ['Produce', 'Dairy', 'Bakery', 'Pantry', 'Household'],
    reusesTodos: true,
  },
  chores: {
    name: 'Chores',
    about: 'Take turns: “Bins every tue +me +name”.',
    icon: 'repeat',
    sections: ['Every day', 'Every week', 'Now and then'],
  },
  board: {
    name: 'A board',
    about: 'Moving a todo to Done completes it.',
    icon: 'board',
    sections: ['To do', 'Doing'],
    doneSection: 'Done',
    layout: 'board',
  },
};

export async function startList(change: Change, input: NewList): Promise<ListRow> {
  const { sections = [], doneSection, layout, ...starter } = starters[input.starter ?? 'plain'];
  const list = await createList(change, input.name, input.color);
  if (input.reusesTodos ?? starter.reusesTodos) await setReusing(change, list, true);
  const made: SectionRow[] = [];
  for (const name of sections) made.push(await addLast(change, list.id, made, name));
  if (doneSection) await addLast(change, list.id, made, doneSection, true);
  if (layout) await chooseDisplay(change.tx, change, list.id, { layout });
  return list;
}

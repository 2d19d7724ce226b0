// What is peculiar to the sheets that some apps export. Each is known by its headings.
import { timingAt } from '../../../entities/reminder.ts';
import type { Due } from '../../calendar/due.ts';
import { fold } from '../../text/fold.ts';
import type { Entry } from '../entries/entry.ts';
import type { Field } from './columns.ts';
import { isNone, isYes } from './words.ts';

export interface App {
  name: string;
  format?: string;
  /** Each is one of its headings, in any of its languages. */
  signs: RegExp[];
  /** Columns that hold another field than they would in anyone's sheet. */
  places?: Partial<Record<Field, string>>;
  bookkeeping?: RegExp;
  /** What it writes in a cell that was never filled in. */
  unset?: RegExp;
  /** `take` gives the cell under a heading, which is then not kept in the description. */
  finish?(
    entry: Entry,
    take: (heading: RegExp) => string,
    date: (text: string) => Due | undefined,
  ): void;
}

const trello: App = {
  name: 'Trello',
  format: 'trello',
  signs: [/^cardname$/, /^(listname|boardname|cardid)$/],
  places: { section: 'listname', done: 'duecomplete', list: 'boardname' },
  bookkeeping: /^(listid|boardid|cardurl|\w+count)$/,
  unset: /^(false|0)$/,
  finish(entry, take) {
    entry.done = isYes.test(fold(take(/^archived$/))) || entry.done;
    // "Home (green)", or the colour alone.
    entry.labels = entry.labels?.map((label) =>
      label.trim().replace(/^(.+) \([a-z_]+\)$|^\(([a-z_]+)\)$/, '$1$2'),
    );
  },
};

const asana: App = {
  name: 'Asana',
  signs: [/^taskid$/, /^(sectioncolumn|projects|parenttask)$/],
  finish(entry) {
    const [list, ...others] = entry.list?.split(/, ?/) ?? [];
    entry.list = list;
    entry.labels?.push(...others);
    entry.section = entry.section?.replace(/^(\(no section\)|untitled section)$/i, '');
  },
};

const outlook: App = {
  name: 'Outlook',
  signs: [
    /^(subject|betreff|objet|asunto)$/,
    /^(%|reminderonoff|erinnerungeinaus|rappelactif|avisoactiv|sensitivity|vertraulichkeit)/,
  ],
  unset: /^(false|falsch|faux|falso|normale?|aus|0([.,]0+)? ?(%|hours|stunden|heures|horas)?)$/,
  finish(entry, take, date) {
    if (entry.done) take(/^%/);
    if (
      !/^(true|wahr|ein|vrai|verdadero|yes|on)$/.test(
        fold(take(/^(reminderonoff|erinnerungeinaus|rappelactif|avisoactiv)/)),
      )
    )
      return;
    const day = take(/^(reminderdate|erinnerungam|dated[eu]rappel|fechade(l)?aviso)$/);
    const written =
      `${day} ${take(/^(remindertime|erinnerungum|heured[eu]rappel|horade(l)?aviso)$/)}`.trim();
    const at = date(written);
    if (at?.instant) entry.reminders = [timingAt(at.instant, entry.due ?? null, at.zone)];
    else if (written && !isNone.test(fold(day))) (entry.extras ??= []).push(['Reminder', written]);
  },
};

const notion: App = {
  name: 'Notion',
  signs: [/^parentitem$/],
  // The other end of "Parent item".
  bookkeeping: /^subitems?$/,
};

export function appWith(columns: string[]): App | undefined {
  return [trello, asana, outlook, notion].find(({ signs }) =>
    signs.every((sign) => columns.some((column) => sign.test(column))),
  );
}

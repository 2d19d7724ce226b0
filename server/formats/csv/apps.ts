// What is peculiar to the sheets that some apps export. Each is known by its headings.
import { timingAt } from '../../../entities/reminder.ts';
import type { Due } from '../../calendar/due.ts';
import { fold } from '../../text/fold.ts';
import type { ImportContext, ImportedTodo } from '../import/imported-todo.ts';
import { isNone, isYes } from './cell-words.ts';
import type { Field } from './columns.ts';
import { inOutline } from './omnifocus.ts';

export interface App {
  name: string;
  format?: string;
  /** A sheet is this app's if each of these matches one of its headings. */
  typicalHeadings: RegExp[];
  /** Columns that mean something else here than in an ordinary sheet. */
  places?: Partial<Record<Field, string>>;
  ignoredFields?: RegExp;
  /** A second column of labels. */
  moreLabels?: string;
  /** What each number of its priorities is here, with 4 for none. */
  ranks?: Record<number, number>;
  /** Does what takes more than one row. */
  arrange?(todos: AsyncIterable<ImportedTodo>, context: ImportContext): AsyncIterable<ImportedTodo>;
  /** What the app writes in a cell that was never filled in. */
  unset?: RegExp;
  /** `take` gives the cell under a heading, which is then not kept in the description. */
  finish?(
    todo: ImportedTodo,
    take: (heading: RegExp) => string,
    date: (text: string) => Due | undefined,
  ): void;
}

const trello: App = {
  name: 'Trello',
  format: 'trello',
  typicalHeadings: [/^cardname$/, /^(listname|boardname|cardid)$/],
  places: { section: 'listname', done: 'duecomplete', list: 'boardname' },
  ignoredFields: /^(listid|boardid|cardurl|\w+count)$/,
  unset: /^(false|0)$/,
  finish(todo, take) {
    todo.done = isYes.test(fold(take(/^archived$/))) || todo.done;
    // Trello writes a label as "Home (green)", or as its colour alone.
    todo.labels = todo.labels?.map((label) =>
      label.trim().replace(/^(.+) \([a-z_]+\)$|^\(([a-z_]+)\)$/, '$1$2'),
    );
  },
};

const asana: App = {
  name: 'Asana',
  typicalHeadings: [/^taskid$/, /^(sectioncolumn|projects|parenttask)$/],
  finish(todo) {
    const [list, ...others] = todo.list?.split(/, ?/) ?? [];
    todo.list = list;
    todo.labels?.push(...others);
    todo.section = todo.section?.replace(/^(\(no section\)|untitled section)$/i, '');
  },
};

const outlook: App = {
  name: 'Outlook',
  typicalHeadings: [
    /^(subject|betreff|objet|asunto)$/,
    /^(%|reminderonoff|erinnerungeinaus|rappelactif|avisoactiv|sensitivity|vertraulichkeit)/,
  ],
  unset: /^(false|falsch|faux|falso|normale?|aus|0([.,]0+)? ?(%|hours|stunden|heures|horas)?)$/,
  finish(todo, take, date) {
    if (todo.done) take(/^%/);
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
    if (at?.instant) todo.reminders = [timingAt(at.instant, todo.due ?? null, at.zone)];
    else if (written && !isNone.test(fold(day))) (todo.extras ??= []).push(['Reminder', written]);
  },
};

const notion: App = {
  name: 'Notion',
  typicalHeadings: [/^parentitem$/],
  // "Sub-item" only mirrors "Parent item".
  ignoredFields: /^subitems?$/,
};

const omniFocus: App = {
  name: 'OmniFocus',
  typicalHeadings: [/^taskid$/, /^type$/, /^project$/, /^flagged$/],
  moreLabels: 'context',
  arrange: inOutline,
  finish(todo) {
    todo.extras = todo.extras?.filter(([, value]) => !/^(active|available)$/i.test(value));
  },
};

const toodledo: App = {
  name: 'Toodledo',
  typicalHeadings: [/^task$/, /^folder$/, /^context$/, /^(goal|star)$/],
  places: { list: 'folder' },
  moreLabels: 'context',
  // Its 0 is the default. Its -1 is below that, and so goes into the description.
  ranks: { 3: 1, 2: 2, 1: 3, 0: 4 },
};

/** Todoist's JSON counts the other way from its CSV and its pages. */
const todoistJson: App = {
  name: 'Todoist',
  typicalHeadings: [/^content$/, /^priority$/, /^(childorder|dayorder|commentcount)$/],
  ranks: { 4: 1, 3: 2, 2: 3, 1: 4 },
};

const ticklist: App = {
  name: 'Ticklist',
  typicalHeadings: [/^uid$/, /^parentuid$/, /^repeatfrom$/],
  ranks: { 1: 1, 2: 2, 3: 3, 4: 4, 0: 4 },
};

const APPS = [trello, asana, outlook, notion, omniFocus, toodledo, todoistJson, ticklist];

export function appWith(columns: string[]): App | undefined {
  return APPS.find(({ typicalHeadings }) =>
    typicalHeadings.every((heading) => columns.some((column) => heading.test(column))),
  );
}

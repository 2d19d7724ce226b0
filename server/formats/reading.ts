// The path that every file takes: its entries, their families, and those fitted to a todo's limits.
import { createHash } from 'node:crypto';
import { counted, quoted } from '../text/strings.ts';
import { fitReminders } from './alarms.ts';
import {
  type Entries,
  type Entry,
  keep,
  type NamedSection,
  type Order,
  type Settings,
  type Source,
  type Warning,
} from './entries/entry.ts';
import { dropIfTooDeep, fit, fitListName, type Fitted } from './entries/fitting.ts';
import { compareOrders, familiesOf, weightOf } from './entries/nesting.ts';
import { badFile, tooManyEntries } from './entries/refusals.ts';
import { type FileShelf, Shelves } from './entries/sections.ts';
import { type Packed, Spool } from './entries/spool.ts';
import { giveUid } from './entries/uids.ts';
import { Warnings, warnOfOthers } from './entries/warnings.ts';
import { recognise } from './recognise.ts';

/** A whole file, checked and ready to be written. */
export interface Reading {
  format: string;
  /** The app or the kind of file, for people. */
  kind: string;
  found: Source['found'];
  /** The same for the same tasks, however the file was saved. */
  digest: string;
  families: Packed<Fitted>;
  /** The places of the families in the user's order, which need not be the file's. */
  order: Uint32Array;
  shelves: FileShelf[];
  /** The place of each family's shelf. */
  shelfOf: Uint32Array;
  lists: string[];
  sections: NamedSection[];
  skipped: number;
  warnings: Warning[];
  unsaid: number;
}

/** Every page names a user's lists and counts their labels, so one file may bring only so many. */
const MOST_NAMES = 10_000;

const tooManyNames = (): Error =>
  badFile(
    `The file has more than ${counted(MOST_NAMES, 'different label')}, sections and lists. Split it.`,
  );

async function collect(
  found: Entries,
  source: Source,
  warnings: Warnings,
): Promise<{ entries: Packed<Entry>; skipped: number }> {
  const spool = new Spool<Entry>((head) => weightOf({ head, steps: [] }));
  let [count, skipped] = [0, 0];
  for await (const entry of found) {
    if (++count > source.mostEntries) throw tooManyEntries();
    warnings.trim();
    if (entry.skipped) {
      skipped += 1;
      warnings.said.push({
        line: entry.line,
        message: `${quoted(entry.title)} is ${entry.skipped}, and is left out.`,
      });
      continue;
    }
    for (const [name, value] of entry.fields?.rest() ?? []) keep(entry, name, value);
    entry.fields &&= undefined;
    dropIfTooDeep(entry, warnings.said);
    spool.push(entry);
  }
  warnOfOthers(source);
  return { entries: spool.close(), skipped };
}

function fitAll(
  entries: Packed<Entry>,
  source: Source,
  warnings: Warnings,
): Pick<Reading, 'digest' | 'families' | 'order' | 'shelves' | 'shelfOf' | 'sections'> {
  const [families, shelves, digest] = [
    new Spool<Fitted>(weightOf),
    new Shelves(),
    createHash('sha256'),
  ];
  const [seen, rules, names] = [
    new Map<number, number>(),
    new Set<string>(),
    new Set<unknown>(source.lists),
  ];
  const [orders, shelfOf]: [(Order | undefined)[], number[]] = [[], []];
  for (const family of familiesOf(entries, warnings.said)) {
    const { head, steps } = family;
    for (const entry of [head, ...steps]) {
      giveUid(entry, entry === head ? '' : (head.uid ?? ''), seen);
      const { labels = [], sectionLabel } = entry;
      if (sectionLabel && source.sectionLabels === false)
        labels.splice(labels.indexOf(sectionLabel), 1);
    }
    const fitted = fit(family, source.moment, rules);
    names.add(head.list);
    for (const entry of [head, ...steps]) {
      fitReminders(entry, source);
      for (const label of entry.labels ?? []) names.add(label);
    }
    families.push(fitted);
    digest.update(`${orders.length > 0 ? ',' : ''}${head.uid}`);
    orders.push(head.order);
    shelfOf.push(shelves.placeOf(head));
    if (names.size > MOST_NAMES || shelves.all.length > 2 * MOST_NAMES) throw tooManyNames();
    warnings.trim();
  }
  const sections = shelves.sectionsAfter(source.sections);
  if (names.size + sections.length > MOST_NAMES) throw tooManyNames();
  const order = Uint32Array.from(orders.keys());
  if (orders.some((each) => each !== undefined && each !== ''))
    order.sort((a, b) => compareOrders(orders[a], orders[b]) || a - b);
  return {
    digest: digest.digest('hex'),
    families: families.close(),
    order,
    shelves: shelves.all,
    shelfOf: Uint32Array.from(shelfOf),
    sections,
  };
}

/** Reads a whole file without a pause, so a server runs it in a thread. */
export async function readImport(bytes: Buffer, settings: Settings): Promise<Reading> {
  const warnings = new Warnings();
  const source: Source = {
    ...settings,
    warnings: warnings.said,
    lists: [],
    sections: [],
    others: [],
    found: {},
  };
  const [format, kind, { entries, skipped }] = await recognise(bytes, source).then(
    async ([format, kind, found]) =>
      [format, kind, await collect(found, source, warnings)] as const,
  );
  const fitted = fitAll(entries, source, warnings);
  warnings.trim(0);
  const lists = source.lists.map((name) => fitListName(name)).filter(Boolean);
  return {
    ...fitted,
    format,
    kind,
    found: source.found,
    lists,
    skipped,
    warnings: warnings.said,
    unsaid: warnings.unsaid,
  };
}
